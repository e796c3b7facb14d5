package dev.longshot.models.prism;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.runner.Experiment;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PrismLongRunTest {
    /** Two units fail at the rate 1 each, and one at a time is repaired at the rate 4. The weights of 0, 1 and 2 down are 8, 4 and 1. */
    private static final String PAIR = """
            ctmc
            module m n : [0..2]; [fail] n<2 -> 2-n : (n'=n+1); [] n>0 -> 4 : (n'=n-1); endmodule
            label "down" = n=2;
            rewards "time" true : 1; endrewards
            rewards "uptime" !"down" : 1; endrewards
            rewards "jumps" [fail] true : 1; [] true : 1; endrewards
            rewards "failures" [fail] true : 1; endrewards
            rewards "cost" true : n; endrewards""";

    /** A failure is met at once by a switch, which works with the probability 0.75. The state in between takes no time. */
    private static final String AUTOMATON = """
            ma
            module m s : [0..2];
            <> s=0 -> 2 : (s'=1); [] s=1 -> 0.75 : (s'=0) + 0.25 : (s'=2); <> s=2 -> 4.5 : (s'=0); endmodule""";

    private static final String COUNTER =
            "dtmc module m x : [0..3]; [] x<3 -> 0.25 : (x'=x+1) + 0.75 : true; endmodule";

    static Stream<Arguments> properties() {
        return Stream.of(
                Arguments.of(PAIR, "S=? [ \"down\" ]", 1.0 / 13),
                Arguments.of(PAIR, "1 - LRA=? [ n>0 ]", 8.0 / 13),
                Arguments.of(PAIR, "R{\"uptime\"}=? [ S ]", 12.0 / 13),
                Arguments.of(PAIR, "T=? [ F \"down\" ]", 3.5),
                Arguments.of(PAIR, "R=? [ F \"down\" ]", 3.5),
                Arguments.of(PAIR, "R{2}min=? [ F \"down\" ]", 3.5),
                Arguments.of(PAIR, "R{\"jumps\"}=? [ F \"down\" ]", 10),
                Arguments.of(AUTOMATON, "LRAmax=? [ s=2 ]", 0.1),
                Arguments.of(AUTOMATON, "LRAmax=? [ s>0 ]", 0.1),
                Arguments.of(AUTOMATON, "Tmin=? [ F s=2 ]", 2),
                Arguments.of(AUTOMATON, "Tmin=? [ F s=1 ]", 0.5),
                Arguments.of(COUNTER, "T=? [ F x=3 ]", 12),
                Arguments.of(COUNTER, "S=? [ x=3 ]", 1));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("properties")
    void aLongRunPropertyIsSolved(String model, String property, double truth) {
        PrismRuns.assertSolves(model, property, truth);
    }

    @Test
    void immediateStepsThatLoopForEverHaveNoShareOfTime() {
        String loop = "ma module m s : [0..2]; <> s=0 -> 1 : (s'=1); [] s=1 -> (s'=2); [] s=2 -> (s'=1); endmodule";

        assertThatThrownBy(Experiment.of(PrismRuns.build(loop, "LRA=? [ s=1 ]"))::run)
                .hasMessageContaining("loop for ever");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "R{\"failures\"}=? [ F n=2 ] # other than 1 for each unit of time",
                "R{\"cost\"}=? [ F n=2 ] # other than 1 for each unit of time",
                "R{\"uptime\"}=? [ F n=1 ] # other than 1 for each unit of time",
                "R{\"cost\"}=? [ S ] # a long-run reward other than 1",
                "R=? [ C<=5 ] # other than until a condition",
                "R{\"tme\"}=? [ F n=2 ] # Did you mean 'time'?"
            })
    void otherRewardsAreRefused(String property, String message) {
        PrismRuns.assertRefuses(PAIR, property, message);
    }
}
