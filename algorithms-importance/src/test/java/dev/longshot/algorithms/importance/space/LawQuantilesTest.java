package dev.longshot.algorithms.importance.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LawQuantilesTest {
    private static final double[] GAUSSIANS = {-30, -8, -3, -0.2, 0, 1, 4, 9, 30};

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 1, 2.5, 40, 1e4, 1e7})
    void aGammaDrawHasTheTailOfItsGaussian(double shape) {
        for (double z : GAUSSIANS) {
            double value = LawQuantiles.gamma(shape, z);
            double tail = z > 0 ? RegularizedGamma.Q.value(shape, value) : RegularizedGamma.P.value(shape, value);
            if (value > Double.MIN_NORMAL) {
                assertThat(Math.log(tail)).as("at %s", z).isCloseTo(StandardNormal.logTail(Math.abs(z)), within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.5, 7, 3000})
    void aPoissonDrawIsTheLeastCountWithNoLargerATail(double mean) {
        for (double z : GAUSSIANS) {
            int count = LawQuantiles.poisson(mean, z);
            if (z > -5) {
                assertThat(RegularizedGamma.P.value(count + 1.0, mean)).isLessThanOrEqualTo(StandardNormal.cdf(-z));
                assertThat(count == 0 ? 1 : RegularizedGamma.P.value(count, mean))
                        .isGreaterThan(StandardNormal.cdf(-z));
            } else {
                assertThat(RegularizedGamma.Q.value(count + 1.0, mean)).isGreaterThanOrEqualTo(StandardNormal.cdf(z));
                assertThat(count == 0 ? 0 : RegularizedGamma.Q.value(count, mean))
                        .isLessThan(StandardNormal.cdf(z));
            }
        }
    }

    @Test
    void aUniformStaysStrictlyInsideItsRange() {
        assertThat(LawQuantiles.uniform(50)).isLessThan(1);
        assertThat(LawQuantiles.uniform(-50)).isPositive();
    }
}
