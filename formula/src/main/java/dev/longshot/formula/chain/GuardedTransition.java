package dev.longshot.formula.chain;

import dev.longshot.api.InputException;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.List;

/** While its guard holds, a transition fires at its rate and makes all its updates at once. */
public record GuardedTransition(String name, Formula guard, Formula rate, List<Store> updates) {
    /** Refuses a constant rate that is invalid. Any other rate is checked in each state where its guard holds. */
    public GuardedTransition {
        if (rate.term() instanceof Constant constant && !isValidRate(constant.value())) {
            throw invalidRate(rate, constant.value(), "");
        }
    }

    static boolean isValidRate(double value) {
        return value >= 0 && value <= 1e300;
    }

    /** Returns the term that is this value where the guard holds, and 0 elsewhere. */
    Term guarded(Term value, StateLayout layout) {
        Term checkedGuard = layout.checked(guard);
        // A product needs no branch, but only a constant is sure to be finite where the guard fails.
        return value instanceof Constant constant && Double.isFinite(constant.value())
                ? Terms.apply(Operation.MULTIPLY, checkedGuard, value)
                : Terms.apply(Operation.IF, checkedGuard, value, Terms.number(0));
    }

    /** Makes the error for the value that the rate has in a state that is described like "n = 2". */
    RuntimeException invalidRate(double value, String state) {
        return Double.isNaN(value) ? rate.source().notANumber(state) : invalidRate(rate, value, " for " + state);
    }

    /** Makes the error for a rate in a state that is described like " for n = 2", or by nothing for a constant. */
    private static InputException invalidRate(Formula rate, double value, String state) {
        String problem = value < 0 ? "a rate cannot be negative" : "a rate must be finite, and at most 1e300";
        String cure = state.isEmpty() ? "Correct the formula." : "Rule that state out in the guard.";
        return rate.source().error(problem + ", but this is " + NumberText.of(value) + state + ". " + cure);
    }
}
