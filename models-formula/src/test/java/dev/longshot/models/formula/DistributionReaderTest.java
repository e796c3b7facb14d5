package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.formula.distribution.CountDistributions;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.distribution.ExtremeValueDistributions;
import dev.longshot.formula.distribution.TruncatedDistribution;
import dev.longshot.formula.inputs.InputLaw;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Term;
import dev.longshot.models.formula.laws.LawTable;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionReaderTest {
    private static TomlModel input(String parameters) {
        return new TomlModel("formula", "event = 'x > 0'\ninputs.x = { " + parameters + " }");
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
                "'Student-t', df = 6",
                "'gumbel-min'",
                "'gev', shape = 0.2",
                "'gev', shape = -0.3",
                "'frechet'",
                "'rayleigh'",
                "'logistic'",
                "'lognormal', location = 4"
            })
    void hasTheMeanAndSdThatWereGiven(String family) {
        TomlModel model = input("mean = 10, sd = '6 / 2', distribution = " + family);
        double step = 1.0 / 256;
        double mean = 0;
        double square = 0;
        for (double z = -14; z < 14; z += step) {
            double x = model.stepWith(z).observe("x");
            double weight = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            mean += weight * x;
            square += weight * x * x;
        }

        assertThat(mean).isCloseTo(10, within(1e-7));
        assertThat(Math.sqrt(square - mean * mean)).isCloseTo(3, within(1e-7));
    }

    static Stream<Arguments> usualParameters() {
        return Stream.of(
                Arguments.of("'normal'", new Distributions.Normal(0, 1)),
                Arguments.of("'normal', mean = 3, sd = 2", new Distributions.Normal(3, 2)),
                Arguments.of(
                        "'lognormal', mu = 1, sigma = 0.5",
                        new Distributions.Lognormal(new Distributions.Normal(1, 0.5))),
                Arguments.of("'uniform', min = -4, max = 0", new Distributions.Uniform(-4, 0)),
                Arguments.of("'exponential', rate = 2", new Distributions.Weibull(1, 0.5, 0)),
                Arguments.of("'exponential', mean = 2", new Distributions.Weibull(1, 2, 0)),
                Arguments.of("'gamma', shape = 1e-3, rate = 2", new Distributions.Gamma(1e-3, 0.5)),
                Arguments.of("'gamma', shape = 1e5, scale = 2", new Distributions.Gamma(1e5, 2)),
                Arguments.of("'weibull', shape = 0.5, scale = 3", new Distributions.Weibull(0.5, 3, 0)),
                Arguments.of("'gumbel', location = 1, scale = 2", new ExtremeValueDistributions.Gumbel(1, 2)),
                Arguments.of("'beta', alpha = 1e6, beta = 0.02", new Distributions.Beta(1e6, 0.02, 0, 1)),
                Arguments.of("'pareto', shape = 0.1, scale = 2", new Distributions.Pareto(0.1, 2)),
                Arguments.of("'student', df = 0.1", new Distributions.Student(0.1, 0, 1)),
                Arguments.of("'student', df = 1e6", new Distributions.Student(1e6, 0, 1)),
                Arguments.of("'triangular', min = 0, mode = 0, max = 2", new Distributions.Triangular(0, 0, 2)),
                Arguments.of("'triangular', min = 0, mode = 1, max = 1", new Distributions.Triangular(0, 1, 1)),
                Arguments.of("'binomial', trials = 10, p = 1", new CountDistributions.Binomial(10, 1)),
                Arguments.of("'binomial', trials = 0, mean = 0", new CountDistributions.Binomial(0, Double.NaN)),
                Arguments.of("'bernoulli', p = 0", new CountDistributions.Binomial(1, 0)),
                Arguments.of("'bernoulli', p = 0.75", new CountDistributions.Binomial(1, 0.75)),
                Arguments.of("'poisson', mean = 0", new CountDistributions.Poisson(0)),
                Arguments.of("'poisson', mean = 1e5", new CountDistributions.Poisson(1e5)));
    }

    @ParameterizedTest
    @MethodSource("usualParameters")
    void readsTheUsualParameters(String parameters, Distribution expected) {
        assertThat(read(parameters)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lower = 2            | 2         | Infinity
            upper = 8            | -Infinity | 8
            lower = 2, upper = 8 | 2         | 8
            """)
    void truncatesAtTheBoundsThatAreGiven(String bounds, double lower, double upper) {
        assertThat(read("'poisson', mean = 5, " + bounds))
                .usingRecursiveComparison()
                .isEqualTo(new TruncatedDistribution(new CountDistributions.Poisson(5), lower, upper));
    }

    private static Distribution read(String parameters) {
        Settings model = Settings.of("model", TomlModel.table("x = { distribution = " + parameters + " }"));
        StaticModelBuilder builder = new StaticModelBuilder("model");
        InputLaw law = LawTable.of(model.get(Parameter.table("x", "An input")), new Scope())
                .toLaw();
        return builder.distributionOf(builder.input("x", law, Term.SCALAR, null))
                .orElseThrow();
    }
}
