package dev.longshot.system.models;

import static dev.longshot.fixtures.runs.SeededRuns.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Model;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Processes of lambdas, under the built-in algorithms. */
class ImmutableProcessTest {
    private static final ImmutableProcess<Integer> QUEUE = ImmutableProcess.of(
            noise -> 1, (jobs, noise) -> Math.max(0, jobs + (noise.uniform() < 0.3 ? 1 : -1)), jobs -> jobs);

    private record Point(double x, int time) {}

    private static Experiment seeded(Model<?> model) {
        return Experiment.of(model).seed(1).threads(2);
    }

    @ParameterizedTest
    @CsvSource({"auto, 15", "ams, 15", "fixed-effort, 15", "ips, 8"})
    void findsTheGamblersRuin(String algorithm, int threshold) {
        double exact = (7.0 / 3 - 1) / (Math.pow(7.0 / 3, threshold) - 1);
        assertFinds(
                exact,
                seeded(Model.of(QUEUE.until(jobs -> jobs == 0), threshold)).algorithm(algorithm),
                0.02);
    }

    @Test
    void isSteeredAsADiffusionThroughItsObservables() {
        ImmutableProcess<Point> walk = ImmutableProcess.of(
                        noise -> new Point(0, 0),
                        (point, noise) -> new Point(point.x() + noise.asRandom().nextGaussian(), point.time() + 1),
                        point -> point.time() == 16 ? point.x() : Double.NEGATIVE_INFINITY)
                .until(point -> point.time() == 16)
                .observing("x", Point::x)
                .observing("time", Point::time);

        assertFinds(
                NormalDistribution.of(0, 4).survivalProbability(24),
                seeded(Model.of(walk, 24)).algorithm("importance-sampling"),
                0.01);
    }

    @Test
    void hasASteadyState() {
        assertFinds(Math.pow(3.0 / 7, 15), seeded(Model.steadyState(QUEUE.observing("jobs", jobs -> jobs), 15)), 0.02);
    }

    @Test
    void aPathThatEndsAtItsStartTakesNoStepAndNeitherDoesItsCopy() {
        ImmutableProcess<Integer> process = QUEUE.until(jobs -> jobs == 1).until(jobs -> jobs == 5);
        ImmutableProcess.Holder<Integer> path = process.newState();
        ImmutableProcess.Holder<Integer> copy = process.newState();
        process.start(path, SuppliedNoise.scripted());
        process.copy(path, copy);

        assertThat(process.step(copy, SuppliedNoise.scripted())).isFalse();
        assertThat(copy.state()).isEqualTo(1);
    }

    @Test
    void aRunStopsIfAStepChangesItsState() {
        ImmutableProcess<double[]> walk = ImmutableProcess.of(
                        noise -> new double[1],
                        (position, noise) -> {
                            position[0] += noise.gaussian() - 1;
                            return position.clone();
                        },
                        position -> position[0])
                .until(position -> position[0] < -1);

        assertThatThrownBy(() -> seeded(Model.of(walk, 8)).algorithm("ams").run())
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("step must return a new one");
    }

    @Test
    void aRunStopsIfAStepChangesWhatTheSeverityDoesNotRead() {
        record Walker(double[] position, double last, int time) {}
        ImmutableProcess<Walker> walk = ImmutableProcess.of(
                        noise -> new Walker(new double[1], 0, 0),
                        (walker, noise) -> {
                            walker.position()[0] += noise.gaussian();
                            return new Walker(walker.position(), walker.position()[0], walker.time() + 1);
                        },
                        Walker::last)
                .until(walker -> walker.time() == 25);

        assertThatThrownBy(() -> seeded(Model.of(walk, 30)).run())
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("the same state and draws gave two paths");
    }

    @Test
    void refusesTwoObservablesOfOneName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QUEUE.observing("jobs", jobs -> jobs).observing("jobs", jobs -> 0))
                .withMessageContaining("'jobs'");
    }
}
