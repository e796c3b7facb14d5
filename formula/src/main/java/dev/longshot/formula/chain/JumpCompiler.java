package dev.longshot.formula.chain;

import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Checked;
import dev.longshot.formula.term.Term.ChosenConstant;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compiles the routine that fires a transition, given as its choice, and tests whether the path stops there. */
final class JumpCompiler {
    /** Beyond this, touching every variable costs more than one mispredicted branch. */
    private static final int MAX_TABULATED_VARIABLES = 16;

    /** A larger constant could make a variable infinite, which a factor of 0 would turn into NaN. */
    private static final double LARGEST_TABULATED_SHIFT = 1e100;

    /** Each jump is a method, and a class has room for about twice as many. */
    private static final int MAX_IN_ONE_CLASS = 10_000;

    /** An update to {@code factor * x + shift}, where the factor is 1 or 0. */
    private record AffineUpdate(double factor, double shift) {}

    private JumpCompiler() {}

    static Routine compile(List<GuardedTransition> transitions, List<Variable> variables, StateFormulas formulas) {
        RoutineBuilder routine = formulas.newRoutine();
        Optional<List<Store>> tabulated = tabulate(transitions, variables);
        if (tabulated.isPresent()) {
            routine.store(tabulated.get());
        } else if (transitions.size() > MAX_IN_ONE_CLASS) {
            return inSeveralClasses(transitions, variables, formulas);
        } else {
            routine.updateOneOf(
                    transitions.stream().map(GuardedTransition::updates).toList());
        }
        return formulas.refresh(routine).compile(List.of(formulas.stop()));
    }

    private static Routine inSeveralClasses(
            List<GuardedTransition> transitions, List<Variable> variables, StateFormulas formulas) {
        Routine[] parts = IntStream.iterate(0, from -> from < transitions.size(), from -> from + MAX_IN_ONE_CLASS)
                .mapToObj(from -> transitions.subList(from, Math.min(transitions.size(), from + MAX_IN_ONE_CLASS)))
                .map(part -> compile(part, variables, formulas))
                .toArray(Routine[]::new);
        return (memory, choice) -> parts[choice / MAX_IN_ONE_CLASS].run(memory, choice % MAX_IN_ONE_CLASS);
    }

    /** Where every update adds or sets a constant, the constants are looked up and nothing branches. */
    private static Optional<List<Store>> tabulate(List<GuardedTransition> transitions, List<Variable> variables) {
        if (variables.size() > MAX_TABULATED_VARIABLES) {
            return Optional.empty();
        }
        List<Store> stores = new ArrayList<>();
        for (Variable variable : variables) {
            List<AffineUpdate> updates = transitions.stream()
                    .flatMap(transition -> affineUpdate(transition, variable).stream())
                    .toList();
            if (updates.size() < transitions.size()) {
                return Optional.empty();
            }
            List<Double> factors = updates.stream().map(AffineUpdate::factor).toList();
            Term scaled = factors.contains(0.0)
                    ? Terms.apply(Operation.MULTIPLY, variable, new ChosenConstant(factors))
                    : variable;
            Term shift =
                    new ChosenConstant(updates.stream().map(AffineUpdate::shift).toList());
            stores.add(new Store(variable, Terms.apply(Operation.ADD, scaled, shift)));
        }
        return Optional.of(stores);
    }

    private static Optional<AffineUpdate> affineUpdate(GuardedTransition transition, Variable variable) {
        for (Store update : transition.updates()) {
            if (isVariable(update.target(), variable)) {
                Term value = update.value() instanceof Checked checked ? checked.value() : update.value();
                return affineUpdate(value, variable)
                        .filter(affine -> Math.abs(affine.shift()) < LARGEST_TABULATED_SHIFT);
            }
        }
        return Optional.of(new AffineUpdate(1, 0));
    }

    private static Optional<AffineUpdate> affineUpdate(Term value, Variable variable) {
        if (value instanceof Constant constant) {
            return Optional.of(new AffineUpdate(0, constant.value()));
        }
        if (value instanceof Apply sum && (sum.operation() == Operation.ADD || sum.operation() == Operation.SUBTRACT)) {
            boolean adds = sum.operation() == Operation.ADD;
            Term left = sum.operands().get(0);
            Term right = sum.operands().get(1);
            if (isVariable(left, variable) && right instanceof Constant shift) {
                return Optional.of(new AffineUpdate(1, adds ? shift.value() : -shift.value()));
            } else if (adds && isVariable(right, variable) && left instanceof Constant shift) {
                return Optional.of(new AffineUpdate(1, shift.value()));
            }
        }
        return isVariable(value, variable) ? Optional.of(new AffineUpdate(1, 0)) : Optional.empty();
    }

    private static boolean isVariable(Term term, Variable variable) {
        return term instanceof Variable other && other.slot() == variable.slot();
    }
}
