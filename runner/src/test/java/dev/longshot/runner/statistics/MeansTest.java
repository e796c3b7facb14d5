package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Interval;
import dev.longshot.runner.engine.FreshNoise;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class MeansTest {
    @Property(seed = "1", tries = 300)
    void logMeanMatchesTheTextbookAtAnyScale(
            @ForAll @Size(min = 2, max = 40) List<@IntRange(min = 0, max = 1000) Integer> values,
            @ForAll @IntRange(min = -2000, max = 0) int logScale) {
        LogMean streamed = new LogMean();
        streamed.add(logScale);
        values.forEach(value -> streamed.add(Math.log(value) + logScale));
        double[] all = DoubleStream.concat(DoubleStream.of(1), values.stream().mapToDouble(value -> value))
                .toArray();
        int n = all.length;
        double mean = Arrays.stream(all).average().orElseThrow();
        double squares =
                Arrays.stream(all).map(value -> Math.pow(value - mean, 2)).sum();

        assertThat(streamed.log()).isCloseTo(Math.log(mean) + logScale, within(1e-9));
        assertThat(streamed.relativeError()).isCloseTo(Math.sqrt(squares / n / (n - 1)) / mean, within(1e-9));
    }

    @Test
    void oneLargeValueLeavesTwoDegreesOfFreedom() {
        LogMean mean = new LogMean();
        FreshNoise noise = new FreshNoise(1);
        IntStream.range(0, 1000).forEach(i -> mean.add(Math.log(100 + noise.gaussian())));
        assertThat(mean.degreesOfFreedom()).isGreaterThan(700);
        mean.add(Math.log(10_000));
        assertThat(mean.degreesOfFreedom()).isCloseTo(2, within(0.05));
    }

    @Test
    void weightedMeanWeighsByProbabilityFarBelowTheSmallestDouble() {
        WeightedMean mean = new WeightedMean();
        mean.add(-1000, 1e9 + 1, 0);
        mean.add(-1000 + Math.log(3), 1e9 + 5, 0);
        // The weights 1/4 and 3/4 leave residuals of -3/4 and 3/4, and 1.6 effective values.
        assertThat(mean.mean()).isCloseTo(1e9 + 4, within(1e-6));
        assertThat(mean.error()).isCloseTo(Math.sqrt(2 * 0.5625 * 1.6 / 0.6), within(1e-9));
    }

    @Property(seed = "1", tries = 300)
    void anIntervalHoldsItsEstimateAndIsNeverAPoint(
            @ForAll @DoubleRange(min = -2000, max = 0) double log,
            @ForAll @DoubleRange(min = 0, max = 2) double error,
            @ForAll @IntRange(min = 1, max = 1000) int count) {
        Interval interval = new Estimate(log, error, count, count).log10Interval(0.95);
        assertThat(interval.value()).isBetween(interval.low(), interval.high());
        assertThat(interval.low()).isLessThan(interval.high());
        assertThat(interval.high()).isLessThanOrEqualTo(0);
    }

    @Test
    void noHitsGiveTheExactBinomialBound() {
        Interval interval =
                new Estimate(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 9, 1000).log10Interval(0.95);
        assertThat(Math.pow(1 - Math.pow(10, interval.high()), 1000)).isCloseTo(0.025, within(1e-9));
    }
}
