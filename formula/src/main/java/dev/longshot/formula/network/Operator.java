package dev.longshot.formula.network;

import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.List;

/** The operators and functions of PRISM and JANI, with their rules for types. */
public enum Operator {
    NOT(1),
    AND(2),
    OR(2),
    IMPLIES(2),
    IFF(2),
    EQUAL(2),
    UNEQUAL(2),
    LESS(2),
    AT_MOST(2),
    GREATER(2),
    AT_LEAST(2),
    IF(3),
    NEGATE(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    MODULO(2),
    LOGARITHM(2),
    MIN(2),
    MAX(2),
    ABS(1),
    SIGN(1),
    FLOOR(1),
    CEIL(1),
    ROUND(1),
    TRUNCATE(1);

    private static final Term ZERO = Terms.number(0);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** Applies this to as many operands as it takes, or throws the error for their types. */
    public Value apply(List<Value> operands, Place place) {
        Value first = operands.get(0);
        Value last = operands.get(arity - 1);
        return switch (this) {
            case NOT, AND, OR, IMPLIES, IFF ->
                Value.truth(logical(first.as(Value.Type.BOOLEAN, place), last.as(Value.Type.BOOLEAN, place)));
            case EQUAL ->
                commonType(first, last, place) == Value.Type.BOOLEAN
                        ? IFF.apply(operands, place)
                        : Value.truth(Terms.apply(Operation.EQUAL, first.term(), last.term()));
            case UNEQUAL -> Value.truth(Logic.not(EQUAL.apply(operands, place).term()));
            case IF ->
                new Value(
                        Logic.choose(
                                first.as(Value.Type.BOOLEAN, place),
                                operands.get(1).term(),
                                last.term()),
                        commonType(operands.get(1), last, place));
            default -> {
                boolean areWhole = first.type() == Value.Type.INTEGER && last.type() == Value.Type.INTEGER;
                yield new Value(
                        numeric(first.as(Value.Type.REAL, place), last.as(Value.Type.REAL, place), areWhole),
                        resultType(areWhole));
            }
        };
    }

    private static Value.Type commonType(Value left, Value right, Place place) {
        if (!left.type().accepts(right.type()) && !right.type().accepts(left.type())) {
            throw place.error("one side is " + left.type() + ", and the other is " + right.type() + ".");
        }
        return left.type().accepts(right.type()) ? left.type() : right.type();
    }

    private Term logical(Term left, Term right) {
        return switch (this) {
            case NOT -> Logic.not(left);
            case AND -> Logic.and(left, right);
            case OR -> Logic.or(left, right);
            case IMPLIES -> Logic.or(Logic.not(left), right);
            default -> Logic.choose(right, left, Logic.not(left));
        };
    }

    private Value.Type resultType(boolean areWhole) {
        return switch (this) {
            case LESS, AT_MOST, GREATER, AT_LEAST -> Value.Type.BOOLEAN;
            case SIGN, FLOOR, CEIL, ROUND, TRUNCATE -> Value.Type.INTEGER;
            case DIVIDE, LOGARITHM -> Value.Type.REAL;
            default -> areWhole ? Value.Type.INTEGER : Value.Type.REAL;
        };
    }

    private Term numeric(Term x, Term y, boolean areWhole) {
        return switch (this) {
            case LESS -> Terms.less(x, y);
            case AT_MOST -> Terms.atMost(x, y);
            case MULTIPLY -> Logic.times(x, y);
            case POWER ->
                Logic.definedIf(areWhole ? Terms.atMost(ZERO, y) : Logic.TRUE, Terms.apply(Operation.POWER, x, y));
            case MODULO -> Logic.definedIf(Terms.less(ZERO, y), Terms.apply(Operation.MOD, x, y));
            case LOGARITHM ->
                Terms.apply(Operation.DIVIDE, Terms.apply(Operation.LOG, x), Terms.apply(Operation.LOG, y));
            // A tie goes up, also below 0.
            case ROUND -> Terms.apply(Operation.FLOOR, Terms.apply(Operation.ADD, x, Terms.number(0.5)));
            case TRUNCATE ->
                Logic.choose(Terms.less(x, ZERO), Terms.apply(Operation.CEIL, x), Terms.apply(Operation.FLOOR, x));
            // The others have an operation of the same name.
            default ->
                arity == 1 ? Terms.apply(Operation.valueOf(name()), x) : Terms.apply(Operation.valueOf(name()), x, y);
        };
    }
}
