package dev.longshot.models.formula.inputs;

import dev.longshot.api.Settings;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Source;
import java.util.function.DoublePredicate;

/** The parameters of one distribution, each a number or a formula of constants. */
record Arguments(Settings table, Scope scope) {
    boolean has(String name) {
        return table.asMap().containsKey(name);
    }

    double number(String name) {
        return scope.constant(Source.of(table, name));
    }

    double number(String name, double fallback) {
        return has(name) ? number(name) : fallback;
    }

    double positive(String name) {
        return where(name, "above 0", value -> value > 0);
    }

    /** Reads a number under a rule that completes "must be ...". */
    double where(String name, String rule, DoublePredicate test) {
        double value = number(name);
        if (!test.test(value)) {
            throw Source.of(table, name).error("must be " + rule + ", not " + Source.show(value) + ".");
        }
        return value;
    }
}
