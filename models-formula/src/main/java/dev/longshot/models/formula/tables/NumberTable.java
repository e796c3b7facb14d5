package dev.longshot.models.formula.tables;

import dev.longshot.api.Settings;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.NumberText;
import java.util.function.DoublePredicate;

/** A table whose values are numbers or formulas of constants, such as the parameters of a distribution. */
public record NumberTable(Settings table, Scope scope) {
    public boolean has(String name) {
        return table.asMap().containsKey(name);
    }

    public double number(String name) {
        return scope.constant(FormulaTables.source(table, name));
    }

    public double number(String name, double fallback) {
        return has(name) ? number(name) : fallback;
    }

    public double positive(String name) {
        return where(name, "above 0", value -> value > 0);
    }

    /** Reads a number under a rule that completes "must be ...". */
    public double where(String name, String rule, DoublePredicate test) {
        double value = number(name);
        if (!test.test(value)) {
            throw FormulaTables.source(table, name).error("must be " + rule + ", not " + NumberText.of(value) + ".");
        }
        return value;
    }
}
