package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    private static Typed input(String parameters) {
        return new Typed("formula", "event = 'x > 0'\ninputs.x = { " + parameters + " }");
    }

    /** The input must pass x within 1e-7 of z, so its tail probability is right to some five digits at z = 60. */
    @ParameterizedTest
    @CsvFileSource(resources = "/tails.csv", delimiter = '|')
    void isAccurateFarIntoBothTails(String parameters, double x, double z) {
        Typed typed = input(parameters);

        assertThat(typed.at(z - 1e-7).get("x")).isLessThanOrEqualTo(x);
        assertThat(typed.at(z + 1e-7).get("x")).isGreaterThan(x);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'Normal'",
                "'LOG-NORMAL'",
                "'uniform'",
                "'exponential'",
                "'gamma'",
                "'Weibull'",
                "'Gumbel'",
                "'pareto'",
                "'triangular'",
                "'beta', min = 2, max = 30",
                "'Student-t', df = 6"
            })
    void hasTheMeanAndSdThatWereGiven(String family) {
        Typed typed = input("mean = 10, sd = '6 / 2', distribution = " + family);
        double step = 1.0 / 256;
        double mean = 0;
        double square = 0;
        for (double z = -14; z < 14; z += step) {
            double x = typed.at(z).get("x");
            double weight = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            mean += weight * x;
            square += weight * x * x;
        }

        assertThat(mean).isCloseTo(10, within(1e-7));
        assertThat(Math.sqrt(square - mean * mean)).isCloseTo(3, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'uniform', min = 1, max = 2                      | 1 | 2
            'beta', alpha = 0.01, beta = 0.02                | 0 | 1
            'beta', alpha = 1e6, beta = 3                    | 0 | 1
            'gamma', shape = 1e-3, rate = 1                  | 0 | 1e9
            'gamma', shape = 1e5, rate = 1e5                 | 0 | 2
            'student', df = 0.1                              | -Infinity | Infinity
            'student', df = 1e6, lower = -3                  | -3 | 99
            'pareto', shape = 0.1, scale = 1                 | 1 | Infinity
            'lognormal', mean = 5, sd = 1, lower = 4, upper = 6 | 4 | 6
            'triangular', min = 0, mode = 1, max = 1         | 0 | 1
            'binomial', trials = 10, p = 1                   | 10 | 10
            'binomial', trials = 0, mean = 0                 | 0 | 0
            'bernoulli', p = 0                               | 0 | 0
            'poisson', mean = 0                              | 0 | 0
            'poisson', mean = 1e5, lower = 1                 | 1 | 2e5
            """)
    void risesAndStaysInItsRange(String parameters, double least, double most) {
        Typed typed = input("distribution = " + parameters);
        double previous = least;
        for (double z : new double[] {-70, -39, -20.3, -8.4, -3.1, -1, -0.01, 0, 0.7, 2.2, 8.4, 20.3, 39, 70}) {
            double x = typed.at(z).get("x");

            assertThat(x).as("at %s", z).isBetween(previous, most);
            previous = x;
        }
    }

    /** The chance below 1e-200 is its square, which no double holds. The z is from the normal tail's asymptotic series. */
    @Test
    void keepsAWeibullsLowerTailWhereItsHazardUnderflows() {
        assertThat(input("distribution = 'weibull', shape = 2, scale = 1")
                        .at(-42.8102272066)
                        .get("x"))
                .isCloseTo(1e-200, within(1e-206));
    }

    /** The copula is linear, so unit vectors draw out the columns of its factor. */
    @Test
    void givesTheGaussiansExactlyTheirCorrelations() {
        Typed typed = new Typed("formula", """
                event = "a > 0"
                inputs.a = { distribution = "normal" }
                inputs.z = { distribution = "normal", size = 3 }
                inputs.b = { distribution = "normal" }
                correlations = [
                  { between = ["b", "z[2]"], value = -0.4 },
                  { between = ["z"], value = 0.3 },
                  { between = ["a", "b"], value = 0.5 },
                ]
                """);
        double[][] expected = {
            {1, 0, 0, 0, 0.5}, {0, 1, 0.3, 0.3, 0}, {0, 0.3, 1, 0.3, -0.4}, {0, 0.3, 0.3, 1, 0}, {0.5, 0, -0.4, 0, 1}
        };
        double[][] covariance = new double[5][5];
        for (int column = 0; column < 5; column++) {
            double[] unit = new double[5];
            unit[column] = 1;
            typed.at(unit);
            for (int entry = 0; entry < 25; entry++) {
                covariance[entry / 5][entry % 5] +=
                        typed.process.observe(typed.state, entry / 5) * typed.process.observe(typed.state, entry % 5);
            }
        }

        assertThat(typed.process.observables()).containsExactly("a", "z[1]", "z[2]", "z[3]", "b");
        for (int row = 0; row < 5; row++) {
            assertThat(covariance[row]).containsExactly(expected[row], within(1e-14));
        }
    }

    /** Sheppard's formula: both are above their medians with probability 1/4 + asin(r) / (2 pi). */
    @Test
    void joinsAnyTwoDistributions() {
        new Typed("formula", """
                event = "wait > log(2) and coin == 1"
                inputs.wait = { distribution = "exponential", rate = 1 }
                inputs.coin = { distribution = "bernoulli", p = 0.5 }
                correlations = [{ between = ["wait", "coin"], value = 0.5 }]
                """).assertProbability(1.0 / 3, 1_000_000);
    }

    @Test
    void correlatesAChainOfTenThousand() {
        List<?> neighbours = IntStream.range(1, 10_000)
                .mapToObj(i -> Map.of("between", "z[" + i + ":" + (i + 1) + "]", "value", 0.4))
                .toList();
        Map<String, Object> model =
                Typed.table("event = 'z[1] > 0'\ninputs.z = { distribution = 'normal', size = 1e4 }");
        model.put("correlations", neighbours);
        double[] draws = new double[10_000];
        draws[9_998] = 1;

        Typed typed = new Typed("formula", model).at(draws);

        assertThat(typed.get("z[9999]") * typed.get("z[10000]")).isCloseTo(0.4, within(1e-14));
    }
}
