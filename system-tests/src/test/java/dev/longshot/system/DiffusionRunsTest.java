package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.SeededRuns;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A diffusion through the whole product. */
class DiffusionRunsTest {
    /** The variance of the position at the horizon. */
    private static final double VARIANCE = 0.1 * (1 - Math.pow(0.9, 20)) / (1 - 0.81);

    private static final NormalDistribution POSITION = NormalDistribution.of(0, Math.sqrt(VARIANCE));

    private static Experiment equation(String event) {
        return SeededRuns.model(
                "sde",
                "event = '" + event
                        + "'; horizon = 1; dt = 0.1; variables.x = { start = 0, drift = '-x', diffusion = 1 }");
    }

    @Test
    void autoSteersItAndChecksThatByAnUnlikeMethod() {
        Result result = equation("abs(x) >= 4").run();
        assertThat(result.settings("algorithm")).containsEntry("name", "importance-sampling");
        assertThat(result.warnings()).isEmpty();
        assertThat(result.toJson()).contains("\"ams\"", "\"path\"");
        assertThat(result.toString())
                .contains("the end of its likeliest path", "route 2")
                .doesNotContain("No unlike method");
    }

    @Test
    void autoGoesOnToOtherMethodsWhereNoPathCanBeFound() {
        Map<String, Object> second = Map.of("start", 0, "drift", "-y", "diffusion", 1);
        Result result = equation("floor(8 * hypot(x, y)) >= 28")
                .set("model.variables.y", second)
                .run();
        assertThat(result.settings("algorithm").get("name")).isNotEqualTo("importance-sampling");
        assertThat(result.warnings()).isEmpty();
        assertThat(result.toString()).contains("No path to the event was found");
        BiasAssertions.assertNear(
                result,
                equation("hypot(x, y) >= 3.5")
                        .set("model.variables.y", second)
                        .relativeError(0.01)
                        .run()
                        .estimate());
    }

    @Test
    void autoSteersToAFlatFaceThatNoSlopeShows() {
        Result result = equation("floor(8 * x) >= 28").run();
        assertThat(result.settings("algorithm")).containsEntry("name", "importance-sampling");
        BiasAssertions.assertNear(
                result, equation("x >= 3.5").relativeError(0.005).run().estimate());
    }

    /** A check that is high by chance is repeated at four times the length, so the median run is held to the budget. */
    @Test
    void theShipNeedsNoImportanceFunction() {
        Experiment ship = Experiment.read(Path.of("..", "examples", "ship-roll.toml"));
        List<Result> results =
                LongStream.of(1, 2, 3).mapToObj(seed -> ship.seed(seed).run()).toList();
        assertThat(results.stream().mapToLong(Result::steps).sorted().toArray()[1])
                .isLessThan(10_000_000);
        assertThat(results.get(0).routes().get(0).designPoint().get("angle")).isCloseTo(1.2, within(0.01));
    }

    /** Scouts with inflated noise drive it to 1e17, where no bisection can place the boundary. */
    @Test
    void proportionalGrowthRaisesNoFalseDoubt() {
        Experiment growth = SeededRuns.model(
                        "sde",
                        "event = 'x >= 6 and t >= 1'; horizon = 1; dt = 0.01; variables.x = { start = 1, drift = '0.05 * x', diffusion = '0.3 * x' }")
                .algorithm("importance-sampling")
                .set("run.time-step-check", false)
                .relativeError(0.1);
        for (int seed = 1; seed <= 10; seed++) {
            assertThat(growth.seed(seed).run().warnings()).isEmpty();
        }
    }

    @Test
    void givesAConditionalMeanSamplesAndAReport(@TempDir Path folder) throws IOException {
        Result result = equation("x >= 4 and t >= 1")
                .algorithm("importance-sampling")
                .set("run.conditional", "x")
                .set("run.samples", folder.resolve("paths.csv").toString())
                .set("run.report", folder.resolve("report.html").toString())
                .relativeError(0.02)
                .run();
        BiasAssertions.assertNear(result, POSITION.survivalProbability(4));
        Interval mean = result.conditional().get("x");
        assertThat(mean.value())
                .isCloseTo(
                        VARIANCE * POSITION.density(4) / POSITION.survivalProbability(4),
                        within(mean.high() - mean.low()));
        assertThat(Files.readAllLines(folder.resolve("paths.csv"))).hasSizeGreaterThan(1000);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("The likeliest path of route 1", "At half the step");
    }

    @Test
    void aLoneReplicationGivesItsOwnIntervalOnAnyNumberOfThreads() {
        Experiment lone =
                equation("x >= 4 and t >= 1").algorithm("importance-sampling").replications(1);
        Result result = lone.run();
        BiasAssertions.assertNear(result, POSITION.survivalProbability(4));
        assertThat(lone.threads(3).run().interval()).isEqualTo(result.interval());
    }

    @Test
    void saysThatAnImportanceFunctionHasNoEffectUnlessItIsTheOneThatAutoNames() {
        Experiment steered = equation("x >= 4").algorithm("importance-sampling");
        assertThat(steered.set("importance.name", "severity").run().warnings()).isEmpty();
        assertThat(steered.set("importance.name", "learned").run().warnings())
                .containsExactly("The table [importance] has no effect on 'importance-sampling'.");
    }

    @Test
    void aVariableDoesNotReplaceTheStepsOfAPath() {
        Result result = SeededRuns.model(
                        "sde",
                        "event = 'step >= 6'; horizon = 1; dt = 0.1; variables.step = { start = 0, diffusion = 1 }")
                .algorithm("importance-sampling")
                .run();
        assertThat(result.routes().get(0).designPoint())
                .containsEntry("step", 10.0)
                .containsKey("model.step");
    }

    /** The chance of reaching 3.2 comes from quadrature. */
    @Test
    void givesAQuantile() {
        double probability = 2.5131e-6;
        Interval quantile = equation("x >= 3.5")
                .algorithm("importance-sampling")
                .set("run.quantile", probability)
                .run()
                .quantile()
                .orElseThrow();
        assertThat(quantile.value()).isCloseTo(3.2, within(quantile.high() - quantile.low()));
    }

    @Test
    void aStepLimitIsKept() {
        for (long limit : List.of(300L, 5000L, 40_000L)) {
            assertThat(equation("x >= 4")
                            .algorithm("importance-sampling")
                            .relativeError(0.002)
                            .stepLimit(limit)
                            .run())
                    .matches(result -> !result.isComplete() && result.steps() <= limit);
        }
    }
}
