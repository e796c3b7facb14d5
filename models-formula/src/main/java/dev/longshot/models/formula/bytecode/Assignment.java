package dev.longshot.models.formula.bytecode;

import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;

/** Puts a value into a place in memory of the same size. */
public record Assignment(Read target, Term value) implements Statement {
    @Override
    public int weight() {
        return Statement.weigh(value) + (target.isVector() ? 5 : 1);
    }
}
