package dev.longshot.formula.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionsTest {
    /** Reads a family and its parameters, with bounds after "within" if it is truncated: "normal 0 1 within 40 41". */
    private static Distribution parse(String text) {
        String[] parts = text.split(" within ");
        String[] familyAndParameters = parts[0].split(" ", 2);
        double[] p = numbers(familyAndParameters[1]);
        Distribution distribution = switch (familyAndParameters[0]) {
            case "normal" -> new Distributions.Normal(p[0], p[1]);
            case "lognormal" -> new Distributions.Lognormal(new Distributions.Normal(p[0], p[1]));
            case "uniform" -> new Distributions.Uniform(p[0], p[1]);
            case "gamma" -> new Distributions.Gamma(p[0], p[1]);
            case "weibull" -> new Distributions.Weibull(p[0], p[1], 0);
            case "gumbel" -> new ExtremeValueDistributions.Gumbel(p[0], p[1]);
            case "beta" -> new Distributions.Beta(p[0], p[1], 0, 1);
            case "pareto" -> new Distributions.Pareto(p[0], p[1]);
            case "student" -> new Distributions.Student(p[0], 0, 1);
            case "triangular" -> new Distributions.Triangular(p[0], p[1], p[2]);
            case "binomial" -> new CountDistributions.Binomial(p[0], p[1]);
            case "poisson" -> new CountDistributions.Poisson(p[0]);
            case "lognormal-by-moments" -> Distributions.Lognormal.withMoments(p[0], Math.pow(p[1] / p[0], 2));
            default -> throw new IllegalArgumentException(text);
        };
        if (parts.length == 1) {
            return distribution;
        }
        double[] bounds = numbers(parts[1]);
        return new TruncatedDistribution(distribution, bounds[0], bounds[1]);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** The value must pass x within 1e-7 of z, so its tail probability is right to some five digits at z = 60. */
    @ParameterizedTest
    @CsvFileSource(resources = "/tails.csv", delimiter = '|')
    void isAccurateFarIntoBothTails(String distribution, double x, double z) {
        DoubleUnaryOperator fromGaussian = parse(distribution).fromGaussian();

        assertThat(fromGaussian.applyAsDouble(z - 1e-7)).isLessThanOrEqualTo(x);
        assertThat(fromGaussian.applyAsDouble(z + 1e-7)).isGreaterThan(x);
    }

    /** The binomial of no trials is what a mean of 0 gives, with a probability of 0 / 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform 1 2                         | 1 | 2
            beta 0.01 0.02                      | 0 | 1
            beta 1e6 3                          | 0 | 1
            gamma 1e-3 1                        | 0 | 1e9
            gamma 1e5 1e-5                      | 0 | 2
            student 0.1                         | -Infinity | Infinity
            student 1e6 within -3 Infinity      | -3 | 99
            pareto 0.1 1                        | 1 | Infinity
            lognormal-by-moments 5 1 within 4 6 | 4 | 6
            triangular 0 1 1                    | 0 | 1
            binomial 10 1                       | 10 | 10
            binomial 0 NaN                      | 0 | 0
            binomial 1 0                        | 0 | 0
            poisson 0                           | 0 | 0
            poisson 1e5 within 1 Infinity       | 1 | 2e5
            """)
    void risesAndStaysInItsRange(String distribution, double least, double most) {
        DoubleUnaryOperator fromGaussian = parse(distribution).fromGaussian();
        double previous = least;
        for (double z : new double[] {-70, -39, -20.3, -8.4, -3.1, -1, -0.01, 0, 0.7, 2.2, 8.4, 20.3, 39, 70}) {
            double x = fromGaussian.applyAsDouble(z);

            assertThat(x).as("at %s", z).isBetween(previous, most);
            previous = x;
        }
    }

    /**
     * The chance below 1e-200 is its square, which no double holds. The z is from the normal tail's asymptotic series.
     */
    @Test
    void keepsAWeibullsLowerTailWhereItsHazardUnderflows() {
        assertThat(new Distributions.Weibull(2, 1, 0).fromGaussian().applyAsDouble(-42.8102272066))
                .isCloseTo(1e-200, within(1e-206));
    }
}
