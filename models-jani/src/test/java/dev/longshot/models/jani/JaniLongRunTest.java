package dev.longshot.models.jani;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JaniLongRunTest {
    /** It counts to 3 at the rate 2, and falls back from there at the rate 6. */
    private static final String RING = JaniRuns.alone(
            "ctmc",
            "'variables': [" + JaniRuns.integer("x", 3) + "]",
            JaniRuns.automaton(
                    "a",
                    JaniRuns.edge(
                            "'guard': {'exp': " + JaniRuns.op("<", "'x'", 3) + "}, 'rate': {'exp': 2}",
                            "{'ref': 'x', 'value': " + JaniRuns.op("+", "'x'", 1) + "}"),
                    JaniRuns.edge(
                            "'guard': {'exp': " + JaniRuns.op("=", "'x'", 3) + "}, 'rate': {'exp': 6}",
                            "{'ref': 'x', 'value': 0}")));

    private static final String FULL = JaniRuns.op("=", "'x'", 3);

    private static String expected(Object reward, String accumulated) {
        return "{'op': 'Emin', 'exp': %s, 'accumulate': [%s], 'reach': %s}".formatted(reward, accumulated, FULL);
    }

    @Test
    void aLongRunShareAndAnExpectedTimeOrNumberOfStepsAreSolved() {
        JaniRuns.assertSolves(RING, "{'op': 'Smax', 'exp': " + FULL + "}", 0.1);
        JaniRuns.assertSolves(RING, expected(1, "'time'"), 1.5);
        JaniRuns.assertSolves(RING, expected(1, "'steps'"), 3);
        JaniRuns.assertSolves(RING, "T=? [ F x=3 ]", 1.5);
    }

    @Test
    void otherRewardsAreRefused() {
        for (String property : List.of(
                expected(2, "'time'"),
                expected("'x'", "'time'"),
                expected(1, "'time', 'steps'"),
                expected(1, ""),
                "{'op': 'Smin', 'exp': 'x'}")) {
            assertThatThrownBy(() -> JaniRuns.build(RING, property))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("reward");
        }
    }
}
