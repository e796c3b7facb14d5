package dev.longshot.models.jani;

import static dev.longshot.models.jani.JaniRuns.alone;
import static dev.longshot.models.jani.JaniRuns.assertSolves;
import static dev.longshot.models.jani.JaniRuns.automaton;
import static dev.longshot.models.jani.JaniRuns.edge;
import static dev.longshot.models.jani.JaniRuns.element;
import static dev.longshot.models.jani.JaniRuns.integer;
import static dev.longshot.models.jani.JaniRuns.op;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.fixtures.TextFuzzer;
import dev.longshot.formula.network.ReadingLimits;
import dev.longshot.runner.FailureException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of the format, each on a model whose answer is worked out by hand. */
class JaniModelTest {
    private static final String COUNTER = alone(
            "ctmc",
            "'variables': [" + integer("x", 3) + "]",
            automaton(
                    "a",
                    edge(
                            "'guard': {'exp': " + op("<", "'x'", 3) + "}, 'rate': {'exp': 2}",
                            "{'ref': 'x', 'value': " + op("+", "'x'", 1) + "}")));

    /** Two copies of a unit that fails when it is struck. The first passes the strike on, with its strength. */
    private static final String NETWORK = """
            {'jani-version': 1, 'name': 'n', 'type': 'ctmc', 'features': ['derived-operators', 'functions'],
             'actions': [{'name': 'strike'}, {'name': 'unused'}],
             'constants': [{'name': 'r', 'type': 'real', 'value': {'op': 'call', 'function': 'twice', 'args': [1.5]}}],
             'functions': [{'name': 'twice', 'type': 'real', 'parameters': [{'name': 'v', 'type': 'real'}], 'body': {'op': '*', 'left': 2, 'right': 'v'}}],
             'variables': [{'name': 'strength', 'type': 'int', 'transient': true, 'initial-value': 0},
                           {'name': 'quiet', 'type': 'bool', 'transient': true, 'initial-value': false}],
             'properties': [{'name': 'p', 'expression': {'op': 'filter', 'fun': 'max', 'states': {'op': 'initial'}, 'values':
                 {'op': 'Pmin', 'exp': {'op': 'U', 'left': true, 'right': 'quiet', 'time-bounds': {'upper': 0.5}}}}}],
             'automata': [
              {'name': 'source', 'locations': [{'name': 'on'}, {'name': 'off', 'transient-values': [{'ref': 'quiet', 'value': true}]}],
               'initial-locations': ['on'],
               'edges': [{'location': 'on', 'action': 'strike', 'rate': {'exp': 'r'}, 'destinations': [
                  {'location': 'off', 'probability': {'exp': 0.25}, 'assignments': [{'ref': 'strength', 'value': 2}]},
                  {'location': 'on', 'probability': {'exp': 0.75}, 'assignments': [{'ref': 'strength', 'value': 1}]}]},
                 {'location': 'on', 'action': 'unused', 'rate': {'exp': 100}, 'destinations': [{'location': 'off'}]}]},
              {'name': 'unit', 'variables': [{'name': 'harm', 'type': 'int', 'initial-value': 0}],
               'locations': [{'name': 'well'}, {'name': 'hit'}], 'initial-locations': ['well'],
               'edges': [{'location': 'well', 'action': 'strike', 'destinations': [
                  {'location': 'hit', 'assignments': [{'ref': 'harm', 'value': 'strength', 'index': 1}]}]}]}],
             'system': {'elements': [{'automaton': 'source'}, {'automaton': 'unit', 'input-enable': ['strike']}, {'automaton': 'unit'}],
                        'syncs': [{'synchronise': ['strike', 'strike', null], 'result': 'strike'}]}}""";

    @Test
    void automataSynchroniseAndPassValuesThroughTransientVariables() {
        assertSolves(NETWORK, "p", -Math.expm1(-0.5 * 3 * 0.25));
        assertSolves(NETWORK, "P=? [ F unit_1_harm=2 & 'quiet' ]", 0.25);
        assertSolves(NETWORK, "P=? [ F unit_2_harm>0 ]", 0);
        assertThat(JaniRuns.build(NETWORK, "1").process().observables())
                .containsExactly(
                        "time", "source_location", "unit_1_harm", "unit_1_location", "unit_2_harm", "unit_2_location");
    }

    @Test
    void anArrayIsReadAndWrittenAtAComputedIndex() {
        String variables = "'variables': [" + integer("i", 9)
                + ", {'name': 'v', 'type': {'kind': 'array', 'base': 'int'}, 'initial-value':"
                + " {'op': 'ac', 'var': 'k', 'length': 3, 'exp': " + op("+", "'k'", 1) + "}}]";
        String assignments = "{'ref': " + element("'v'", "'i'") + ", 'value': " + op("*", element("'v'", "'i'"), 10)
                + "}, {'ref': 'i', 'value': " + op("+", "'i'", 1) + "}";
        String rate = "'rate': {'exp': " + element("{'op': 'av', 'elements': [1, 2, 4, 8]}", "'i'") + "}";
        String model = alone("ctmc", variables, automaton("a", edge(rate, assignments)));

        assertSolves(model, "P=? [ F<=1 v_0=10 & v_1=20 & v_2=3 ]", Math.pow(Math.expm1(-1), 2));
        assertThatThrownBy(() -> JaniRuns.solve(model, "P=? [ F i=5 ]"))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("m.jani:2", "index outside its array", "i = 3");
    }

    @Test
    void aValueOutsideItsRangeEndsTheRunWhereverItIsUsed() {
        String transientOne = integer("t", 1).replace("'initial", "'transient': true, 'initial");
        Function<String, String> model = assignments -> alone(
                "dtmc",
                "'variables': [" + integer("x", 3) + ", " + transientOne + "]",
                automaton("a", edge("'guard': {'exp': true}", assignments)));

        for (String first : List.of(
                "{'ref': 'x', 'value': 9}, {'ref': 'x', 'value': 2",
                "{'ref': 't', 'value': 2}, {'ref': 'x', 'value': 't'")) {
            assertThatThrownBy(() -> JaniRuns.solve(model.apply(first + ", 'index': 1}"), "P=? [ F x=2 ]"))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContainingAll("m.jani:2: 'x' would", "x = 0");
        }
    }

    @Test
    void theNameOfAnElementHidesNoVariable() {
        String variables =
                "'variables': [{'name': 'v', 'type': {'kind': 'array', 'base': 'int'}, 'initial-value': {'op': 'av', 'elements': [7]}}, "
                        + integer("v_0", 1) + "]";

        assertSolves(alone("dtmc", variables, automaton("a")), "P=? [ F v_0=0 & v_0_=7 ]", 1);
    }

    @Test
    void aFunctionMayCallItselfUntilAConstantEndsThat() {
        String call = "{'op': 'call', 'function': 'f', 'args': [%s]}";
        String functions = "'variables': [" + integer("x", 1)
                + "], 'functions': [{'name': 'f', 'type': 'int', 'parameters': [{'name': 'n', 'type': 'int'}], 'body':"
                + " {'op': 'ite', 'if': " + op("≤", "'n'", 1) + ", 'then': 1, 'else': "
                + op("*", "'n'", call.formatted(op("-", "'n'", 1))) + "}}]";
        Function<Object, String> model = argument -> alone(
                "ctmc",
                functions,
                automaton("a", edge("'rate': {'exp': " + call.formatted(argument) + "}", "{'ref': 'x', 'value': 1}")));

        assertSolves(model.apply(4), "P=? [ F<=0.01 x=1 ]", -Math.expm1(-0.24));
        assertThatThrownBy(() -> JaniRuns.build(model.apply("'x'"), "P=? [ F x=1 ]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nested over 1000 levels");
    }

    @Test
    void aRateThatIsSplitIntoSharesMayBeZero() {
        String rate = op("+", "'x'", op("*", 3, "'x'"));
        String branch = "{'location': 'l', 'probability': {'exp': " + op("/", "%s", rate)
                + "}, 'assignments': [{'ref': 'x', 'value': %d}]}";
        String edge = "{'location': 'l', 'guard': {'exp': " + op("<", "'x'", 2) + "}, 'rate': {'exp': " + rate
                + "}, 'destinations': [" + branch.formatted("'x'", 2) + ", " + branch.formatted("%s", 0) + "]}";
        String variables = "'variables': [" + integer("x", 2).replace("value': 0", "value': 1") + "]";

        for (String share : List.of(op("*", 3, "'x'"), op("*", "'x'", 3))) {
            assertSolves(alone("ctmc", variables, automaton("a", edge.formatted(share))), "P=? [ F x=2 ]", 0.25);
        }
    }

    /** Each of six relays steps through forty locations in no time, all together, whenever the timer fires. */
    @Test
    void largeAutomataWithImmediateEdgesSynchronise() {
        String locations = IntStream.rangeClosed(0, 40)
                .mapToObj(i -> "{'name': 'l" + i + "'}")
                .collect(Collectors.joining(", "));
        String edges = IntStream.range(0, 40)
                .mapToObj(i -> "{'location': 'l%d', 'action': 'tick', 'destinations': [{'location': 'l%d'}]}"
                        .formatted(i, i + 1))
                .collect(Collectors.joining(", "));
        String timer = automaton(
                "timer",
                edge("'rate': {'exp': 1}", "{'ref': 'due', 'value': 20}"),
                edge(
                        "'action': 'tick', 'guard': {'exp': " + op(">", "'due'", 0) + "}",
                        "{'ref': 'due', 'value': " + op("-", "'due'", 1) + "}"));
        String model = """
                {'jani-version': 1, 'type': 'ma', 'actions': [{'name': 'tick'}], 'variables': [%s],
                 'automata': [%s, {'name': 'relay', 'locations': [%s], 'initial-locations': ['l0'], 'edges': [%s]}],
                 'system': {'elements': [{'automaton': 'timer'}%s], 'syncs': [{'synchronise': ['tick'%s]}]}}""".formatted(
                        integer("due", 20),
                        timer,
                        locations,
                        edges,
                        ", {'automaton': 'relay'}".repeat(6),
                        ", 'tick'".repeat(6));

        assertSolves(model, "P=? [ F<=1 relay_6_location=40 ]", 1 - 2 / Math.E);
    }

    static Stream<Arguments> properties() {
        String atOne = op("=", "'x'", 1);
        return Stream.of(
                Arguments.of(
                        "{'op': 'F', 'exp': " + atOne + ", 'time-bounds': {'lower': 1, 'upper': 1}}", 2 * Math.exp(-2)),
                Arguments.of(
                        "{'op': 'G', 'exp': " + op("⇒", op("≠", "'x'", 0), atOne) + ", 'time-bounds': {'upper': 1}}",
                        3 * Math.exp(-2)),
                Arguments.of(
                        "{'op': 'U', 'left': {'op': 'initial'}, 'right': " + atOne
                                + ", 'time-bounds': {'lower': 1, 'lower-exclusive': true}}",
                        Math.exp(-2)),
                Arguments.of(
                        "{'op': 'F', 'exp': {'op': 'deadlock'}, 'time-bounds': {'upper': 1}}", 1 - 5 * Math.exp(-2)));
    }

    @ParameterizedTest
    @MethodSource("properties")
    void aPropertyMayBeWrittenInJani(String path, double truth) {
        assertSolves(COUNTER, "{'op': 'Pmax', 'exp': " + path + "}", truth);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "'ctmc' # 'pta' # m.jani:1: a model with clocks",
                "'base': 'int' # 'base': 'clock' # m.jani:1: a clock is not supported",
                ", 'initial-value': 0 # `` # m.jani:1: several initial states are not supported",
                "['l'] # ['l', 'l'] # m.jani:2: name just one initial location",
                "'guard' # 'gaurd' # Did you mean 'guard'",
                "{'exp': 2} # {'exp': {'distribution': 'Normal', 'args': []}} # m.jani:2: sampling from a distribution",
                "{'exp': 2} # {'exp': {'op': 'Pmax', 'exp': true}} # m.jani:2: a nested probability",
                ", 'rate': {'exp': 2} # `` # m.jani:2: in a ctmc, this edge needs",
                "'automaton': 'a' # 'automaton': 'b' # m.jani:3: no automaton is called 'b'",
                "'system': # 'system' # m.jani:3: is not valid JSON",
                "'type': 'ctmc' # 'type': 'ctmc', 'type': 'ma' # m.jani:1: is not valid JSON"
            })
    void whatIsWrongOrNotSupportedIsNamedWithItsLine(String old, String replacement, String message) {
        assertThatThrownBy(() -> JaniRuns.build(COUNTER.replace(old, replacement), "P=? [ F x=1 ]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void nestingHasALimit() {
        IntFunction<String> nested = depth -> COUNTER.replace(
                "{'exp': 2}", "{'exp': " + "{'op': 'abs', 'exp': ".repeat(depth) + 2 + "}".repeat(depth + 1));

        assertSolves(nested.apply(ReadingLimits.MAX_DEPTH - 10), "P=? [ F<=1 x=1 ]", -Math.expm1(-2));
        assertThatThrownBy(() -> JaniRuns.build(nested.apply(100_000), "1"))
                .hasMessageContainingAll("m.jani:2", "nested up to 1000 levels");
    }

    @Test
    void anyInputGivesAModelOrAClearError() {
        List<String> words = List.of(
                "null",
                "[]",
                "{}",
                "-1",
                "0",
                "1e999",
                "true",
                "''",
                "'dtmc'",
                "'ma'",
                "'mdp'",
                "'aa'",
                "'ite'",
                "'%'",
                "'bool'",
                "{'op': 'av', 'elements': []}",
                "{'op': 'av', 'elements': [1, 2]}",
                "{'kind': 'array', 'base': 'int'}");

        int built = TextFuzzer.countBuilt(
                NETWORK, words, 4000, new SplittableRandom(1)::nextInt, text -> JaniRuns.build(text, "1"));

        assertThat(built).isBetween(50, 2000);
    }
}
