package dev.longshot.models.formula.chain;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** While its guard holds, a transition fires at its rate and makes all its updates at once. */
record Transition(Formula guard, Formula rate, List<Assignment> updates) {
    private static final Parameter<String> WHEN =
            Parameter.text("when", "The condition under which it can fire").orElse("true");
    private static final Parameter<String> RATE = Parameter.text("rate", "How often it fires in unit time");
    private static final Parameter<Settings> UPDATE =
            Parameter.table("update", "The new values, such as { n = \"n + 1\" }");

    static Transition read(Settings given, Map<String, Read> variables, Frame frame) {
        Settings table = given.checked(List.of(WHEN, RATE, UPDATE));
        Formula guard = frame.scope().condition(Source.of(table, WHEN.name()));
        Formula rate = frame.scope().number(Source.of(table, RATE.name()));
        if (rate.term() instanceof Constant constant && !isRate(constant.value())) {
            throw badRate(rate, constant.value(), "");
        }
        Settings changes = table.get(UPDATE);
        List<Assignment> updates = new ArrayList<>();
        for (String name : changes.asMap().keySet()) {
            Read variable = variables.get(name);
            if (variable == null) {
                throw new InputException(
                        changes.path() + "." + name,
                        "is not a variable: those are the keys of [model.start]. "
                                + InputException.suggest(name, variables.keySet()));
            }
            updates.add(new Assignment(variable, frame.checked(frame.scope().number(Source.of(changes, name)))));
        }
        return new Transition(guard, rate, updates);
    }

    static boolean isRate(double value) {
        return value >= 0 && value <= 1e300;
    }

    static InputException badRate(Formula rate, double value, String circumstances) {
        String problem = value < 0 ? "a rate cannot be negative" : "a rate must be finite, and at most 1e300";
        String cure = circumstances.isEmpty() ? "Correct the formula." : "Rule that state out with 'when'.";
        return rate.source().error(problem + ", but this is " + Source.show(value) + circumstances + ". " + cure);
    }
}
