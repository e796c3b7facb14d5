package dev.longshot.formula.network;

import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.List;

/**
 * One way in which a network can jump: a branch of each of the commands that fire together.
 *
 * @param choice the index of that set of commands, or {@link Choices#TIMED} if the weight is a rate
 * @param changes the condition that the jump leads to another state
 */
record Move(
        String name,
        FormulaSource source,
        int choice,
        Term guard,
        Term weight,
        List<ChainBuilder.Update> updates,
        Term changes) {
    /** Returns the condition that this can happen. */
    Term isEnabled() {
        return Logic.and(guard, Terms.less(Terms.number(0), weight));
    }

    Move onlyIf(Term condition) {
        return new Move(name, source, choice, Logic.and(guard, condition), weight, updates, changes);
    }
}
