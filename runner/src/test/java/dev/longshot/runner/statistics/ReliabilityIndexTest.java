package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReliabilityIndexTest {
    /** The natural logarithms are those of SciPy's log_ndtr. */
    @ParameterizedTest
    @CsvSource({"-0.0013508099647481925, -3", "-35.01343715991456, 8", "-1254.8313611394199, 50"})
    void itInvertsTheNormalTailAtAnyDepth(double logProbability, double index) {
        double log10 = logProbability / Math.log(10);

        Interval found = ReliabilityIndex.of(new Interval(log10, log10 * 1.01, log10 * 0.99));

        assertThat(found.value()).isCloseTo(index, within(1e-7));
        assertThat(found.low()).isLessThan(index);
        assertThat(found.high()).isGreaterThan(index);
    }

    @Test
    void itIsInfiniteAtZeroAndOne() {
        Interval found = ReliabilityIndex.of(new Interval(-1, Double.NEGATIVE_INFINITY, 0));

        assertThat(found.low()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(found.high()).isEqualTo(Double.POSITIVE_INFINITY);
    }
}
