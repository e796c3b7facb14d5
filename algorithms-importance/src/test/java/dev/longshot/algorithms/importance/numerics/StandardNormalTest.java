package dev.longshot.algorithms.importance.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardNormalTest {
    /** The values are those of SciPy's log_ndtr. */
    @ParameterizedTest
    @CsvSource({
        "-3, -0.0013508099647481925",
        "0.5, -1.1759117615936188",
        "8, -35.01343715991456",
        "50, -1254.8313611394199"
    })
    void tailsAndTheirInversesAreAccurate(double x, double logTail) {
        assertThat(StandardNormal.logTail(x)).isCloseTo(logTail, withinPercentage(1e-10));
        assertThat(StandardNormal.fromLogTail(logTail)).isCloseTo(x, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"-1, 2", "30, 30.01", "-Infinity, -20", "45, Infinity"})
    void aDrawBetweenTwoEndsDividesTheirProbability(double low, double high) {
        double drawn = StandardNormal.between(low, high, 0.3);

        assertThat(Math.exp(StandardNormal.logBetween(low, drawn) - StandardNormal.logBetween(low, high)))
                .isCloseTo(0.3, within(1e-8));
    }
}
