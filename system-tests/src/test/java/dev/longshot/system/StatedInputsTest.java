package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on dependent inputs, and on chains whose rates change with time. */
class StatedInputsTest {
    private static Experiment counter(String rate, String more) {
        return Experiment.parse("""
                [model]
                name = "markov-chain"
                start.n = 0
                transitions = [{ %s, update = { n = "n + 1" } }]
                %s
                """.formatted(rate, more.replace("; ", "\n"))).seed(1);
    }

    /** With u = 1e-15, the truths are u / sqrt(2), u (2 - sqrt(2)), 5 u / (1 - exp(-5)) at sqrt(u), and Student's own tail. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'normal'     | copula = 'clayton', theta = 2 | max(x) <= norminv(1e-15)       | 7.071067812e-16
            'normal'     | copula = 'gumbel', theta = 2  | min(x) >= -norminv(1e-15)      | 5.857864376e-16
            'normal'     | copula = 'frank', theta = 5   | max(x) <= norminv(sqrt(1e-15)) | 5.033917479e-15
            't', df = 2  | copula = 'student', df = 2, value = 0.5 | sum(x) >= sqrt(3 / 2e-15) | 1e-15
            """)
    void aCopulaHasItsJointTail(String law, String copula, String event, double truth) {
        Result result = Experiment.parse("""
                [model]
                name = "formula"
                event = "%s"
                inputs.x = { size = 2, distribution = %s }
                correlations = [{ between = "x", %s }]
                """.formatted(event, law, copula))
                .seed(1)
                .relativeError(0.005)
                .run();

        BiasAssertions.assertNear(result, truth);
    }

    @Test
    void aRareModeBetweenLikelyOnesIsFound() {
        Result result = Experiment.parse("""
        [model]
        name = "formula"
        event = "load > capacity[mode]"
        constants.capacity = [6, 2, 6]
        inputs.mode = { distribution = "table", values = [1, 2, 3], probabilities = [0.7, 1e-6, 0.299999] }
        inputs.load = { distribution = "normal" }
        """).seed(1).relativeError(0.005).run();

        BiasAssertions.assertNear(result, 1e-6 * 0.022750131948 + 9.86587645e-10);
    }

    @Test
    void aResultNotesAMissingKind() {
        Result result = Experiment.parse("""
                [model]
                name = "formula"
                event = "α * β >= 100"
                correlations = [{ between = ["α", "β"], value = 0.5 }]
                [model.inputs]
                α = { distribution = "lognormal", μ = 0, σ = 1 }
                β = { distribution = "lognormal", μ = 0, σ = 1 }
                """).seed(1).run();

        assertThat(result.toJson()).contains("has no kind", "α and β");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            importance-sampling | rate = '1e-3 * t'                   | horizon = 2 | 2e-3
            importance-sampling | rate = '1e-3 / sqrt(t)'             | horizon = 4 | 4e-3
            importance-sampling | rate = 1e-3, when = 'mod(t, 1) < 0.3' | horizon = 10 | 3e-3
            importance-sampling | rate = '0.5 * exp(-t)'              | ``          | 0.5
            weight-window       | rate = '0.1 * t'                    | horizon = 2 | 0.2
            """)
    void aChainWhoseRatesChangeIsSampledWithoutBias(String algorithm, String rate, String end, double mean) {
        Result result = counter(rate, "event = 'n >= 3'; " + end)
                .algorithm(algorithm)
                .relativeError(0.005)
                .run();

        BiasAssertions.assertNear(result, PoissonDistribution.of(mean).survivalProbability(2));
    }

    @Test
    void autoFindsARareJumpThatIsPossibleOnlyForAMoment(@TempDir Path folder) throws IOException {
        Result result = Experiment.parse("""
        [model]
        name = "markov-chain"
        event = "n >= 2"
        horizon = 1000
        start.n = 0
        transitions = [
          { rate = 1e-6, update = { n = "n + 1" } },
          { when = "t >= 400 and t < 400.001", rate = 1e-3, update = { n = "2 + 0 * sqrt(t - 400)" } },
        ]
        """)
                .seed(1)
                .relativeError(0.01)
                .set("run.samples", folder.resolve("paths.csv").toString())
                .run();

        BiasAssertions.assertNear(result, 1e-6 + PoissonDistribution.of(1e-3).survivalProbability(1));
        assertThat(Files.readString(folder.resolve("paths.csv"))).contains(",400.000");
    }

    /** The common rise needs only a small multiplier, which does not bring out the rare jump. */
    @Test
    void aRareJumpInAShortWindowHasAFloorOfItsOwn() {
        Result result = Experiment.parse("""
        [model]
        name = "markov-chain"
        event = "n >= 30"
        horizon = 10
        start.n = 0
        transitions = [
          { rate = 1, update = { n = "n + 1" } },
          { when = "t >= 4 and t < 4.00001", rate = 0.025, update = { n = 30 } },
        ]
        """)
                .algorithm("importance-sampling")
                .seed(1)
                .relativeError(0.01)
                .run();

        BiasAssertions.assertNear(result, 2.5e-7 + PoissonDistribution.of(10).survivalProbability(29));
    }

    /** Three lifetimes with the distribution 1e-4 sqrt(t) nearly, whose convolution is Dirichlet's integral. */
    @Test
    void aHazardMayBeInfiniteAfterEachRenewal() {
        Result result = Experiment.parse("""
        [model]
        name = "markov-chain"
        event = "n >= 3"
        horizon = 100
        start = { n = 0, since = 0 }
        transitions = [{ rate = "0.5e-4 / sqrt(t - since)", update = { n = "n + 1", since = "t" } }]
        """)
                .algorithm("importance-sampling")
                .seed(1)
                .relativeError(0.02)
                .run();

        BiasAssertions.assertNear(result, 1e-9 * Math.PI / 6);
    }

    @Test
    void importanceSamplingSeesAnEventThatTimeAloneBrings() {
        Result result = counter("rate = 't'", "event = 't >= 4 and n <= 1'; horizon = 5")
                .algorithm("importance-sampling")
                .relativeError(0.01)
                .run();

        BiasAssertions.assertNear(result, 9 * Math.exp(-8));
    }
}
