package dev.longshot.models.jani;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.Settings;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.Map;

/** Writes small JANI models, with single quotes for double ones, and runs them. */
final class JaniRuns {
    private JaniRuns() {}

    static String op(String operator, Object left, Object right) {
        return "{'op': '%s', 'left': %s, 'right': %s}".formatted(operator, left, right);
    }

    static String element(String array, Object index) {
        return "{'op': 'aa', 'exp': %s, 'index': %s}".formatted(array, index);
    }

    static String integer(String name, int most) {
        return "{'name': '%s', 'type': {'kind': 'bounded', 'base': 'int', 'lower-bound': 0, 'upper-bound': %d}, 'initial-value': 0}"
                .formatted(name, most);
    }

    /** Takes the further members of the edge, and its assignments. */
    static String edge(String members, String assignments) {
        return "{'location': 'l', %s, 'destinations': [{'location': 'l', 'assignments': [%s]}]}"
                .formatted(members, assignments);
    }

    static String automaton(String name, String... edges) {
        return "{'name': '%s', 'locations': [{'name': 'l'}], 'initial-locations': ['l'], 'edges': [%s]}"
                .formatted(name, String.join(", ", edges));
    }

    /** Takes the further members of a model whose only automaton is called a. */
    static String alone(String type, String members, String automaton) {
        return "{'jani-version': 1, 'type': '%s', %s,\n'automata': [%s],\n'system': {'elements': [{'automaton': 'a'}]}}"
                .formatted(type, members, automaton);
    }

    static Model<?> build(String model, String property) {
        return new JaniModelProvider()
                .create(Settings.of("model", Map.of("file", "m.jani", "property", property.replace('\'', '"')))
                        .withTexts(Map.of("file", model.replace('\'', '"'))));
    }

    static double solve(String model, String property) {
        Result result = Experiment.of(build(model, property))
                .algorithm("explore")
                .relativeError(1e-7)
                .seed(1)
                .threads(1)
                .run();
        assertThat(result.isSolved()).as("%s", result).isTrue();
        return result.estimate();
    }

    static void assertSolves(String model, String property, double truth) {
        assertThat(solve(model, property)).as(property).isCloseTo(truth, within(1e-7 * truth));
    }
}
