package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.Interval;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static final Bounds BOUNDS = new Bounds(Math.log(1e-6), Math.log(3e-6));

    private static Estimate estimate(double value, double error) {
        return new Estimate(Math.log(value), error, 31, 100_000);
    }

    @Test
    void theErrorIsHalfTheDistanceOverTheMiddle() {
        assertThat(Math.exp(BOUNDS.middle().log())).isCloseTo(2e-6, withinPercentage(1e-9));
        assertThat(BOUNDS.relativeError()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void onlyAnEstimateThatIsFarOutsideIsRefuted() {
        assertThat(BOUNDS.refute(estimate(0.9e-6, 0.05))).isFalse();
        assertThat(BOUNDS.refute(estimate(0.7e-6, 0.05))).isTrue();
        assertThat(BOUNDS.refute(estimate(4e-6, 0.05))).isTrue();
    }

    @Test
    void anIntervalThatLiesOutsideIsMovedInAndKeepsItsInnerHalf() {
        Interval confined = BOUNDS.confine(new Interval(-6.2, -6.3, -6.1));

        assertThat(new double[] {confined.value(), confined.low(), confined.high()})
                .containsExactly(new double[] {-6, -6, -5.9}, within(1e-12));
    }
}
