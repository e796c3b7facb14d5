package dev.longshot.algorithms.importance.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.fixtures.EndlessQueue;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.LongRunBias;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import org.junit.jupiter.api.Test;

class ChainLongRunTest {
    @Test
    void bothMeasuresOfAChainHaveNoBias() {
        LongRunBias.assertNoneOnChain("importance-sampling", 10);
    }

    @Test
    void theDelayOfItsChangeOfMeasureLeavesNoSmallBias() {
        EndlessQueue queue = new EndlessQueue(3);

        BiasAssertions.assertNear(
                sampled(Model.steadyState(queue.chain(0), 12))
                        .relativeError(BiasAssertions.FINE_ERROR)
                        .run(),
                queue.share(12));
    }

    @Test
    void anOutageThatIsAsLongAsItIsRareCountsInTheLengthOfACycleToo() {
        VectorChain chain = new VectorChain(state -> state[0], 0, 0)
                .move("tick", state -> 1 - state[0], state -> state[1] = 1 - state[1])
                .move("failure", state -> 1e-9 * (1 - state[0]), state -> state[0] = 1)
                .move("repair", state -> 3e-9 * state[0], state -> state[0] = 0);

        BiasAssertions.assertNear(
                sampled(Model.steadyState(chain, 1)).relativeError(0.005).run(), 0.25);
    }

    @Test
    void aRareJumpIsFoundInAChainThatReturnsToNoState() {
        EndlessQueue queue = new EndlessQueue(8);
        VectorChain chain = queue.amongOthers().move("burst", state -> 1e-9, state -> state[0] = 20);
        Result result = sampled(Model.meanTime(chain, 20)).relativeError(0.01).run();

        // The queue by itself would take over 1e17.
        BiasAssertions.assertNear(result, 1e9);
        assertThat(result.settings("algorithm").get("cycles")).asString().contains("centre");
    }

    @Test
    void aProcessThatListsNoTransitionsIsRefused() {
        assertThatThrownBy(sampled(Model.meanTime(new EndlessQueue(3).walk(0), 9))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("only on a Markov chain");
    }

    private static Experiment sampled(Model<?> model) {
        return Experiment.of(model).algorithm("importance-sampling").seed(1);
    }
}
