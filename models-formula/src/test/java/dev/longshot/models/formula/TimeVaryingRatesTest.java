package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.api.Transitions;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeVaryingRatesTest {
    private static TomlModel counter(String transition, String end) {
        return new TomlModel("markov-chain", """
                event = "n >= 2"
                start.n = 0
                constants = { ts = [0, 1, 4], rs = [0, 1, 0] }
                define.ramp = "t / 4"
                transitions = [{ %s, update = { n = "n + 1" } }]
                %s
                """.formatted(transition, end));
    }

    /** The count is Poisson, with the integral of the rate as its mean. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rate = 'ramp'                             | horizon = 4     | 2
            rate = '0.5 / sqrt(t)'                    | horizon = 4     | 2
            rate = '0.5 + 0.5 * sin(20 * pi * t)'     | horizon = 4     | 2
            rate = 'interp(t, ts, rs)'                | horizon = 9     | 2
            rate = '1e6 * exp(-(1e6 * (t - 3))^2)'    | horizon = 4     | 1.7724538509
            rate = 2, when = 'mod(t, 1) < 0.25'       | horizon = 4     | 2
            rate = 'sqrt(t - 3)', when = 't > 3'      | horizon = 4     | 0.6666666667
            rate = 'rs[floor(t) + 1]'                 | horizon = 3     | 1
            rate = 't^2 * exp(-t)'                    | ``              | 2
            rate = '2 - t'                            | stop = 't >= 2' | 2
            """)
    void jumpsComeAsThePoissonProcessOfTheRate(String transition, String end, double mean) {
        counter(transition, end).assertProbability(1 - Math.exp(-mean) * (1 + mean), 40_000);
    }

    /** The rate is so low that the change of measure forces the jumps. Their number is Poisson with a mean of 0.02. */
    @Test
    @SuppressWarnings("unchecked")
    void tiltedStepsCarryTheirLikelihoodRatio() {
        TomlModel model = counter("rate = 'ramp / 100'", "horizon = 4");
        Noise noise = TomlModel.seeded(1);
        int paths = 400_000;
        double mean = 0;
        double meanSquare = 0;
        for (int path = 0; path < paths; path++) {
            double[] logWeight = {0};
            model.process.start(model.state, noise);
            for (boolean goesOn = true; goesOn && !model.isAtEvent(); ) {
                goesOn = ((ChangeOfMeasure<double[]>) model.process)
                        .tiltedStep(model.state, noise, ratio -> logWeight[0] += ratio);
            }
            double weight = model.isAtEvent() ? Math.exp(logWeight[0]) : 0;
            mean += weight / paths;
            meanSquare += weight * weight / paths;
        }
        double error = Math.sqrt((meanSquare - mean * mean) / paths);

        assertThat(error).isLessThan(0.005 * mean);
        assertThat(mean).isCloseTo(1 - Math.exp(-0.02) * 1.02, within(4 * error));
    }

    /** The first of two lifetimes with hazards 2t and 1 is the ageing one with probability 1 - e^(1/4) sqrt(pi) erfc(1/2) / 2. */
    @Test
    void transitionsCompeteAtTheirPresentRates() {
        new TomlModel("markov-chain", """
                event = "n == 1"
                stop = "n == 2"
                start.n = 0
                transitions = [{ rate = "2 * t", update = { n = 1 } }, { rate = 1, update = { n = 2 } }]
                """).assertProbability(0.4543586392, 200_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t * (t - 1.5) / (t + 1)",
                "1 / (t - 2)",
                "(t - 2)^2",
                "(t - 2)^3",
                "(t - 2)^4",
                "(t - 2)^5",
                "(t - 2)^-2",
                "(t - 2)^6",
                "t^t",
                "0.5^t",
                "abs(t - 2)",
                "-t",
                "sign(t - 2)",
                "floor(t) + ceil(t)",
                "round(t)",
                "mod(t, 0.7)",
                "mod(t, -0.7)",
                "mod(3, t)",
                "sqrt(t) + cbrt(t - 2)",
                "hypot(t - 1, 2 - t)",
                "exp(-t) + expm1(t)",
                "log(t) - log1p(t)",
                "log2(t) + log10(t)",
                "sin(5 * t)",
                "cos(5 * t)",
                "tan(t)",
                "asin(t / 4)",
                "acos(t / 4)",
                "atan(t - 2)",
                "atan2(sin(3 * t), cos(3 * t))",
                "sinh(t - 2)",
                "cosh(t - 2)",
                "tanh(t - 2)",
                "erf(t - 2)",
                "erfc(t - 2)",
                "normcdf(t - 2)",
                "norminv(t / 4)",
                "-gamma(t)",
                "-lgamma(t)",
                "min(t, 2 - t)",
                "max(t, 2 - t)",
                "if(t > 1 and not t >= 3 or floor(t) == 0, t, -t)",
                "sum(ts * sin(t + ts))",
                "prod(ts - t)",
                "sort(cos(ts * t))[2]",
                "max(cumsum(ts - t))",
                "interp(t, ts, rs)"
            })
    @SuppressWarnings("unchecked")
    void aRateKeepsToItsBound(String formula) {
        SplittableRandom random = new SplittableRandom(1);
        for (String sign : new String[] {"", "-"}) {
            TomlModel model = counter("rate = 'exp(tanh(" + sign + "(" + formula + ")) / 8)'", "horizon = 4");
            TimeVaryingChain<double[]> chain = (TimeVaryingChain<double[]>) model.process;
            Transitions<double[]> listed = chain.transitions();
            double[] bound = new double[1];
            double[] rate = new double[1];
            for (int i = 0; i < 500; i++) {
                model.process.start(model.state, TomlModel.seeded(1));
                double from = random.nextDouble(4);
                listed.jump(model.state, TimeVaryingChain.NO_JUMP, from);
                double end = chain.boundRates(model.state, bound);
                listed.jump(model.state, TimeVaryingChain.NO_JUMP, random.nextDouble(from, end));
                listed.rates(model.state, rate);

                assertThat(rate[0]).isLessThanOrEqualTo(bound[0] * (1 + 1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rate = '1e-9 * (2 - t)'       | a rate cannot be negative
            rate = '1e-9 * sqrt(2 - t)'   | is not a number
            rate = 1, when = 't == 2'     | for an instant only
            rate = 1, when = 'mod(t, 2) == 0' | for an instant only
            """)
    void refusesARateThatMakesNoSense(String transition, String message) {
        assertThatThrownBy(() -> counter(transition, "horizon = 4").run(TomlModel.seeded(1)))
                .hasMessageContaining(message);
    }

    @Test
    void hasNoSteadyState() {
        assertThatThrownBy(() -> counter("rate = 't'", "measure = 'steady-state'"))
                .hasMessageContaining("needs the same law at all times");
    }
}
