package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains as users run them, with the built-in models and algorithms. */
class ChainRunsTest {
    /** The failure that comes first leads to the event at once, so the probability is 1 - exp(-1e-7). */
    private static final String COMMON_CAUSE = """
            [model]
            name = "markov-chain"
            event = "down >= 30"
            horizon = 10
            start = { down = 0, phase = 0 }
            transitions = [
              { name = "fault", rate = 0.1, update = { down = "down + 1" } },
              { name = "repair", when = "down > 0", rate = 1, update = { down = "down - 1" } },
              { name = "<i>fire</i>", rate = 1e-8, update = { down = 30 } },
              { rate = 3, update = { phase = "1 - phase" } },
            ]
            """;

    private static final double TRUTH = -Math.expm1(-1e-7);

    @TempDir
    Path folder;

    private static double poissonAtLeast(int count, double mean) {
        return PoissonDistribution.of(mean).survivalProbability(count - 1);
    }

    @Test
    void autoSolvesASmallChainAndWritesItsSamplesAndReport() throws IOException {
        Result result = Experiment.parse(COMMON_CAUSE)
                .seed(1)
                .set("run.samples", folder.resolve("paths.csv").toString())
                .set("run.report", folder.resolve("report.html").toString())
                .run();

        assertThat(result.isSolved() && result.isComplete()).isTrue();
        assertThat(TRUTH).isBetween(result.interval().low(), result.interval().high());
        assertThat(result.routes().get(0).transitions()).containsExactly("<i>fire</i>");
        assertThat(Files.readAllLines(folder.resolve("paths.csv"))).anyMatch(row -> row.matches(".*,30,[01],1,\\[]"));
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("solved for and not sampled", "&lt;i&gt;fire")
                .doesNotContain("<i>fire");
    }

    /** The counts give more states than auto explores, and do not change the answer. */
    @Test
    void autoSamplesAChainThatIsTooLargeToExplore() {
        String counts = IntStream.range(0, 8)
                .mapToObj(i -> "{ rate = 1, update = { c" + i + " = 'c" + i + " + 1' } },")
                .collect(Collectors.joining("\n"));
        Experiment large = Experiment.parse(COMMON_CAUSE.replace("transitions = [", "transitions = [" + counts));
        for (int i = 0; i < 8; i++) {
            large = large.set("model.start.c" + i, 0);
        }

        Result result = large.seed(1).run();

        assertThat(result.isSolved()).isFalse();
        assertThat(result.bounds()).isPresent();
        assertThat(result.warnings()).isEmpty();
        BiasAssertions.assertNear(result, TRUTH);
    }

    /** Three Poisson counts. The second side of the 'or' never leads the severity, and carries most of the probability. */
    @Test
    void anOrInsideAnAndHasBothItsSidesSampled() {
        Experiment tree = Experiment.parse("""
                [model]
                name = "markov-chain"
                event = "a >= 2 and (b >= 14 or c >= 3)"
                horizon = 1
                start = { a = 0, b = 0, c = 0 }
                transitions = [
                  { rate = 0.1, update = { a = "a + 1" } },
                  { rate = 2, update = { b = "b + 1" } },
                  { rate = 0.007, update = { c = "c + 1" } },
                ]
                """).seed(1);

        Result sampled =
                tree.algorithm("importance-sampling").relativeError(0.02).run();

        double b = poissonAtLeast(14, 2);
        double c = poissonAtLeast(3, 0.007);
        BiasAssertions.assertNear(sampled, poissonAtLeast(2, 0.1) * (b + c - b * c));
        assertThat(sampled.routes()).hasSize(2);
    }

    @Test
    void aChainThatReadsTheTimeIsRefusedWithTheReason() {
        Experiment timed = Experiment.parse(COMMON_CAUSE).set("model.event", "down >= 30 and t > 1");

        assertThatThrownBy(timed.algorithm("explore")::run).hasMessageContaining("do not read the time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name = 'queue'", "name = 'tandem-queue'", "name = 'tandem-queue'; horizon = 5"})
    void aBuiltInQueueSolvesToWhatSplittingFinds(String model) {
        Experiment queue = Experiment.parse("[model]\nthreshold = 8\n" + model.replace(';', '\n'))
                .seed(1);
        Result solved = queue.run();

        assertThat(solved.isSolved()).isTrue();
        BiasAssertions.assertNear(
                queue.algorithm("fixed-effort").relativeError(0.01).run(), solved.estimate());
    }
}
