package dev.longshot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.fixtures.VectorChain;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransitionsContractTest {
    /** A queue with a rare flood, whose methods a faulty one overrides. */
    private static class Flooded extends VectorChain {
        static final int ARRIVAL = 0;
        static final int FLOOD = 1;

        Flooded() {
            super(state -> state[0], 1, 0);
            move("arrival", state -> 1 + state[1], state -> state[0]++);
            move("flood", state -> 1e-9, state -> state[0] += 5);
            move("departure", state -> 2, state -> state[0]--);
            move("switch", state -> 1, state -> state[1] = 1 - state[1]);
            stopWhen(state -> state[0] == 0).until(3);
        }

        List<String> check() {
            return Contracts.assertModel(toReach(8));
        }
    }

    private static Flooded listing(int transition, double factor) {
        return new Flooded() {
            @Override
            public void rates(double[] state, double[] rates) {
                super.rates(state, rates);
                Arrays.setAll(rates, i -> rates[i] * (transition < 0 || i == transition ? factor : 1));
            }
        };
    }

    @Test
    void aTrueListPassesInEitherKindOfTime() {
        assertThat(new Flooded().check()).anyMatch(line -> line.contains("the listed rates are those of the steps"));
        assertThat(Contracts.assertModel(new Flooded().inDiscreteTime().toReach(8)))
                .allMatch(line -> line.startsWith("ok"));
    }

    @Test
    void aRareJumpThatIsNotListedIsCaught() {
        ContractAssertions.assertCaught(
                listing(Flooded.FLOOD, 0)::check, "each step is a listed transition", "[6.0, 0.0]");
    }

    @Test
    void aWrongRateOrUnitOfTimeIsCaught() {
        ContractAssertions.assertCaught(listing(Flooded.ARRIVAL, 1.3)::check, "the listed rates");
        ContractAssertions.assertCaught(listing(-1, 1.3)::check, "the listed rates");
    }

    @Test
    void aKeyThatLacksAVariableIsCaught() {
        Flooded forgetful = new Flooded() {
            @Override
            public double[] key(double[] state) {
                return new double[] {state[0], 0};
            }
        };

        ContractAssertions.assertCaught(forgetful::check, "a key names its state");
    }
}
