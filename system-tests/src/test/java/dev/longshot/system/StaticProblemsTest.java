package dev.longshot.system;

import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Typed static models under {@code auto}: the answer, its cost, and why the event happens. */
class StaticProblemsTest {
    private static final String NORMAL = "{ distribution = 'normal' }";

    /** The load passes 5.2 once in 1e7 times, and a rare impact adds 5 to it. */
    private static final String IMPACT = """
            event = 'load + 5 * struck >= 5.2'
            [model.inputs]
            load = { distribution = 'normal' }
            struck = { distribution = 'bernoulli', p = 1e-6 }
            """;

    private static final double WITHOUT_IMPACT = 9.964426e-8;
    private static final double WITH_IMPACT = 4.207403e-7;

    @TempDir
    Path folder;

    private static Experiment formula(String model) {
        return Experiment.parse("[model]\nname = 'formula'\n" + model).seed(1);
    }

    @Test
    void aRareValueThatTheSeverityHidesIsFoundCheaply() throws IOException {
        Result result = formula(IMPACT).relativeError(0.01).run();

        assertNear(result, WITH_IMPACT + WITHOUT_IMPACT);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.steps()).isLessThan(100_000);
        assertThat(result.routes().get(0).share())
                .isCloseTo(WITH_IMPACT / (WITH_IMPACT + WITHOUT_IMPACT), within(0.02));
        assertThat(result.routes().get(0).designPoint().get("struck")).isEqualTo(1);
        assertThat(result.routes().get(0).designPoint().get("load")).isCloseTo(0.2, within(0.01));
        Path file = Files.writeString(folder.resolve("impact.toml"), "[model]\nname = 'formula'\n" + IMPACT);
        assertThat(CommandCall.run("run", file, "--seed=1", "--details").out())
                .contains("Reliability index  4.8", "route 2", "name = \"importance-sampling\"")
                .doesNotContain("components", "design-point");
        assertThat(result.toJson()).contains("\"reliabilityIndex\"", "\"designPoint\"", "\"importanceFactors\"");
    }

    @Test
    void lognormalStrengthAndLoadGiveTheFiguresOfForm() {
        Result result = formula("""
                event = 'strength <= load'
                [model.inputs]
                strength = { distribution = 'lognormal', mu = 6.25, sigma = 0.15 }
                load = { distribution = 'lognormal', mu = 5, sigma = 0.2 }
                """).run();

        assertThat(result.reliabilityIndex().value()).isCloseTo(5, within(0.02));
        assertThat(result.importanceFactors().get("load")).isCloseTo(0.64, within(0.003));
        assertThat(result.routes()).hasSize(1);
        assertThat(result.routes().get(0).designPoint().get("strength"))
                .isCloseTo(Math.exp(5.8), withinPercentage(0.2));
    }

    /** A factor is that of the input's own effect, whatever it is correlated with and however the pairs are listed. */
    @ParameterizedTest
    @ValueSource(strings = {"'a', 'b', 'idle'", "'idle', 'b', 'a'"})
    void factorsOfCorrelatedInputsAreThoseOfTheirOwnSlopes(String order) {
        Result result = formula("""
                event = 'a + b > 24'
                [model.inputs]
                a = { distribution = 'normal', mean = 0, sd = 3 }
                b = { distribution = 'normal', mean = 0, sd = 2 }
                idle = %s
                [[model.correlations]]
                between = [%s]
                value = 0.5
                """.formatted(NORMAL, order)).run();
        Map<String, Double> point = result.routes().get(0).designPoint();

        // The sum has a variance of 19, and covariances of 12, 7 and 2.5 with the inputs.
        assertThat(result.reliabilityIndex().value()).isCloseTo(24 / Math.sqrt(19), within(0.02));
        assertThat(point.get("a")).isCloseTo(24 * 12 / 19.0, within(0.02));
        assertThat(point.get("idle")).isCloseTo(24 * 2.5 / 19, within(0.02));
        assertThat(result.importanceFactors().get("a")).isCloseTo(9 / 13.0, within(1e-3));
        assertThat(result.importanceFactors().get("idle")).isCloseTo(0, within(1e-6));
    }

    @Test
    void quantilesMeansAndSamplesSeeTheRareRouteToo() throws IOException {
        Path samples = folder.resolve("samples.csv");

        Result result = formula(IMPACT)
                .set("run.quantile", 1e-7)
                .set("run.conditional", List.of("struck"))
                .set("run.samples", samples.toString())
                .relativeError(0.03)
                .run();
        Interval struck = result.conditional().get("struck");
        double share = WITH_IMPACT / (WITH_IMPACT + WITHOUT_IMPACT);
        List<String[]> rows = Files.readAllLines(samples).stream()
                .map(line -> line.split(","))
                .toList();
        int column = List.of(rows.get(0)).indexOf("struck");

        assertThat(result.warnings()).isEmpty();
        // The tail is 1e-6 Q(x - 5) + Q(x), which is 1e-7 at 6.2825.
        assertThat(result.quantile().orElseThrow().value()).isCloseTo(6.2825, within(0.07));
        assertThat(struck.value()).isCloseTo(share, within(struck.high() - struck.low()));
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row[1]) * Double.parseDouble(row[column]))
                        .sum())
                .isCloseTo(share, within(0.11));
    }

    @Test
    void aQuantileSeesARouteThatEndsBelowTheThreshold() {
        Result result =
                formula("""
                event = 'max(x, a * b * (5 + 0.9 * u)) >= 6'
                [model.inputs]
                x = { distribution = 'normal' }
                a = { distribution = 'bernoulli', p = 0.001 }
                b = { distribution = 'bernoulli', p = 0.001 }
                u = { distribution = 'uniform' }
                """).set("run.quantile", 3e-7).relativeError(0.1).run();
        Interval quantile = result.quantile().orElseThrow();

        // The tail is Q(x) + 1e-6 (5.9 - x) / 0.9. Without the second term the quantile would be 4.99.
        assertThat(quantile.value()).isCloseTo(5.638, within(Math.min(0.3, quantile.high() - quantile.low())));
    }

    @Test
    void aJournalKeepsTheMixtureAndTheShares() {
        Experiment plain = formula(IMPACT).algorithm("importance-sampling").replications(12);
        Experiment journalled =
                plain.set("run.journal", folder.resolve("run.journal").toString());
        Result first = journalled.run();

        Result resumed = journalled.run();

        assertThat(resumed.toString()).contains("12 from the journal");
        assertThat(resumed.estimate()).isEqualTo(first.estimate());
        assertThat(resumed.routes()).isEqualTo(first.routes()).hasSize(2);
        assertThat(resumed.importanceFactors()).isEqualTo(first.importanceFactors());
    }

    @Test
    void theReportChartsTheFactorsAndTheRoutes() throws IOException {
        Path report = folder.resolve("report.html");

        formula(IMPACT)
                .algorithm("importance-sampling")
                .set("run.report", report.toString())
                .run();

        assertThat(Files.readString(report))
                .contains(
                        "Why the event happens",
                        "Importance factors",
                        "each route carries",
                        "<td>struck</td>",
                        "Reliability index");
    }

    @Test
    void whereNoMixtureFitsAutoShakes() {
        // Each of the 40 products is 1 or -1 with equal chances, and no input has a preferred value.
        Result result = formula("""
                event = 'sum((2 * a - 1) * (2 * b - 1)) >= 30'
                [model.inputs]
                a = { distribution = 'bernoulli', p = 0.5, size = 40 }
                b = { distribution = 'bernoulli', p = 0.5, size = 40 }
                """).relativeError(0.1).run();

        assertNear(result, 760_099 / Math.pow(2, 40));
        assertThat(result.settings("algorithm").get("name")).isIn("subset", "pop", "ips");
        assertThat(result.routes()).isEmpty();
    }
}
