package dev.longshot.models.formula.chain;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Program;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Apply;
import dev.longshot.models.formula.language.Term.Checked;
import dev.longshot.models.formula.language.Term.Chosen;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Compiles the routine that fires the chosen transition, and says whether the path stops there. */
final class Jumps {
    /** Beyond this, touching every variable costs more than one mispredicted branch. */
    private static final int MOST_TABULATED_VARIABLES = 16;

    /** An update to {@code factor * x + shift}, where the factor is 1 or 0. */
    private record Move(double factor, double shift) {}

    private Jumps() {}

    static Routine compile(List<Transition> transitions, Collection<Read> variables, Frame frame) {
        Program program = frame.program();
        Optional<List<Assignment>> tabulated = tabulate(transitions, variables);
        if (tabulated.isPresent()) {
            program.assign(tabulated.get());
        } else {
            program.updateOneOf(transitions.stream().map(Transition::updates).toList());
        }
        return frame.settle(program).compile(List.of(frame.stop()));
    }

    /** Where every update adds or sets a constant, the constants are looked up and nothing branches. */
    private static Optional<List<Assignment>> tabulate(List<Transition> transitions, Collection<Read> variables) {
        if (variables.size() > MOST_TABULATED_VARIABLES) {
            return Optional.empty();
        }
        List<Assignment> assignments = new ArrayList<>();
        for (Read variable : variables) {
            List<Move> moves = transitions.stream()
                    .flatMap(transition -> move(transition, variable).stream())
                    .toList();
            if (moves.size() < transitions.size()) {
                return Optional.empty();
            }
            List<Double> factors = moves.stream().map(Move::factor).toList();
            Term kept =
                    factors.contains(0.0) ? Terms.apply(Operation.MULTIPLY, variable, new Chosen(factors)) : variable;
            Term shift = new Chosen(moves.stream().map(Move::shift).toList());
            assignments.add(new Assignment(variable, Terms.apply(Operation.ADD, kept, shift)));
        }
        return Optional.of(assignments);
    }

    private static Optional<Move> move(Transition transition, Read variable) {
        for (Assignment update : transition.updates()) {
            if (is(update.target(), variable)) {
                Term value = update.value() instanceof Checked checked ? checked.value() : update.value();
                return move(value, variable).filter(move -> Math.abs(move.shift()) < 1e100);
            }
        }
        return Optional.of(new Move(1, 0));
    }

    private static Optional<Move> move(Term value, Read variable) {
        if (value instanceof Constant constant) {
            return Optional.of(new Move(0, constant.value()));
        }
        if (value instanceof Apply sum && (sum.operation() == Operation.ADD || sum.operation() == Operation.SUBTRACT)) {
            boolean adds = sum.operation() == Operation.ADD;
            Term left = sum.operands().get(0);
            Term right = sum.operands().get(1);
            if (is(left, variable) && right instanceof Constant shift) {
                return Optional.of(new Move(1, adds ? shift.value() : -shift.value()));
            } else if (adds && is(right, variable) && left instanceof Constant shift) {
                return Optional.of(new Move(1, shift.value()));
            }
        }
        return is(value, variable) ? Optional.of(new Move(1, 0)) : Optional.empty();
    }

    private static boolean is(Term term, Read variable) {
        return term instanceof Read read && read.slot() == variable.slot();
    }
}
