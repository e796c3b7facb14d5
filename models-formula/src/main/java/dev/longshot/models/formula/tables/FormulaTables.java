package dev.longshot.models.formula.tables;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.language.Definitions;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.ConstantVector;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Takes formulas out of the tables of an experiment file. */
public final class FormulaTables {
    private FormulaTables() {}

    /** Reads the formula, or the plain number, under a name. */
    public static FormulaSource source(Settings table, String name) {
        return new FormulaSource(key(table, name), table.get(Parameter.text(name, "A number or a formula")));
    }

    /** Returns the full key of a name in a table, such as {@code model.event}. */
    public static String key(Settings table, String name) {
        return table.path() + "." + name;
    }

    /** Declares a table of named numbers, lists and formulas in a scope, and returns their meanings in its order. */
    public static Map<String, Term> declareAll(Settings table, Scope scope) {
        Definitions definitions = new Definitions(scope);
        addAll(table, definitions);
        return definitions.declareAll();
    }

    /** Adds such a table to some definitions, and parses nothing yet. */
    public static void addAll(Settings table, Definitions definitions) {
        table.asMap().forEach((name, value) -> {
            if (value instanceof List<?>) {
                definitions.addValue(key(table, name), name, vector(table, name));
            } else if (value instanceof Boolean truth) {
                definitions.addValue(key(table, name), name, Terms.truth(truth));
            } else {
                definitions.addFormula(name, source(table, name));
            }
        });
    }

    /** Reads a list of one or more numbers or formulas, each for a single value. */
    public static List<Term> scalars(String key, List<?> list, Scope scope) {
        if (list.isEmpty()) {
            throw new InputException(key, "is empty. List at least one value.");
        }
        List<Term> terms = new ArrayList<>();
        for (Object item : list) {
            if (item instanceof Number number && Double.isFinite(number.doubleValue())) {
                terms.add(Terms.number(number.doubleValue()));
            } else if (item instanceof String text) {
                terms.add(scope.number(new FormulaSource(key + "[" + (terms.size() + 1) + "]", text))
                        .term());
            } else {
                throw new InputException(
                        key + "[" + (terms.size() + 1) + "]", "must be a finite number, or a formula in quotes.");
            }
        }
        return terms;
    }

    private static Term vector(Settings table, String name) {
        Parameter<List<Double>> list = Parameter.number(name, "A vector")
                .list()
                .where("a list of at least one number", values -> !values.isEmpty());
        return new ConstantVector(table.get(list), false);
    }
}
