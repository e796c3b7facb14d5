package dev.longshot.models.prism;

import static dev.longshot.models.prism.PrismRuns.assertRefuses;
import static dev.longshot.models.prism.PrismRuns.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrismPropertiesTest {
    /** It goes down at the rate 1 and comes up at the rate 3. */
    private static final String SWITCH = """
            ctmc
            module m up : bool init true; [] up -> 1 : (up'=false); [] !up -> 3 : (up'=true); endmodule
            label "down" = !up;""";

    /** Each step counts one more with the probability 0.5. */
    private static final String COUNTER = "dtmc module m x : [0..3]; [] x<3 -> 0.5 : (x'=x+1) + 0.5 : true; endmodule";

    private static double downAt(double time) {
        return -Math.expm1(-4 * time) / 4;
    }

    static Stream<Arguments> properties() {
        return Stream.of(
                Arguments.of(SWITCH, "P=? [ F<=0.5 \"down\" ]", -Math.expm1(-0.5)),
                Arguments.of(SWITCH, "P=? [ F=0.5 \"down\" ]", downAt(0.5)),
                Arguments.of(SWITCH, "P=? [ F[0.5,0.7] !up ]", 1 - (1 - downAt(0.5)) * Math.exp(-0.2)),
                Arguments.of(SWITCH, "P=? [ G[0.5,0.7] up ]", (1 - downAt(0.5)) * Math.exp(-0.2)),
                Arguments.of(SWITCH, "P=? [ up U[1,2] !up ]", Math.exp(-1) - Math.exp(-2)),
                Arguments.of(SWITCH, "P=? [ up U>=1 !up ]", Math.exp(-1)),
                Arguments.of(SWITCH, "1 - P=? [ !(G<0.5 up) ]", Math.exp(-0.5)),
                Arguments.of(COUNTER, "P=? [ F<=2 x=2 ]", 0.25),
                Arguments.of(COUNTER, "P=? [ F<4 x=3 ]", 0.125),
                Arguments.of(COUNTER, "P=? [ F=3 x=1 ]", 0.375),
                Arguments.of(COUNTER, "P=? [ F>2 x=1 ]", 0.5),
                Arguments.of(COUNTER, "P=? [ x=0 U[2,3] x=1 ]", 0.375),
                Arguments.of(COUNTER, "P=? [ x<2 W<=2 x=3 ]", 0.75),
                Arguments.of(COUNTER, "P=? [ x=0 W[2,3] x=3 ]", 0.625),
                Arguments.of(COUNTER, "P=? [ x=1 R<=2 x=0 ]", 0.25),
                Arguments.of(COUNTER, "filter(state, Pmin=? [ (G<=3 x<2) ], \"init\")", 0.5));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("properties")
    void aPropertyAndItsOppositeAreSolvedAndSampledAlike(String text, String property, double truth) {
        Model<?> model = PrismRuns.build(text, property);

        for (Model<?> either : List.of(model, model.opposite().orElseThrow())) {
            assertThat(PrismRuns.solve(either).estimate()).isCloseTo(truth, within(1e-8));
            PrismRuns.assertSamples(either, truth);
        }
    }

    @Test
    void whatTheStartDecidesIsCertain() {
        assertSolves(SWITCH, "P=? [ F<=0 !up ]", 0);
        assertSolves(SWITCH, "P=? [ false U up ]", 1);
        assertSolves(SWITCH, "P=? [ false U>0 up ]", 0);
        assertSolves(SWITCH, "P=? [ !up U<=5 false ]", 0);
    }

    @Test
    void aProbabilityNearOneKeepsTheDigitsOfItsComplement() {
        Result result = PrismRuns.solve(PrismRuns.build(SWITCH, "P=? [ F<=60 !up ]"));

        assertThat(result.estimate()).isEqualTo(1);
        assertThat(result.log10Complement().orElseThrow().value()).isCloseTo(-60 / Math.log(10), within(1e-8));
        assertThat(result.toString()).contains("1 - 8.756511e-27", "Complement");
        assertSolves(SWITCH, "P=? [ G<=60 up ]", Math.exp(-60));
    }

    @Test
    void pathsThatGoRoundForEverCountForTheComplement() {
        String model = """
                dtmc
                module m
                  x : [0..4];
                  [] x=0 -> 1e-20 : (x'=1) + 3e-20 : (x'=3) + 1 : (x'=4);
                  [] x=1 | x=2 -> (x'=3-x);
                endmodule""";

        assertSolves(model, "P=? [ G x!=4 ]", 4e-20);
    }

    @ParameterizedTest
    @CsvSource({"x=3, 0, 3", "!(x<2), 0, 2", "x>1, 0, 2", "x!=0, 0, 1"})
    void theSeverityIsTheVariableWhereTheGoalNamesOne(String goal, double start, double threshold) {
        @SuppressWarnings("unchecked")
        Model<double[]> model = (Model<double[]>)
                PrismRuns.build(COUNTER + " formula f = " + goal + "; label \"l\" = f;", "P=? [ F \"l\" ]");

        assertThat(model.process().severity(model.process().newState())).isEqualTo(start);
        assertThat(model.threshold()).isEqualTo(threshold);
    }

    @Test
    void aPathThatIsStuckInALoopEnds() {
        PrismRuns.assertSamples(
                PrismRuns.build(
                        "dtmc module m x : [0..2]; [] x=0 -> 0.3 : (x'=1) + 0.7 : (x'=2); [] x>0 -> (x'=min(x, 2)); endmodule",
                        "P=? [ F x=1 ]"),
                0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"soon", "\"soon\"", "2", "P=? [ F<=T \"low\" ]"})
    void aPropertyIsPickedByNameOrNumberFromAFileWithoutSemicolons(String property) {
        String file = """
                const double T;
                const double unused;
                label "low" = !up;
                R{"cost"}=? [ C<=T ]
                "soon": P=?
                    [ F<=T "low" ]
                S=? [ up ]""";

        Model<?> model = PrismRuns.build(SWITCH, Map.of("property", property, "constants", Map.of("T", 0.5)), file);

        assertThat(PrismRuns.solve(model).estimate()).isCloseTo(-Math.expm1(-0.5), within(1e-8));
    }

    @Test
    void whatIsMissingIsListed() {
        String model = "const int N; const bool B; const int K = 2; module m x : [0..N]; endmodule";
        String file = "const double T; \"first\": P=? [ F x=1 ]; P=? [ F<=T x=N ];";

        assertThatThrownBy(() -> PrismRuns.build(model, Map.of(), file))
                .hasMessageContainingAll("1  first  P=? [ F x=1 ]", "2         P=? [ F<=T x=N ]", "no value: N, B, T");
        assertThatThrownBy(() -> PrismRuns.build(model, Map.of("property", 1), file))
                .hasMessageContaining("no value: N, B, T");
        Map.<Map<String, ?>, String>of(
                        Map.of("n", 1),
                        "Did you mean 'N'",
                        Map.of("K", 1),
                        "has its value from m.prism:1",
                        Map.of("N", 1.5),
                        "must be a whole number")
                .forEach((constants, message) -> assertThatThrownBy(
                                () -> PrismRuns.build(model, Map.of("property", 1, "constants", constants), file))
                        .hasMessageContaining(message));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "P=? [ F P>0.5 [ F x=1 ] ] # a nested probability",
                "P=? [ G F x=1 ] # a temporal operator inside another",
                "P=? [ x=0 & F x=1 ] # inside a condition",
                "1-1-P=? [ F x=1 ] # arithmetic",
                "P>0.5 [ F x=1 ] # Write P=?",
                "S>0.5 [ x=1 ] # Write S=?",
                "R=? [ F x=1 ] # the model has no rewards",
                "T=? [ F<=3 x=1 ] # other than until a condition",
                "1-T=? [ F x=1 ] # arithmetic on an expected time",
                "P=? [ X x=1 ] # the next step",
                "P=? [ F x=1 ] / 2 # arithmetic or logic on probabilities",
                "filter(max, P=? [ F x=1 ], x=0) # a filter over other states",
                "P=? [ F x=1 {x=0} ] # a filter over other states",
                "P=? [ F<=1.5 x=1 ] # must be a whole number",
                "P=? [ F[3,2] x=1 ] # holds no time",
                "P=? [ F<=x x=1 ] # must be constant"
            })
    void whatIsNotSupportedIsRefusedByName(String property, String message) {
        assertRefuses(COUNTER, property, "model.property: ", message);
    }
}
