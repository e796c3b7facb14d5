package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.fixtures.runs.SeededRuns;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The maximum of an Ornstein-Uhlenbeck path, whose change of measure is aimed at the threshold and says little about
 * lower severities. The reference values come from quadrature.
 */
class TailBelowThresholdTest {
    private static final Experiment MAXIMUM = SeededRuns.model("ornstein-uhlenbeck", "steps = 100; threshold = 3.6");
    private static final double QUANTILE_PROBABILITY = 3e-4;
    private static final double QUANTILE = 2.5046;
    private static final double TAIL_AT_2_8 = 4.525e-5;

    @Test
    void noRowOfTheTailCurveIsConfidentlyLow() {
        Experiment tilted = SeededRuns.tilted(MAXIMUM);
        Experiment planned = SeededRuns.withPlanOf(tilted.run(), tilted);

        List<Interval> rows = IntStream.range(0, 100)
                .mapToObj(seed -> planned.seed(seed).run())
                .flatMap(result -> result.tail().stream().filter(point -> point.severity() == 2.8))
                .map(Result.TailPoint::log10Probability)
                .toList();

        // With the error that its own sample shows, this row is too low in about half of the runs.
        assertThat(rows)
                .hasSizeGreaterThan(25)
                .filteredOn(row -> row.high() < Math.log10(TAIL_AT_2_8))
                .hasSizeLessThan(5);
        assertThat(planned.run().toJson()).contains("widened or left out");
    }

    /** With seed 14, the first further run picks a change of measure again. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 14})
    void aQuantileGetsAMethodThatSuitsIt(int seed) {
        Result result = MAXIMUM.set("run.quantile", QUANTILE_PROBABILITY)
                .set("run.confidence", 0.999)
                .seed(seed)
                .threads(2)
                .run();

        Interval quantile = result.quantile().orElseThrow();
        assertThat(QUANTILE).isBetween(quantile.low(), quantile.high());
        // The logarithm of the tail falls by 6 a unit, so an error of 5% is a standard error of 0.008 here.
        assertThat(quantile.high() - quantile.low()).isLessThan(0.08);
    }

    @Test
    void aQuantileFromAFurtherRunHasTheConfidenceThatWasAskedFor() {
        Experiment beyond = Experiment.of(Model.of(Noise::gaussian, 2))
                .set("run.quantile", 1e-9)
                .seed(1);
        Interval usual = beyond.run().quantile().orElseThrow();
        Interval surer = beyond.set("run.confidence", 0.9999).run().quantile().orElseThrow();
        assertThat(surer.high() - surer.low()).isGreaterThan(1.5 * (usual.high() - usual.low()));
    }

    @Test
    void aQuantileThatALimitLeavesImpreciseMakesTheRunIncomplete() {
        Experiment tilted = SeededRuns.tilted(MAXIMUM);
        Experiment limited = SeededRuns.withPlanOf(tilted.run(), tilted)
                .set("run.quantile", QUANTILE_PROBABILITY)
                .relativeError(0.1)
                .stepLimit(1_500_000);

        List<Result> results = IntStream.rangeClosed(1, 10)
                .mapToObj(seed -> limited.seed(seed).run())
                .toList();

        assertThat(results)
                .filteredOn(result -> result.quantile()
                        .filter(found -> found.high() - found.low() > 0.15)
                        .isPresent())
                .isNotEmpty()
                .noneMatch(Result::isComplete)
                .allMatch(result -> result.toString().contains("The quantile is less precise"));
    }

    @Test
    void aQuantileThatIsNotFoundNamesTheStepLimitOnlyIfThatWasTheCause() {
        Experiment first = MAXIMUM.algorithm("ams").relativeError(0.2).seed(1);
        long steps = first.run().steps();
        Result limited = first.set("run.quantile", 1e-30).stepLimit(3 * steps).run();
        Result tooLikely =
                first.set("run.quantile", 0.9999).stepLimit(3 * steps / 2).run();
        Result unreachable = Experiment.of(Model.of(noise -> Math.min(noise.gaussian(), 2), 1))
                .set("run.quantile", 1e-6)
                .seed(1)
                .run();

        assertThat(limited.toString()).contains("The quantile was not found", "Try a higher step limit");
        assertThat(tooLikely.toString())
                .contains("does not start clearly above")
                .doesNotContain("step limit");
        assertThat(unreachable.toString()).contains("no severity seems").doesNotContain("step limit");
    }
}
