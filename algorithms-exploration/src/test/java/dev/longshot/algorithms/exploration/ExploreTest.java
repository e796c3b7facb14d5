package dev.longshot.algorithms.exploration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.fixtures.DenseChain;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.testkit.Contracts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreTest {
    private static Experiment explore(Model<?> model) {
        return Experiment.of(model).algorithm("explore").seed(1).threads(1);
    }

    private static void assertSolved(Result result, double log10Truth, double error) {
        assertThat(result.isSolved()).as("%s", result).isTrue();
        assertThat(result.isComplete()).isTrue();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.log10Bounds()).contains(result.log10Interval());
        assertThat(log10Truth)
                .isBetween(result.log10Interval().low(), result.log10Interval().high());
        assertThat(result.relativeError()).isLessThan(error);
    }

    /** A count that rises at rate 1, so that it is Poisson. */
    private static VectorChain counter(double horizon) {
        return new VectorChain(state -> state[0], 0)
                .move("tick", state -> 1, state -> state[0]++)
                .until(horizon);
    }

    private static double poissonAtLeast(int count, double mean) {
        double term = Math.exp(-mean);
        double sum = 0;
        for (int i = 1; i < count + 200; i++) {
            term *= mean / i;
            sum += i >= count ? term : 0;
        }
        return sum;
    }

    @Test
    void keepsTheContractOfAnEstimator() {
        assertThat(Contracts.assertEstimator(new Explore(), Map.of())).anyMatch(line -> line.contains("bounds meet"));
        assertThat(Contracts.assertEstimator(new Explore(), Map.of("states", 3)))
                .anyMatch(line -> line.contains("estimate over truth"));
    }

    @Test
    void solvesAQueueBelowTheSmallestDouble() {
        assertSolved(explore(VectorChain.queue(10).toReach(400)).run(), Math.log10(9) - 400, 1e-9);
    }

    @Test
    void solvesAHorizonNearTheSmallestDouble() {
        assertSolved(explore(counter(1).toReach(165)).run(), Math.log10(poissonAtLeast(165, 1)), 1e-6);
    }

    @Test
    void solvesAChainWithInfinitelyManyStates() {
        VectorChain unbounded = new VectorChain(state -> state[0], 0, 0)
                .move("tick", state -> 1, state -> state[0]++)
                .move("other", state -> 3, state -> state[1]++)
                .until(2);

        assertSolved(explore(unbounded.toReach(20)).run(), Math.log10(poissonAtLeast(20, 2)), 1e-6);
    }

    /** Each side takes 2^200 tries, on which iteration would stall. */
    @Test
    void solvesARaceBetweenTwoVeryUnlikelyRuns() {
        VectorChain race = new VectorChain(state -> state[0], 0)
                .move("up", state -> state[0] == 0 ? 0.7 : state[0] > 0 ? 1 : 0, state -> state[0]++)
                .move("down", state -> state[0] == 0 ? 0.3 : state[0] < 0 ? 1 : 0, state -> state[0]--)
                .move("reset", state -> state[0] == 0 ? 0 : 1, state -> state[0] = 0)
                .stopWhen(state -> state[0] == -200);

        assertSolved(explore(race.toReach(200)).run(), Math.log10(0.7), 1e-9);
    }

    @Test
    void aChainThatCannotReachItsEventGetsZeroWithTheReason() {
        VectorChain capped = new VectorChain(state -> state[0], 0)
                .move("up", state -> state[0] < 5 ? 1 : 0, state -> state[0]++)
                .move("down", state -> state[0], state -> state[0]--);
        for (Model<?> model :
                List.of(capped.toReach(6), counter(5).inDiscreteTime().toReach(6))) {
            Result result = explore(model).run();

            assertThat(result.isComplete()).isTrue();
            assertThat(result.interval()).isEqualTo(new Interval(0, 0, 0));
            assertThat(result.toString()).contains("The event is impossible");
        }
    }

    @Test
    void aStartAtTheEventIsCertain() {
        assertThat(explore(counter(1).toReach(0)).run().interval()).isEqualTo(new Interval(1, 1, 1));
    }

    @Test
    void theRemainderHasNoBiasWithoutAHorizon() {
        Result result = explore(VectorChain.queue(1.5).toReach(30))
                .set("algorithm.states", 25)
                .relativeError(BiasAssertions.FINE_ERROR * 2)
                .run();

        assertThat(result.isSolved()).isFalse();
        BiasAssertions.assertNear(result, 0.5 / (Math.pow(1.5, 30) - 1));
    }

    /** The fast clock makes more ticks than there are tables, so the weights must make up for those. */
    @ParameterizedTest
    @CsvSource({"1, false", "700, false", "1, true"})
    void theRemainderHasNoBiasWithAHorizon(double fastRate, boolean isDiscreteTime) {
        double[][] rates = new double[8][8];
        for (int i = 0; i < 7; i++) {
            rates[i][i + 1] = 0.3;
            rates[i][Math.max(0, i - 1)] = i == 2 ? fastRate : 1;
        }
        rates[0][4] = 1e-5;
        rates[6][7] = 3;
        DenseChain dense = new DenseChain(rates, isDiscreteTime ? 12 : 4, isDiscreteTime);
        Result result = explore(dense.model())
                .set("algorithm.states", 6)
                .relativeError(BiasAssertions.FINE_ERROR)
                .run();

        assertThat(result.isSolved()).isFalse();
        BiasAssertions.assertNear(result, dense.probability());
    }

    @Test
    void aGapThatIsTooWideToSampleLeavesOnlyTheBounds() {
        Result result = explore(VectorChain.queue(10).toReach(60))
                .set("algorithm.states", 20)
                .stepLimit(200_000)
                .run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("too far apart"));
        assertThat(result.interval().high()).isCloseTo(9e-21, withinPercentage(1e-3));
    }

    /** Given that it comes before time 1, the third tick has the mean time 3 P(4 or more) / P(3 or more). */
    @Test
    void aSolvedChainHasItsTailQuantileAndConditionalMeans() {
        Result result = explore(counter(1).toReach(3))
                .set("run.conditional", List.of("time"))
                .set("run.quantile", 1e-9)
                .relativeError(0.002)
                .run();

        assertThat(result.isSolved() && result.isComplete()).isTrue();
        assertThat(result.tail())
                .hasSizeGreaterThan(1)
                .allSatisfy(point -> assertThat(point.probability())
                        .isCloseTo(
                                point.severity() <= 0 ? 1 : poissonAtLeast((int) Math.ceil(point.severity()), 1),
                                withinPercentage(1e-4)));
        assertThat(result.quantile().orElseThrow().value()).isEqualTo(11);
        assertThat(result.conditional().get("time").value())
                .isCloseTo(3 * poissonAtLeast(4, 1) / poissonAtLeast(3, 1), withinPercentage(0.8));
    }

    /** The ticks of the fast state outnumber the tables. The twentieth of 20 stages ends at the mean time 20 P(21) / P(20). */
    @Test
    void conditionalMeansHaveNoBiasOnAStiffChain() {
        VectorChain stages = new VectorChain(state -> state[0], 0, 0)
                .move("stage", state -> state[1] == 0 ? 1 : 0, state -> state[0]++)
                .move("pause", state -> state[1] == 0 ? 1e-3 : 1e7, state -> state[1] = 1 - state[1])
                .until(1);

        Result result = explore(stages.toReach(20))
                .set("run.conditional", List.of("time"))
                .replications(500)
                .run();

        assertThat(result.conditional().get("time").value())
                .isCloseTo(20 * poissonAtLeast(21, 1) / poissonAtLeast(20, 1), within(0.0025));
    }

    @Test
    void pathsThatAreTooLongToDrawGiveNoRoutesOrSamplesButKeepTheAnswer(@TempDir Path folder) {
        Result result = explore(counter(1)
                        .move("clock", state -> 1e8, state -> state[0] += state[0] % 1 == 0 ? 0.5 : -0.5)
                        .toReach(3))
                .set("run.samples", folder.resolve("paths.csv").toString())
                .run();

        assertThat(poissonAtLeast(3, 1))
                .isBetween(result.interval().low(), result.interval().high());
        assertThat(result.routes()).isEmpty();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("too many jumps"));
    }

    @Test
    void aJournalNoticesThatARareRateHasChanged(@TempDir Path folder) {
        DoubleFunction<Experiment> withShock = rate -> explore(counter(1)
                        .move("shock", state -> rate, state -> state[0] = 30)
                        .toReach(30))
                .set("run.journal", folder.resolve("run.jsonl").toString());
        Result first = withShock.apply(1e-9).run();

        assertThat(withShock.apply(1e-9).run().interval()).isEqualTo(first.interval());
        assertThatThrownBy(withShock.apply(2e-9)::run).hasMessageContaining("has other rates");
    }

    @Test
    void routesLeaveOutTheJumpsThatAreNotNeeded() {
        VectorChain chain = new VectorChain(state -> state[0], 0, 0)
                .move("fault", state -> 1e-3, state -> state[0]++)
                .move("clock", state -> 5, state -> state[1] = 1 - state[1])
                .move("shock", state -> 1e-9 / 2, state -> state[0] = 3)
                .until(1);

        List<Result.Route> routes = explore(chain.toReach(3)).run().routes();

        assertThat(routes)
                .extracting(Result.Route::transitions)
                .containsExactly(List.of("shock"), List.of("fault", "fault", "fault"));
        assertThat(routes.get(0).share()).isCloseTo(0.75, within(0.055));
    }

    @Test
    void aStartThatDrawsIsRefused() {
        VectorChain random = new VectorChain(state -> state[0], 0) {
            @Override
            public void start(double[] state, Noise noise) {
                state[0] = noise.below(2);
            }
        };

        assertThatThrownBy(explore(random.toReach(3))::run).hasMessageContaining("its start must draw nothing");
    }
}
