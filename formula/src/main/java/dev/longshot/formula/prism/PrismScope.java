package dev.longshot.formula.prism;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Turns expressions into typed terms. Each formula and label is put in where it is used, as one shared term. */
public final class PrismScope {
    private final PrismNames names;
    private final UnaryOperator<String> renaming;
    private final Map<String, Value> expanded = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    PrismScope(PrismNames names, UnaryOperator<String> renaming) {
        this.names = names;
        this.renaming = renaming;
    }

    /** Returns what a name of the module that is copied stands for here. */
    public String renamed(String name) {
        return renaming.apply(name);
    }

    boolean has(String name) {
        return names.has(name);
    }

    public Term condition(PrismExpression expression) {
        return valueOf(expression).as(Value.Type.BOOLEAN, expression.token());
    }

    public Term number(PrismExpression expression) {
        return valueOf(expression).as(Value.Type.REAL, expression.token());
    }

    public double constant(PrismExpression expression, Value.Type type) {
        return valueOf(expression).constant(type, expression.token());
    }

    /** Follows first operands in a loop, so that a sum of thousands of terms needs no deep stack. */
    public Value valueOf(PrismExpression expression) {
        names.limits.enter(expression.token());
        Deque<PrismExpression> above = new ArrayDeque<>();
        PrismExpression first = expression;
        for (; first.operator() != null; first = first.operands().get(0)) {
            above.push(first);
        }
        Value value = leaf(first.token());
        for (PrismExpression applied : above) {
            List<Value> operands = new ArrayList<>(List.of(value));
            for (PrismExpression operand :
                    applied.operands().subList(1, applied.operands().size())) {
                operands.add(valueOf(operand));
            }
            names.limits.count(1, applied.token());
            value = Objects.requireNonNull(applied.operator()).apply(operands, applied.token());
        }
        names.limits.leave();
        return value;
    }

    private Value leaf(PrismToken token) {
        if (token.is("true", "false")) {
            return Value.truth(Terms.truth(token.is("true")));
        } else if (token.kind() == PrismToken.Kind.INTEGER || token.kind() == PrismToken.Kind.REAL) {
            return Value.literal(token.text(), token.kind() == PrismToken.Kind.INTEGER, token);
        }
        return names.limits.inDefinition(
                token, () -> token.kind() == PrismToken.Kind.QUOTED ? label(token) : named(token));
    }

    private Value label(PrismToken token) {
        Supplier<Value> label = names.labels.get(token.text());
        if (label == null) {
            throw token.error("no label is called \"" + token.text() + "\". "
                    + InputException.suggest(token.text(), names.labels.keySet()));
        }
        return once("\"" + token.text() + "\"", token, label);
    }

    private Value named(PrismToken token) {
        String name = renaming.apply(token.text());
        // PRISM puts formulas in before it renames, so a renaming changes what is in a formula and not its name.
        PrismExpression ownFormula = names.formulas.get(token.text());
        PrismExpression formula = names.formulas.get(name);
        Value variable = names.variables.get(name);
        if (ownFormula != null) {
            return once("'" + token.text() + "'", token, () -> valueOf(ownFormula));
        } else if (formula != null) {
            return names.scope()
                    .once("'" + name + "'", token, () -> names.scope().valueOf(formula));
        } else if (variable != null) {
            return variable;
        } else if (names.constants.names().contains(name)) {
            return names.constants.valueOf(name);
        }
        List<String> known = Stream.of(names.variables.keySet(), names.constants.names(), names.formulas.keySet())
                .flatMap(Set::stream)
                .toList();
        throw token.error("nothing is called '" + name + "'. "
                + (names.labels.containsKey(name)
                        ? "A label is written in double quotes."
                        : InputException.suggest(name, known)));
    }

    private Value once(String quotedName, PrismToken use, Supplier<Value> definition) {
        Value value = expanded.get(quotedName);
        if (value == null) {
            if (!underWay.add(quotedName)) {
                throw use.error(quotedName + " is defined by itself.");
            }
            value = definition.get();
            expanded.put(quotedName, value);
        }
        return value;
    }
}
