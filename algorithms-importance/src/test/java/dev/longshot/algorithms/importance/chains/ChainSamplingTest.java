package dev.longshot.algorithms.importance.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Model;
import dev.longshot.fixtures.DenseChain;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.SeededRuns;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainSamplingTest {
    private static Experiment sampled(Model<?> model) {
        return Experiment.of(model).algorithm("importance-sampling").seed(1);
    }

    /** A ladder of faults with repairs, and a shock that skips most of it. */
    private static DenseChain ladder(double horizon, boolean isDiscreteTime) {
        double[][] rates = new double[9][9];
        for (int down = 0; down < 8; down++) {
            rates[down][down + 1] = 0.1;
            rates[down][Math.max(0, down - 1)] += 1;
        }
        rates[0][6] = 1e-6;
        return new DenseChain(rates, horizon, isDiscreteTime);
    }

    @Test
    void hasNoBiasWithoutAHorizon() {
        BiasAssertions.assertUnbiased(
                sampled(VectorChain.queue(2).toReach(15)), 15, length -> 1 / (Math.pow(2, Math.ceil(length)) - 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hasNoBiasWithAHorizonAndARareShock(boolean isDiscreteTime) {
        DenseChain ladder = ladder(12, isDiscreteTime);
        Result result =
                sampled(ladder.model()).relativeError(BiasAssertions.FINE_ERROR).run();

        BiasAssertions.assertNear(result, ladder.probability());
        assertThat(result.warnings()).isEmpty();
        assertThat(result.routes()).anyMatch(route -> route.transitions().get(0).equals("to 6"));
    }

    /** The second count hardly shows in the severity until it fails, and yet carries a third of the probability. */
    @Test
    void followsEachBranchOfTheEvent() {
        class TwoCounts extends VectorChain implements EventBranches<double[]> {
            TwoCounts() {
                super(state -> Math.max(state[0] - 12, 1000 * (state[1] - 8)), 0, 0);
            }

            @Override
            public double[] branchSeverities(double[] state) {
                return new double[] {state[0] - 12, 1000 * (state[1] - 8)};
            }
        }
        VectorChain chain = new TwoCounts()
                .move("first", state -> 1, state -> state[0]++)
                .move("second", state -> 0.26, state -> state[1]++)
                .until(1);

        Result result = sampled(chain.toReach(0)).relativeError(0.01).run();

        BiasAssertions.assertNear(result, RegularizedGamma.P.value(12, 1) + RegularizedGamma.P.value(8, 0.26));
        assertThat(result.routes()).hasSize(2);
    }

    /** Wear does not show in the severity. Once it is complete, the count runs away within a negligible time. */
    @Test
    void followsARouteThatBeginsWhereTheSeverityShowsNothing() {
        VectorChain chain = new VectorChain(state -> state[0], 0, 0, 0)
                .move("count", state -> state[1] == 8 ? 1e6 : 1, state -> state[0]++)
                .move("wear", state -> state[1] < 8 ? 0.26 : 0, state -> state[1]++)
                .move("unrelated", state -> 2, state -> state[2]++)
                .until(1);

        Result result = sampled(chain.toReach(12)).relativeError(0.01).run();

        BiasAssertions.assertNear(result, RegularizedGamma.P.value(12, 1) + RegularizedGamma.P.value(8, 0.26));
        assertThat(result.warnings()).isEmpty();
    }

    /** The second wait is far below the resolution of the clock. */
    @Test
    void aJumpThatTakesAlmostNoTimeKeepsItsWeight() {
        DenseChain chain = new DenseChain(new double[][] {{0, 1e-9, 0}, {0, 0, 1e15}, {0, 0, 0}}, 1e5, false);

        BiasAssertions.assertNear(sampled(chain.model()).relativeError(0.01).run(), -Math.expm1(-1e-4));
    }

    @Test
    void thePlanGivesTheSameDigitsAgainAndIsRefusedForAnotherModel() {
        Experiment experiment = sampled(VectorChain.queue(2).toReach(15));
        Result first = experiment.threads(2).run();

        assertThat(experiment.threads(1).run().interval()).isEqualTo(first.interval());
        assertThat(SeededRuns.withPlanOf(first, experiment).run().interval()).isEqualTo(first.interval());
        assertThatThrownBy(SeededRuns.withPlanOf(
                        first, sampled(VectorChain.queue(3).toReach(15)))::run)
                .hasMessageContaining("fitted to another model");
    }

    @Test
    void aSettingForStaticModelsIsRefused() {
        assertThatThrownBy(sampled(VectorChain.queue(2).toReach(15)).set("algorithm.scouts", 10)::run)
                .hasMessageContaining("is for a static model");
    }

    /** The way is longer than the walks that search for a trigger. */
    @Test
    void aSeverityThatShowsNothingOfTheWayGivesNoAnswer() {
        VectorChain hidden = new VectorChain(state -> state[0] >= 700 ? 1 : 0, 1)
                .move("up", state -> 1, state -> state[0]++)
                .move("down", state -> 3, state -> state[0]--)
                .stopWhen(state -> state[0] == 0);

        Result result = sampled(hidden.toReach(1)).stepLimit(500_000).run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("found no rates"));
    }
}
