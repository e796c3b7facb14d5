package dev.longshot.models.formula.bytecode;

import dev.longshot.models.formula.language.Reduction;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import java.util.List;

/** A piece of a program that is small enough to fit in any method. */
sealed interface Statement permits Assignment, Statement.Reducing, Statement.Branch, Statement.Call {
    /** Bounds the length of the code, in units of at most 18 bytes. */
    default int weight() {
        return 3;
    }

    /** Weighs a term that {@link Block} has cut down to size. */
    static int weigh(Term term) {
        int weight = term instanceof Term.Checked ? 2 : 1;
        for (Term operand : term.operands()) {
            weight += weigh(operand);
        }
        return weight;
    }

    record Reducing(Reduction reduction, Read vector, Read target) implements Statement {}

    /** Runs the alternative whose index is the routine's choice. */
    record Branch(List<List<Statement>> alternatives) implements Statement {}

    /** Runs another method of the same class. */
    record Call(String method) implements Statement {}
}
