package dev.longshot.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.runner.run.RunProgress;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private static final Estimate ESTIMATE = new Estimate(Math.log(1.234e-6), 0.05, 30, 30);

    @Test
    void aCostlyModelShowsItsCallsItsEstimateAndTheTimeLeft() {
        assertThat(ProgressLine.text(new RunProgress(
                        Quantity.PROBABILITY, 0, Estimate.NONE, 40, Double.NaN, OptionalLong.of(9), true)))
                .isEqualTo("No estimate yet, 9 calls in 40 s");
        assertThat(ProgressLine.text(
                        new RunProgress(Quantity.PROBABILITY, 0, ESTIMATE, 90, 30, OptionalLong.of(41), true)))
                .isEqualTo("Roughly 1.2e-6, 41 calls in 90 s, about 30 s left");
        assertThat(ProgressLine.text(
                        new RunProgress(Quantity.PROBABILITY, 20, ESTIMATE, 200, 30, OptionalLong.of(98), false)))
                .isEqualTo("1.23e-6, relative error 5%, 98 calls, about 30 s left");
    }
}
