package dev.longshot.formula.term;

import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import java.util.stream.Stream;

/**
 * Joins conditions and picks between scalars. Unlike {@link Terms}, it drops whatever a constant makes needless, even an
 * operand that may be undefined.
 */
public final class Logic {
    public static final Term TRUE = Terms.truth(true);
    public static final Term FALSE = Terms.truth(false);

    private Logic() {}

    /** Says whether a term is this constant. A condition counts as 1 or 0. */
    public static boolean is(Term term, double value) {
        return term instanceof Constant constant && constant.value() == value;
    }

    public static Term and(Term left, Term right) {
        return is(left, 0) || is(right, 0) ? FALSE : Terms.apply(Operation.AND, left, right);
    }

    public static Term or(Term left, Term right) {
        return is(left, 1) || is(right, 1) ? TRUE : Terms.apply(Operation.OR, left, right);
    }

    public static Term not(Term condition) {
        return condition instanceof Apply apply && apply.operation() == Operation.NOT
                ? apply.operands().get(0)
                : Terms.apply(Operation.NOT, condition);
    }

    public static Term any(Stream<Term> conditions) {
        return conditions.reduce(FALSE, Logic::or);
    }

    /** Picks one of two numbers, or one of two conditions. */
    public static Term choose(Term test, Term ifTrue, Term ifFalse) {
        if (is(test, 0) || is(test, 1)) {
            return is(test, 1) ? ifTrue : ifFalse;
        }
        return ifTrue.isCondition() && ifFalse.isCondition()
                ? or(and(test, ifTrue), and(not(test), ifFalse))
                : Terms.apply(Operation.IF, test, ifTrue, ifFalse);
    }

    /** Returns the number where the condition holds, and NaN elsewhere. */
    public static Term definedIf(Term condition, Term number) {
        return is(condition, 1) ? number : Terms.apply(Operation.IF, condition, number, Terms.number(Double.NaN));
    }

    /** Returns the condition that a number is at least 1. */
    public static Term isSet(Term number) {
        return Terms.apply(Operation.AT_LEAST, number, Terms.number(1));
    }

    /** Multiplies two numbers, unless one is the constant 1. */
    public static Term times(Term left, Term right) {
        return is(left, 1) ? right : is(right, 1) ? left : Terms.apply(Operation.MULTIPLY, left, right);
    }
}
