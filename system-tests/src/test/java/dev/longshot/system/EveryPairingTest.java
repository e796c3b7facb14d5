package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Noise;
import dev.longshot.api.Plugin;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in model under every algorithm, on an event so mild that plain sampling gives the reference. */
class EveryPairingTest {
    private static final int PLAIN_PATHS = 60_000;
    private static final String NORMAL = "inputs = { z = { distribution = 'normal', mean = 0, sd = 1, size = 3 } }";
    private static final Map<String, String> MILD = Map.ofEntries(
            Map.entry("brownian-drift", "threshold = 2.5; dt = 0.1"),
            Map.entry("double-well", "beta = 2; start = -0.8; threshold = 1; dt = 0.02"),
            Map.entry("exponential-tail", "threshold = 4"),
            Map.entry("gaussian-tails", "above = 2.5; below = -2"),
            Map.entry("hawkes", "horizon = 6; threshold = 2.5"),
            Map.entry("insurance-ruin", "arrival-rate = 0.5; threshold = 80"),
            Map.entry("ornstein-uhlenbeck", "steps = 20; threshold = 1.6"),
            Map.entry("ornstein-uhlenbeck-2d", "start = [0.2, 0]; inner-radius = 0.15; threshold = 0.8; dt = 0.1"),
            Map.entry("queue", "threshold = 5"),
            Map.entry("self-avoiding-walk", "threshold = 11"),
            Map.entry("tandem-queue", "threshold = 6"),
            Map.entry("triangles", "vertices = 8; edge-probability = 0.3; threshold = 6"),
            Map.entry(
                    "prism",
                    "file = '../examples/backup-power.prism'; property = 'P=? [ F<=400 first > 0 ]'; constants.cells = 1"),
            Map.entry(
                    "jani",
                    "file = '../examples/radio-link.jani'; property = 'P=? [ F<=20 missed > 0 ]'; constants.tolerated = 1"),
            Map.entry("formula", "event = 'sum(z) > 3.4'; " + NORMAL),
            Map.entry(
                    "sde",
                    "event = 'x >= 2'; dt = 0.1; horizon = 1; variables.x = { start = 0, drift = '0', diffusion = '1' }"),
            Map.entry(
                    "markov-chain",
                    "event = 'n >= 5'; stop = 'n == 0'; start.n = 1; transitions = [{ rate = '1', update = { n = 'n + 1' } },"
                            + " { rate = '2', update = { n = 'n - 1' } }]"));

    /** The processes that neither list transitions nor are driven by Gaussians. */
    private static final Set<String> NOT_GAUSSIAN = Set.of("hawkes", "insurance-ruin", "self-avoiding-walk");

    /** Two models need another process, and have tests of their own. */
    static Stream<String> models() {
        return Catalog.installed().all(ModelProvider.class).stream()
                .filter(model -> !model.runsPrograms() && !model.needsParentProcess())
                .map(Plugin::name);
    }

    @ParameterizedTest
    @MethodSource("models")
    void eachAlgorithmIsRightOrSaysWhyNot(String name) {
        String file = "[model]\nname = '" + name + "'\n" + MILD.get(name).replace("; ", "\n");
        Model<?> model = Setup.use(ExperimentDefinition.parse(file), Setup::model);
        double reference = plainSampling(model);
        double referenceError = Math.sqrt((1 - reference) / reference / PLAIN_PATHS);
        assertThat(reference).isBetween(0.005, 0.1);

        for (Estimator estimator : Catalog.installed().all(Estimator.class)) {
            Experiment experiment =
                    Experiment.parse(file).algorithm(estimator.name()).seed(1).relativeError(0.03);
            if (estimator.refusal(model).isPresent()) {
                assertThatThrownBy(experiment::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll(estimator.refusal(model).get(), "These can: ", "crude");
            } else if (estimator.name().equals("importance-sampling") && NOT_GAUSSIAN.contains(name)) {
                assertThatThrownBy(experiment::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("cannot serve");
            } else {
                Result result = experiment.run();
                if (estimator.family() == Estimator.Family.SURROGATE && name.equals("triangles")) {
                    assertThat(result.warnings()).singleElement().asString().contains("does not fit");
                    continue;
                }
                assertThat(result.isComplete()).as("%s", result).isTrue();
                assertThat(Math.log(result.estimate() / reference))
                        .as("%s", result)
                        .isCloseTo(0, within(4 * Math.hypot(result.relativeError(), referenceError)));
            }
        }
    }

    private static <S> double plainSampling(Model<S> model) {
        StochasticProcess<S> process = model.process();
        Noise noise = new FreshNoise(7);
        S state = process.newState();
        int hits = 0;
        for (int path = 0; path < PLAIN_PATHS; path++) {
            process.start(state, noise);
            boolean alive = true;
            while (alive && process.severity(state) < model.threshold()) {
                alive = process.step(state, noise);
            }
            hits += process.severity(state) >= model.threshold() ? 1 : 0;
        }
        return (double) hits / PLAIN_PATHS;
    }
}
