package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Degenerate problems, limits and failures, under every algorithm. */
class DegenerateCasesTest {
    private static final RandomWalk WALK = new RandomWalk();

    private static Experiment of(Model<?> model, String algorithm) {
        return Experiment.of(model).algorithm(algorithm).seed(1);
    }

    private static final class ClosableWalk extends RandomWalk implements AutoCloseable {
        private volatile boolean isClosed;

        @Override
        public void close() {
            isClosed = true;
        }
    }

    /** A process whose state is one number, starting at 0. */
    private static Model<double[]> process(double threshold, BiPredicate<double[], Noise> step) {
        return Model.of(
                new StochasticProcess<double[]>() {
                    @Override
                    public double[] newState() {
                        return new double[1];
                    }

                    @Override
                    public void start(double[] state, Noise noise) {
                        state[0] = 0;
                    }

                    @Override
                    public boolean step(double[] state, Noise noise) {
                        return step.test(state, noise);
                    }

                    @Override
                    public void copy(double[] from, double[] to) {
                        to[0] = from[0];
                    }

                    @Override
                    public double severity(double[] state) {
                        return state[0];
                    }
                },
                threshold);
    }

    private static void assertRight(Result result, double truth) {
        assertThat(result.isComplete()).as(result.toString()).isTrue();
        assertThat(Math.log(result.estimate() / truth)).isCloseTo(0, within(4.5 * result.relativeError()));
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void digitsAndStepsDoNotDependOnThreads(String algorithm) {
        for (boolean alone : List.of(false, true)) {
            RandomWalk walk = new RandomWalk();
            Experiment experiment =
                    alone ? of(Model.of(walk, 7), algorithm).replications(1) : of(Model.of(walk, 7), algorithm);
            Result one = experiment.threads(1).run();
            assertThat(one.steps()).isEqualTo(walk.stepsThenReset());
            Result three = experiment.threads(3).run();
            assertThat(three.steps()).isEqualTo(walk.steps()).isEqualTo(one.steps());
            assertThat(three.interval()).isEqualTo(one.interval());
            assertThat(three.tail()).isEqualTo(one.tail());
        }
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void anEventAtTheStartGivesOne(String algorithm) {
        Result result = of(WALK.toReach(1), algorithm).run();
        assertThat(result.isComplete()).isTrue();
        assertThat(result.estimate()).isEqualTo(1);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void anImpossibleEventNamesTheLevelReached(String algorithm) {
        Model<?> capped = process(5, (state, noise) -> noise.uniform() < 0.5 && ++state[0] < 3);
        Result result = of(capped, algorithm).stepLimit(3_000_000).run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.estimate()).isZero();
        assertThat(result.interval().high()).isPositive();
        assertThat(result.warnings().get(0)).containsPattern("level [23]");
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void aConstantImportanceOnlyCostsTime(String algorithm) {
        Model<?> jump = process(1, (state, noise) -> {
            state[0] = noise.uniform() < 0.01 ? Double.POSITIVE_INFINITY : 0;
            return noise.uniform() < 0.5;
        });
        assertRight(of(jump, algorithm).run(), 0.01 / (1 - 0.99 * 0.5));
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_STATIC)
    void infiniteSeveritiesAreOrdinary(String algorithm) {
        StaticModel model = noise -> {
            double z = noise.gaussian();
            return z < 0.5 ? Double.NEGATIVE_INFINITY : z > 3 ? Double.POSITIVE_INFINITY : z;
        };
        Result result = of(Model.of(model, 100), algorithm).run();
        if (algorithm.equals("surrogate") && !result.isComplete()) {
            assertThat(result.warnings()).singleElement().asString().contains("does not fit");
        } else {
            assertRight(result, 1.349898e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"ams,particles", "fixed-effort,effort", "ips,particles", "subset,particles", "pop,length"})
    void tenParticlesNeverBreak(String algorithm, String size) {
        Experiment experiment =
                of(WALK.toReach(6), algorithm).set("algorithm." + size, 10).threads(1);
        Experiment planned = experiment;
        for (Map.Entry<String, Object> setting :
                experiment.replications(2).run().settings("algorithm").entrySet()) {
            planned = planned.set("algorithm." + setting.getKey(), setting.getValue());
        }
        for (int seed = 0; seed < 1000; seed++) {
            Result result = planned.seed(seed).replications(1 + seed % 2).run();
            Interval interval = result.interval();
            assertThat(interval.value()).isBetween(interval.low(), interval.high());
            assertThat(interval.high()).isPositive().isLessThanOrEqualTo(1);
            assertThat(result.relativeError()).isNotNaN();
            assertThat(result + result.toJson()).doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void aStepLimitIsKept(String algorithm) {
        Result result = of(WALK.toReach(8), algorithm)
                .relativeError(1e-4)
                .stepLimit(1_000_000)
                .run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.steps()).isBetween(700_000L, 1_000_000L);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("step limit"));
        assertThat(Math.log(result.estimate() / WALK.probability(8))).isCloseTo(0, within(5 * result.relativeError()));
    }

    @Test
    void aTimeLimitOrAnInterruptEndsARunThatCouldNot() {
        Experiment endless = of(WALK.toReach(10), "crude").relativeError(1e-9);
        assertThat(endless.timeLimit(Duration.ofMillis(200)).run().warnings())
                .anyMatch(text -> text.contains("time limit"));
        Thread.currentThread().interrupt();
        Result interrupted = endless.run();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupted.warnings()).anyMatch(text -> text.contains("interrupted"));
    }

    @ParameterizedTest
    @MethodSource(InstalledAlgorithms.FOR_PATHS)
    void aFaultyModelIsNamedWithItsSeed(String algorithm) {
        Model<?> throwing = process(9, (state, noise) -> noise.uniform() < 0.5 && 1 / (8 - (int) ++state[0]) >= 0);
        Model<?> undefined = process(9, (state, noise) -> {
            state[0] = state[0] == 7 ? Double.NaN : state[0] + 1;
            return noise.uniform() < 0.5;
        });
        Model<?> endless = process(9, (state, noise) -> true);
        Map.of(throwing, "ArithmeticException", undefined, "NaN", endless, "had not ended after 100000 steps")
                .forEach((model, cause) -> assertThatThrownBy(() ->
                                of(model, algorithm).set("run.path-limit", 1e5).run())
                        .isInstanceOf(FailureException.class)
                        .hasMessageContainingAll("'inline'", "seed 1", "replication", cause));
    }

    @Test
    void aRunLeavesTheCallersModelOpen() {
        ClosableWalk walk = new ClosableWalk();
        assertRight(of(Model.of(walk, 8), "ams").run(), WALK.probability(8));
        assertThat(walk.isClosed).isFalse();
    }

    @Test
    void aLateFailureNamesTheSameReplicationOnAnyThreads() {
        Experiment experiment = of(Model.of(noise -> Math.sqrt(3.9 + noise.gaussian()), 3), "crude")
                .set("algorithm.paths", 100)
                .replications(100_000);
        String message = catchThrowable(() -> experiment.threads(1).run()).getMessage();
        assertThat(message).containsPattern("seed 1, replication \\d+");
        assertThatThrownBy(() -> experiment.threads(4).run()).hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource({"ams,particles,kill,9", "subset,particles,level-probability,0.01"})
    void oneSurvivorCarriesOn(String algorithm, String size, String key, double value) {
        Model<?> climb = process(1.5, (state, noise) -> (state[0] += noise.gaussian() - 1) > -1);
        Result plain = of(climb, "crude").relativeError(0.01).run();
        Result result = of(climb, algorithm)
                .set("algorithm." + size, 10)
                .set("algorithm." + key, value)
                .relativeError(0.03)
                .run();
        assertThat(result.isComplete()).isTrue();
        if (algorithm.equals("subset")) {
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("bias"));
        } else {
            assertRight(result, plain.estimate());
        }
    }
}
