package dev.longshot.formula.network;

import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import java.util.Optional;

/** A variable plus a whole number. */
record ShiftedVariable(Variable variable, double shift) {
    static Optional<ShiftedVariable> of(Term term) {
        if (term instanceof Variable variable) {
            return Optional.of(new ShiftedVariable(variable, 0));
        }
        if (term instanceof Apply sum
                && (sum.operation() == Operation.ADD || sum.operation() == Operation.SUBTRACT)
                && sum.operands().get(0) instanceof Variable variable
                && sum.operands().get(1) instanceof Constant shift
                && Range.of(shift.value()).isWhole()) {
            return Optional.of(
                    new ShiftedVariable(variable, sum.operation() == Operation.ADD ? shift.value() : -shift.value()));
        }
        return Optional.empty();
    }
}
