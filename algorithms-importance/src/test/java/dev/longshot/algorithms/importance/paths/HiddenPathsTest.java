package dev.longshot.algorithms.importance.paths;

import static dev.longshot.algorithms.importance.paths.SteeringPilotTest.DEVIATION;
import static dev.longshot.algorithms.importance.paths.SteeringPilotTest.DT;
import static dev.longshot.algorithms.importance.paths.SteeringPilotTest.assertFinds;
import static dev.longshot.algorithms.importance.paths.SteeringPilotTest.atTimeOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.EventBranches;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes and hitting times that the first likeliest path does not lead to. */
class HiddenPathsTest {
    private static final GridRecursion REVERTING = new GridRecursion(DT, 0, (x, t) -> -x, x -> 1);

    @Test
    void countsEveryPeakOfTheNoise() {
        GridRecursion periodic = new GridRecursion(
                0.1, 0, (x, t) -> -x, (x, t) -> 0.4 + 0.8 * Math.pow(Math.max(0, Math.sin(t / 2)), 2));
        assertFinds(
                periodic.probability(-4, t -> 5, 450),
                periodic.process().until(45).steeredTo(5));
        GridRecursion bursts = new GridRecursion(
                DT,
                0,
                (x, t) -> -2 * x,
                (x, t) -> Math.abs(t - 1.3) < 0.12 ? 1.2 : Math.abs(t - 8.1) < 0.07 ? 1.5 : 0.4);
        assertFinds(
                bursts.probability(-3, t -> 3, 200), bursts.process().until(10).steeredTo(3));
    }

    /** A path that is moved in time misses the burst and falls short, where the severity shows only the other variable. */
    @ParameterizedTest(name = "the margin is at most {0}")
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 0})
    void followsAHiddenRouteThroughTheTimesAfterABurst(double cap) {
        GridRecursion burst = new GridRecursion(DT, 0, (x, t) -> -0.02 * x, (x, t) -> t > 3.4 && t < 3.7 ? 3 : 0.5);
        EulerProcess both = new EulerProcess(
                        DT, state -> Math.max(state[0] / 6.3 - 1, Math.min(cap, 300 * (state[1] / 15 - 1))))
                .reverting()
                .variable(
                        0, state -> -0.02 * state[1], state -> burst.diffusion().applyAsDouble(state[1], state[2]));
        assertEverySeedFinds(
                REVERTING.probability(-4, t -> 6.3, 80) + burst.probability(-6, t -> 15, 80), both.until(4));
    }

    @Test
    void followsAHiddenLimitThatMovesWithTime() {
        EulerProcess both =
                new EulerProcess(DT, state -> Math.max(state[0] - 5, 60 * (state[1] - 4.3 - 0.2 * state[2])));
        assertEverySeedFinds(
                REVERTING.probability(-4, t -> 5, 120) + REVERTING.probability(-4, t -> 4.3 + 0.2 * t, 120),
                both.reverting().reverting().until(6));
    }

    /** The likeliest paths to the last three branches differ only in their size and their time. */
    @Test
    void findsEachBranchThatIsBrieflyNearerThanAnotherInItsDirection() {
        DoubleUnaryOperator early = t -> 4.5 + 10 * Math.pow(t - 3, 2);
        DoubleUnaryOperator late = t -> 4.55 + 10 * Math.pow(t - 7, 2);
        Function<double[], double[]> margins = state -> new double[] {
            state[0] - 5,
            state[1] - 5.5,
            state[1] - early.applyAsDouble(state[2]),
            state[1] - late.applyAsDouble(state[2])
        };
        class FourBranches extends EulerProcess implements EventBranches<double[]> {
            FourBranches() {
                super(DT, state -> Arrays.stream(margins.apply(state)).max().orElseThrow());
            }

            @Override
            public double[] branchSeverities(double[] state) {
                return margins.apply(state);
            }
        }
        DoubleUnaryOperator lowest = t -> Math.min(5.5, Math.min(early.applyAsDouble(t), late.applyAsDouble(t)));
        assertEverySeedFinds(
                REVERTING.probability(-4, t -> 5, 160) + REVERTING.probability(-4, lowest, 160),
                new FourBranches().reverting().reverting().until(8));
    }

    /** The path without noise is as far from the event in the window as outside it. */
    @Test
    void findsAWindowBetweenTheTimesThatAreTried() {
        DoubleUnaryOperator withinWindow = t -> 0.27 - Math.abs(t - 2.25);
        EulerProcess windowed =
                new EulerProcess(DT, state -> Math.min(state[0] / 4.5 - 1, withinWindow.applyAsDouble(state[1]) / 9));
        assertFinds(
                REVERTING.probability(-4, t -> withinWindow.applyAsDouble(t) > 0 ? 4.5 : 7, 50),
                windowed.reverting().until(5).steeredTo(0));
    }

    @Test
    void warnsOfALimitBehindAYesOrNoHoweverSlowlyItMoves() {
        EulerProcess tripping = new EulerProcess(DT, state -> state[0] >= 4.5 + 0.001 * state[1] ? 1 : -1);

        assertThat(tripping.reverting()
                        .until(10)
                        .steeredTo(0)
                        .relativeError(0.1)
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("Scouts have reached"));
    }

    @Test
    void warnsOfAMovingLimitBehindAYesOrNo() {
        EulerProcess tripping = new EulerProcess(
                DT, state -> state[0] >= 4.5 + 0.2 * state[1] ? 9 : state[0] - 4.4 - 10 * Math.pow(state[1] - 1, 2));

        assertThat(tripping.reverting()
                        .until(5)
                        .steeredTo(0)
                        .relativeError(0.1)
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("Scouts have reached"));
    }

    /** Whether a route is lost depends on the times at which scouts happen to meet it. */
    private static void assertEverySeedFinds(double truth, EulerProcess process) {
        for (int seed = 1; seed <= 6; seed++) {
            BiasAssertions.assertNear(
                    process.steeredTo(0).seed(seed).relativeError(0.03).run(), truth);
        }
    }

    /** The second variable counts only beyond 3, and then carries nearly all of the probability. */
    @Test
    void findsARouteThatTheSeverityDoesNotPointTo() {
        double truth = 0;
        for (double y = -5 + 0.0005; y < 5; y += 0.001) {
            double density = Math.exp(-Math.pow(y / DEVIATION, 2) / 2) / DEVIATION / Math.sqrt(2 * Math.PI);
            truth += 0.001 * density * GridRecursion.tail((4.2 - 10 * Math.max(0, y - 3)) / DEVIATION);
        }
        EulerProcess hinged =
                new EulerProcess(DT, state -> atTimeOne(state[0] + 10 * Math.max(0, state[1] - 3) - 4.2, state[2]));
        assertFinds(truth, hinged.reverting().reverting().until(1).steeredTo(0));
    }

    @Test
    void findsAFaceBehindAYesOrNo() {
        EulerProcess tripping = new EulerProcess(
                DT, state -> state[0] - state[1] < -4 * Math.sqrt(2) ? 9 : (state[0] + state[1]) / Math.sqrt(2));
        assertFinds(
                REVERTING.probability(-4, t -> 4, 20) + REVERTING.probability(-4, t -> 4.1, 20),
                tripping.reverting().reverting().until(1).steeredTo(4.1));
    }

    @Test
    void findsAFaceThatCountsOnlyAtTheHorizon() {
        EulerProcess late = new EulerProcess(DT, state -> state[1] > 3.9 && state[2] > 0.999 ? 9 : state[0]);
        assertFinds(
                REVERTING.probability(-4, t -> 4, 20) + GridRecursion.tail(3.9 / DEVIATION),
                late.reverting().reverting().until(1).steeredTo(4));
    }

    @Test
    void crossesAZoneWithoutDrift() {
        GridRecursion dead =
                new GridRecursion(0.04, 0, (x, t) -> -6 * Math.max(0, x - 2) - 6 * Math.min(0, x + 1), x -> 0.9);
        Result result = dead.process().until(16).steeredTo(3.5).run();
        BiasAssertions.assertNear(result, dead.probability(-3, t -> 3.5, 400));
        assertThat(result.steps()).isLessThan(4_000_000);
    }

    @Test
    void countsEveryLossOfStiffness() {
        GridRecursion softening =
                new GridRecursion(DT, 0, (x, t) -> -x * (4 - 6 * Math.exp(-8 * Math.pow(t % 9 - 2, 2))), x -> 0.6);
        assertFinds(
                softening.probability(-6, t -> 3, 440),
                softening.process().until(22).steeredTo(3));
    }

    /** The event holds if either variable gets far enough. The slow one shows only in its last 1%. */
    @Test
    void findsASlowRouteBesideAFastOne() {
        GridRecursion fast = new GridRecursion(DT, 0, (x, t) -> -5 * x, x -> 1);
        GridRecursion slow = new GridRecursion(DT, 0, (x, t) -> 0, x -> 0.1);
        EulerProcess both = new EulerProcess(DT, state -> Math.max(state[0], 2 + 300 * (state[1] - 1.4)))
                .variable(0, state -> -5 * state[0], state -> 1)
                .variable(0, state -> 0, state -> 0.1);
        BiasAssertions.assertNear(
                both.until(10).steeredTo(2).run(),
                fast.probability(-2, t -> 2, 200) + slow.probability(-1, t -> 1.4, 200));
    }

    /**
     * Filtered noise with an envelope shakes an oscillator, and many paths only graze the threshold. The reference comes from
     * sampling the half-spaces of the exact Gaussian law, and has an error of 0.3%.
     */
    @Test
    void keepsThePathsThatGrazeTheEvent() {
        EulerProcess shaken = new EulerProcess(0.025, state -> Math.abs(state[2]))
                .variable(0, state -> state[1], null)
                .variable(0, state -> -36 * state[0] - 7 * state[1], state -> 1)
                .variable(0, state -> state[3], null)
                .variable(
                        0,
                        state -> -9 * state[2]
                                - 0.9 * state[3]
                                + (36 * state[0] + 7 * state[1]) * Math.exp(-Math.pow(state[4] - 3, 2)),
                        null);
        assertFinds(4.063e-8, shaken.until(8).steeredTo(1.42));
    }

    /** The second variable grows, and its limit with it, so the faces that scouts find are not the event's. */
    @Test
    void warnsOfAFaceThatNoRouteReaches() {
        EulerProcess moving = new EulerProcess(
                        0.02, state -> (1 + state[1]) * Math.exp(-0.3 * state[2]) >= 6 ? 9 : state[0])
                .reverting()
                .variable(0, state -> 0.3 * (1 + state[1]), state -> 0.3 * (1 + state[1]));

        assertThat(moving.until(1).steeredTo(4.2).relativeError(0.1).run().warnings())
                .anyMatch(warning -> warning.contains("Scouts have reached"));
    }
}
