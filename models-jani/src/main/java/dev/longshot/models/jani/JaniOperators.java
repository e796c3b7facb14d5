package dev.longshot.models.jani;

import dev.longshot.formula.network.Operator;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The operators of JANI that take scalars and give one. */
final class JaniOperators {
    private static final Map<String, Operator> SHARED = Map.ofEntries(
            Map.entry("¬", Operator.NOT),
            Map.entry("∧", Operator.AND),
            Map.entry("∨", Operator.OR),
            Map.entry("⇒", Operator.IMPLIES),
            Map.entry("=", Operator.EQUAL),
            Map.entry("≠", Operator.UNEQUAL),
            Map.entry("<", Operator.LESS),
            Map.entry("≤", Operator.AT_MOST),
            Map.entry(">", Operator.GREATER),
            Map.entry("≥", Operator.AT_LEAST),
            Map.entry("+", Operator.ADD),
            Map.entry("-", Operator.SUBTRACT),
            Map.entry("*", Operator.MULTIPLY),
            Map.entry("/", Operator.DIVIDE),
            Map.entry("%", Operator.MODULO),
            Map.entry("pow", Operator.POWER),
            Map.entry("log", Operator.LOGARITHM),
            Map.entry("min", Operator.MIN),
            Map.entry("max", Operator.MAX),
            Map.entry("abs", Operator.ABS),
            Map.entry("sgn", Operator.SIGN),
            Map.entry("floor", Operator.FLOOR),
            Map.entry("ceil", Operator.CEIL),
            Map.entry("trc", Operator.TRUNCATE));

    private static final Map<String, Operation> REAL_FUNCTIONS = Map.of(
            "exp", Operation.EXP,
            "sin", Operation.SIN,
            "cos", Operation.COS,
            "tan", Operation.TAN,
            "asin", Operation.ASIN,
            "acos", Operation.ACOS,
            "atan", Operation.ATAN,
            "sinh", Operation.SINH,
            "cosh", Operation.COSH,
            "tanh", Operation.TANH);

    private static final Set<String> OF_PROPERTIES =
            Set.of("Pmin", "Pmax", "Smin", "Smax", "Emin", "Emax", "∀", "∃", "filter");
    private static final Set<String> TEMPORAL = Set.of("U", "W", "R", "F", "G");

    private JaniOperators() {}

    /** Returns the operands of an expression, or throws the error for an operator that is not supported. */
    static List<JaniNode> operands(JaniNode expression) {
        String name = expression.operator();
        Operator shared = SHARED.get(name);
        if (shared != null && shared.arity() == 2) {
            return List.of(expression.only("op", "left", "right").get("left"), expression.get("right"));
        } else if (shared != null || REAL_FUNCTIONS.containsKey(name)) {
            return List.of(expression.only("op", "exp").get("exp"));
        }
        throw expression.unsupported(
                OF_PROPERTIES.contains(name)
                        ? "a nested probability or other nested operator (" + name + ")"
                        : TEMPORAL.contains(name)
                                ? "a temporal operator inside another, or joined with one (LTL),"
                                : name.equals("nondet")
                                        ? "a nondeterministic selection (nondet)"
                                        : "the operator \"" + name + "\"");
    }

    static Value apply(JaniNode expression, List<Value> operands) {
        Operation function = REAL_FUNCTIONS.get(expression.operator());
        if (function != null) {
            return new Value(Terms.apply(function, operands.get(0).as(Value.Type.REAL, expression)), Value.Type.REAL);
        }
        Operator operator = Objects.requireNonNull(SHARED.get(expression.operator()));
        if (operator == Operator.POWER) {
            // Unlike PRISM, JANI lets a whole number have a negative power.
            Value base = new Value(operands.get(0).as(Value.Type.REAL, expression), Value.Type.REAL);
            return operator.apply(List.of(base, operands.get(1)), expression);
        }
        return operator.apply(operands, expression);
    }
}
