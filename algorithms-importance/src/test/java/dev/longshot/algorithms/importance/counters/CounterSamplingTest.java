package dev.longshot.algorithms.importance.counters;

import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static dev.longshot.fixtures.runs.BiasAssertions.assertUnbiased;
import static dev.longshot.fixtures.runs.SeededRuns.withPlanOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

class CounterSamplingTest {
    private static final double WITHOUT_SHOCKS = 19e-14;

    private record Timed(int failed, double time) {}

    private record Cooled(int failed, boolean isHot) {}

    private static Experiment sampled(Model<?> model) {
        return Experiment.of(model)
                .algorithm("importance-sampling")
                .seed(1)
                .threads(1)
                .relativeError(0.02);
    }

    /** A walk from 1 that ends at 0. */
    private static Model<?> walk(double up, int top) {
        return Model.of(
                ImmutableProcess.of(noise -> 1, (n, noise) -> n + (noise.uniform() < up ? 1 : -1), n -> n)
                        .until(n -> n == 0)
                        .observing("n", n -> n),
                top);
    }

    private static double ruin(double up, double top) {
        double odds = (1 - up) / up;
        return (odds - 1) / (Math.pow(odds, top) - 1);
    }

    @Test
    void theEstimateAndTheTailCurveAreUnbiased() {
        assertUnbiased(sampled(walk(1e-4, 5)), 5, severity -> ruin(1e-4, Math.max(1, Math.ceil(severity))));
    }

    @Test
    void aLoneReplicationHasAnHonestError() {
        assertNear(
                sampled(walk(1e-4, 5))
                        .replications(1)
                        .set("algorithm.samples", 10_000)
                        .run(),
                ruin(1e-4, 5));
    }

    /** The cooler is lost on a thin slice in the middle of the draw, and the severity stays as it is. */
    private static Cooled coolerOrFailure(Cooled state, Noise noise) {
        double draw = noise.uniform();
        if (state.isHot()) {
            return new Cooled(draw < 1e-3 ? state.failed() + 1 : 0, true);
        }
        return draw < 0.3
                ? state
                : draw < 0.3 + 1e-10
                        ? new Cooled(state.failed(), true)
                        : new Cooled(draw > 1 - 1e-8 ? state.failed() + 1 : 0, false);
    }

    @Test
    void aRareJumpThatLeavesTheSeverityAloneIsTaken() {
        var process = ImmutableProcess.of(
                        noise -> new Cooled(1, false), CounterSamplingTest::coolerOrFailure, Cooled::failed)
                .until(state -> state.failed() == 0)
                .observing("failed", Cooled::failed)
                .observing("hot", state -> state.isHot() ? 1 : 0);

        assertNear(sampled(Model.of(process, 3)).run(), Math.pow(1e-8 / 0.7, 2) + 1e-10 / 0.7 * 1e-6);
    }

    @Test
    void racingClocksAreHurriedBeforeAHorizon() {
        var process = ImmutableProcess.<Timed>of(
                        noise -> new Timed(0, 0),
                        (state, noise) -> {
                            double time =
                                    state.time() + Math.min(noise.exponential() / 2e-3, noise.exponential() / 1e-3);
                            return time < 10 ? new Timed(state.failed() + 1, time) : new Timed(state.failed(), 10);
                        },
                        Timed::failed)
                .until(state -> state.time() >= 10)
                .observing("failed", Timed::failed)
                .observing("time", Timed::time);

        assertNear(sampled(Model.of(process, 8)).relativeError(0.03).run(), RegularizedGamma.P.value(8, 0.03));
    }

    @Test
    void aTableRepeatsItsRunAndIsRefusedForAnotherModel() {
        Result first = sampled(walk(1e-3, 4)).run();

        assertThat(withPlanOf(first, sampled(walk(1e-3, 4))).run().estimate()).isEqualTo(first.estimate());
        for (Model<?> other : List.of(walk(2e-3, 4), walk(1e-3, 5))) {
            assertThatThrownBy(withPlanOf(first, sampled(other))::run)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("another model");
        }
    }

    @Test
    void aJumpToNoStateIsRefused() {
        Experiment planned = withPlanOf(sampled(walk(1e-3, 4)).run(), sampled(walk(1e-3, 4)));
        Map<String, ?> state =
                Map.of("counters", List.of(1, 1), "log-chances", List.of(-9), "jumps", List.of(List.of(7, 0, -14, -3)));

        assertThatThrownBy(planned.set("algorithm.jumps.states", List.of(state))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no jump of this table");
    }

    @Test
    void itRefusesAStateThatItCannotSee() {
        var process = ImmutableProcess.<Timed>of(
                        noise -> new Timed(1, 0),
                        (state, noise) -> new Timed(state.failed() + (state.time() < 0.3 ? 1 : -1), noise.uniform()),
                        Timed::failed)
                .until(state -> state.failed() == 0)
                .observing("failed", Timed::failed);

        assertThatThrownBy(sampled(Model.of(process, 30))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("whole state");
    }

    /** Returns 20 days, on each of which a function gives the next count. */
    private static Model<?> daily(ToIntBiFunction<Timed, Noise> next, int top) {
        return Model.of(
                ImmutableProcess.<Timed>of(
                                noise -> new Timed(0, 0),
                                (state, noise) -> new Timed(next.applyAsInt(state, noise), state.time() + 1),
                                Timed::failed)
                        .until(state -> state.time() >= 20)
                        .observing("failed", Timed::failed)
                        .observing("time", Timed::time),
                top);
    }

    private static ToIntBiFunction<Timed, Noise> failuresAmong(int parts) {
        return (state, noise) -> (int) DoubleStream.generate(noise::uniform)
                .limit(parts)
                .filter(draw -> draw < 1e-5)
                .count();
    }

    @Test
    void everyPairOfRareDrawsInAStepIsTaken() {
        assertNear(sampled(daily(failuresAmong(6), 2)).run(), 20 * 15 * 1e-10);
    }

    @Test
    void itGivesUpWhereItCannotFindEveryJump() {
        Map<String, Model<?>> byReason = Map.of(
                "more than 64 jumps", daily(failuresAmong(14), 2),
                "more than 32 draws", daily(failuresAmong(48), 1),
                "at a late time",
                        daily(
                                (state, noise) -> noise.uniform() < 1e-8 && state.time() >= 10
                                        ? 5
                                        : noise.uniform() < 0.02 ? state.failed() + 1 : 0,
                                5));

        byReason.forEach(CounterSamplingTest::assertGivesUp);
    }

    private static void assertGivesUp(String reason, Model<?> model) {
        Result result = sampled(model).run();
        assertThat(result.isComplete()).as("complete, at %s", result.estimate()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains(reason));
    }

    /** The event is a shock, or two failures in a row, whose probability is {@link #WITHOUT_SHOCKS}. */
    private static Model<?> shocked(BiPredicate<Timed, Noise> isShock) {
        return daily(
                (state, noise) -> isShock.test(state, noise) ? 2 : noise.uniform() < 1e-7 ? state.failed() + 1 : 0, 2);
    }

    @Test
    void theThinnestSliceIsSampledToItsEnds() {
        for (double from : new double[] {0.35, 0.45, 0.55}) {
            Model<?> model = daily(
                    (state, noise) -> {
                        double draw = noise.uniform();
                        return draw < from ? 0 : draw < from + 1e-12 ? 2 : 1;
                    },
                    2);

            assertNear(sampled(model).relativeError(0.004).run(), 20e-12);
        }
    }

    @Test
    void aJumpOfTheLastDaysIsNoticed() {
        assertGivesUp("at a late time", shocked((state, noise) -> noise.uniform() < 1e-8 && state.time() >= 18));
    }

    @Test
    void aRareJumpThatGrowsFarLikelierIsNoticed() {
        assertGivesUp(
                "at a late time", shocked((state, noise) -> noise.uniform() < 1e-12 * Math.pow(1 + state.time(), 3)));
    }

    @Test
    void aRareJumpThatGrowsALittleIsSampled() {
        Model<?> model = shocked((state, noise) -> noise.uniform() < 1e-12 * (10 + state.time()));

        assertNear(sampled(model).run(), 390e-12 + WITHOUT_SHOCKS);
    }

    @Test
    void aStateThatBeginsBetweenTwoLateScansIsNoticed() {
        var process = ImmutableProcess.<Timed>of(
                        noise -> new Timed(0, 0),
                        (state, noise) -> new Timed(
                                noise.uniform() < (state.time() < 10 ? 1e-12 : 1e-8) ? 1 : 0, state.time() + 1),
                        Timed::failed)
                .until(state -> state.time() >= 20)
                .observing("winter", state -> state.time() < 10 ? 0 : 1)
                .observing("time", Timed::time);

        assertGivesUp("at a late time", Model.of(process, 1));
    }

    @Test
    void aJumpThatTwoDrawsDecideTogetherIsNoticed() {
        assertGivesUp("several draws together", shocked((state, noise) -> noise.gaussian() + noise.gaussian() > 9));
        assertGivesUp("several draws together", shocked((state, noise) -> noise.uniform() * noise.uniform() < 1e-12));
    }

    @Test
    void anAccidentThatUsuallyEndsThePathIsFollowed() {
        var process = ImmutableProcess.<Timed>of(
                        noise -> new Timed(0, 0),
                        (state, noise) -> {
                            double draw = noise.uniform();
                            int failed = draw < 1e-4 ? (noise.uniform() < 1e-6 ? 1 : -1) : draw > 1 - 1e-11 ? 1 : 0;
                            return new Timed(failed, state.time() + 1);
                        },
                        Timed::failed)
                .until(state -> state.failed() < 0 || state.time() >= 20)
                .observing("failed", Timed::failed)
                .observing("time", Timed::time);

        assertNear(sampled(Model.of(process, 1)).run(), 1.1e-10 * (1 - Math.pow(1 - 1e-4, 20)) / 1e-4);
    }

    private static Model<?> throwing(DoublePredicate onDraw, double shock) {
        return shocked((state, noise) -> {
            if (onDraw.test(noise.uniform())) {
                throw new IllegalStateException("no such pump");
            }
            return noise.uniform() < shock;
        });
    }

    @Test
    void aFailureOfTheModelIsIgnoredOnlyIfNegligible() {
        assertGivesUp("no such pump", throwing(draw -> draw < 1e-9, 1e-9));
        assertNear(sampled(throwing(draw -> draw < 1e-14, 1e-8)).run(), 20e-8);
        assertNear(sampled(throwing(draw -> draw == Math.nextDown(1.0), 0)).run(), WITHOUT_SHOCKS);
    }

    @Test
    void aTableIsRefusedForAModelThatDiffersOnlyFarOut() {
        DoubleFunction<Experiment> withShock = chance -> sampled(daily(
                        (state, noise) -> noise.uniform() < chance && state.failed() == 9
                                ? 14
                                : noise.uniform() < 0.02 ? state.failed() + 1 : 0,
                        14))
                .relativeError(0.2);

        assertThatThrownBy(withPlanOf(withShock.apply(0).run(), withShock.apply(1e-9))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another model");
    }

    @Test
    void aGaussianWalkIsSteeredThoughItShowsOnlyItsDay() {
        var process = ImmutableProcess.<Timed>of(
                        noise -> new Timed(0, 0),
                        (state, noise) -> new Timed(state.failed() + 1, state.time() + noise.gaussian() - 1),
                        Timed::time)
                .until(state -> state.failed() >= 30)
                .observing("day", Timed::failed);

        assertThat(sampled(Model.of(process, 12)).relativeError(0.1).run().settings("algorithm"))
                .containsKey("steering");
    }
}
