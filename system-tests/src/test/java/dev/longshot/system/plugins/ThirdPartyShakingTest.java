package dev.longshot.system.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Draws;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Noise;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.api.StateShaking;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.output.json.ComparisonJson;
import dev.longshot.runner.output.text.ComparisonText;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.InlineModel;
import dev.longshot.runner.run.reversibility.ShakingSpotCheck;
import dev.longshot.runner.study.Comparison;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run checks that the shakings which are not Longshot's own are reversible. */
class ThirdPartyShakingTest {
    private static final String NOT_REVERSIBLE = "is not reversible";
    private static final String NOT_CHECKED = "could not be checked";
    private static final Model<?> GAUSSIAN = Model.of(Noise::gaussian, 3);

    /** Rotates the Gaussians, and then adds a drift, which is a fault unless it is 0. */
    private record Rotation(double drift) implements ShakingProvider, Shaking {
        @Override
        public String name() {
            return "rotation";
        }

        @Override
        public String summary() {
            return "Rotates Gaussians";
        }

        @Override
        public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
            return this;
        }

        @Override
        public void shake(List<Draws> record, double force, Noise noise) {
            for (Draws draws : record) {
                for (int i = 0; i < draws.size(); i++) {
                    draws.values()[i] = move(draws.values()[i], force, noise);
                }
            }
        }

        double move(double value, double force, Noise noise) {
            return Math.sqrt(1 - force * force) * value + force * (noise.gaussian() + drift);
        }
    }

    /** A Gaussian outcome that shakes its own state. */
    private record SelfShaking(Rotation rotation) implements StochasticProcess<double[]>, StateShaking<double[]> {
        @Override
        public double[] newState() {
            return new double[1];
        }

        @Override
        public void start(double[] state, Noise noise) {
            state[0] = Double.NEGATIVE_INFINITY;
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            state[0] = noise.gaussian();
            return false;
        }

        @Override
        public void copy(double[] from, double[] to) {
            to[0] = from[0];
        }

        @Override
        public double severity(double[] state) {
            return state[0];
        }

        @Override
        public boolean isStatic() {
            return true;
        }

        @Override
        public void shake(double[] state, double force, Noise noise) {
            state[0] = rotation.move(state[0], force, noise);
        }
    }

    private static Experiment experiment(Model<?> model) {
        return Experiment.of(model).algorithm("ips").relativeError(0.1).seed(1).threads(1);
    }

    private static Experiment shakenBy(double drift, Model<?> model) {
        return experiment(model).with(new Rotation(drift)).set("shaking.name", "rotation");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ips", "pop", "subset", "auto"})
    void aRunWarnsOfAShakingThatIsNotReversible(String algorithm) {
        assertThat(shakenBy(0.5, GAUSSIAN).algorithm(algorithm).run().warnings())
                .anySatisfy(warning -> assertThat(warning)
                        .contains("The shaking 'rotation' " + NOT_REVERSIBLE, "changes the law", "'longshot check'"));
    }

    @Test
    void alsoInsideABuiltInShaking() {
        Result result = shakenBy(1, GAUSSIAN)
                .set("shaking.name", "randomized")
                .set("shaking.of", List.of(Map.of("name", "gaussian"), Map.of("name", "rotation")))
                .run();
        assertThat(result.warnings()).anyMatch(text -> text.contains("'randomized' of 'rotation' " + NOT_REVERSIBLE));
    }

    @Test
    void alsoOfAModelThatShakesItsOwnStateUnlessThatGoesUnused() {
        Experiment experiment = experiment(Model.of(new SelfShaking(new Rotation(0.5)), 3));
        assertThat(experiment.run().warnings()).anyMatch(text -> text.contains("own shaking " + NOT_REVERSIBLE));
        assertThat(experiment.set("shaking.name", "gaussian").run().warnings()).isEmpty();
        assertThat(experiment.algorithm("crude").run().warnings()).isEmpty();
    }

    @Test
    void aSoundShakingDrawsNoRemarkAndTheCheckCountsItsSteps() {
        AtomicLong calls = new AtomicLong();
        Model<?> counted = Model.of(noise -> noise.gaussian() + 0 * calls.incrementAndGet(), 3);
        Result result = shakenBy(0, counted).run();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.toJson()).doesNotContain(NOT_CHECKED);
        assertThat(result.steps()).isEqualTo(calls.get());
    }

    /** The check comes before the run without a step limit, and after it with one. */
    @Test
    void theCheckChangesNoDigit() {
        Result before = shakenBy(0, GAUSSIAN).replications(8).run();
        Result after = shakenBy(0, GAUSSIAN).replications(8).stepLimit(1L << 50).run();
        assertThat(after.estimate()).isEqualTo(before.estimate());
        assertThat(after.steps()).isEqualTo(before.steps());
    }

    @Test
    void theCheckKeepsToTheStepLimitAndSaysIfItCouldNotJudge() {
        Result result = shakenBy(0.5, GAUSSIAN).stepLimit(150).run();
        assertThat(result.steps()).isLessThanOrEqualTo(150);
        assertThat(result.warnings()).anyMatch(text -> text.contains(NOT_CHECKED));
    }

    @Test
    void aModelThatRunsAProgramIsCalledLittle() {
        ModelProvider program = new ModelProvider() {
            @Override
            public String name() {
                return "program";
            }

            @Override
            public String summary() {
                return "Stands for a costly model";
            }

            @Override
            public boolean runsPrograms() {
                return true;
            }

            @Override
            public Model<?> create(Settings settings) {
                return GAUSSIAN;
            }
        };
        ExperimentDefinition experiment =
                definition("[model]\nname = 'program'\n[algorithm]\nname = 'subset'\n[shaking]\nname = 'rotation'");
        long steps = Setup.use(experiment.withPlugin(program).allowingExternal(), setup -> {
            ShakingSpotCheck check = ShakingSpotCheck.of(setup, true, new RunControl(), 1);
            check.alone(2000);
            return check.steps();
        });
        assertThat(steps).isBetween(1L, 400L);
    }

    @Test
    void aRunThatEndsAtItsTimeLimitStillWarns() {
        Result result = shakenBy(0.5, GAUSSIAN)
                .relativeError(1e-4)
                .timeLimit(Duration.ofMillis(700))
                .run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(text -> text.contains(NOT_REVERSIBLE));
    }

    @Test
    void aResumedRunFindsTheSame(@TempDir Path folder) {
        Experiment experiment = shakenBy(0.5, GAUSSIAN)
                .set("run.journal", folder.resolve("journal").toString());
        Result first = experiment.run();
        Result resumed = experiment.run();
        assertThat(resumed.warnings()).isEqualTo(first.warnings()).anyMatch(text -> text.contains(NOT_REVERSIBLE));
        assertThat(resumed.steps()).isEqualTo(first.steps());
    }

    @Test
    void compareWarnsForEachAlgorithmThatShakes() {
        Comparison comparison = Comparison.of(
                definition("[model]\nname = 'inline'\n[shaking]\nname = 'rotation'\n[run]\nstep-limit = 20000"),
                progress -> {});
        assertThat(ComparisonText.remarks(comparison))
                .filteredOn(remark -> remark.contains(NOT_REVERSIBLE))
                .map(remark -> remark.split(":", 2)[0])
                .containsExactlyInAnyOrder("ips", "pop", "subset");
        assertThat(comparison.checkSteps()).isBetween(1L, 20_000L);
        assertThat(ComparisonJson.of(comparison)).contains("\"checkSteps\" : " + comparison.checkSteps());
    }

    @Test
    void longshotsOwnShakingsAndModelsCostNothing() {
        String graph = "[model]\nname = 'triangles'\nvertices = 8\nedge-probability = 0.3\nthreshold = 20\n";
        assertThat(stepsOfCheck(graph, new RunControl())).isZero();
        assertThat(stepsOfCheck(graph + "[shaking]\nname = 'random-partial'\nof.name = 'bernoulli'", new RunControl()))
                .isZero();
    }

    @Test
    void aStoppedRunStopsTheCheck() {
        String file = "[model]\nname = 'inline'\n[shaking]\nname = 'rotation'";
        RunControl control = new RunControl();
        assertThat(stepsOfCheck(file, control)).isPositive();
        control.stop();
        assertThat(stepsOfCheck(file, control)).isZero();
    }

    private static ExperimentDefinition definition(String toml) {
        return ExperimentDefinition.parse(toml)
                .withPlugin(new InlineModel(GAUSSIAN))
                .withPlugin(new Rotation(0.5))
                .set("run.seed", 1);
    }

    private static long stepsOfCheck(String toml, RunControl control) {
        return Setup.use(definition(toml), setup -> {
            ShakingSpotCheck check = ShakingSpotCheck.of(setup, true, control, 1);
            check.alone(1_000_000);
            return check.steps();
        });
    }
}
