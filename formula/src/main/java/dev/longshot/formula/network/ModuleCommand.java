package dev.longshot.formula.network;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A command of a PRISM module, or an edge of a JANI automaton.
 *
 * @param module the name of what it belongs to
 * @param isTimed whether the weights of its branches are rates; else they are probabilities
 * @param faults what is wrong with it in some states
 */
public record ModuleCommand(
        String module, FormulaSource source, Term guard, boolean isTimed, List<Branch> branches, List<Fault> faults) {
    /** Probabilities may miss a sum of 1 by this much, as they may in PRISM. They are then scaled to it. */
    private static final double SUM_TOLERANCE = 1e-5;

    /** A probability such as 1 - 0.9 - 0.1 may lie this far below 0 by rounding. */
    private static final double ROUNDING = 1e-14;

    /** One outcome of a command. */
    public record Branch(Term weight, List<Assignment> assignments) {}

    /**
     * Gives a variable a value, where a condition holds.
     *
     * @param level assignments of one level happen at once, and see what those of lower levels have assigned
     */
    public record Assignment(Variable target, Term value, Term condition, int level) {
        public Assignment(Variable target, Term value) {
            this(target, value, Logic.TRUE, 0);
        }
    }

    /** A condition that ends the run if it holds where the command can fire, and the problem that a state then has. */
    record Fault(Term condition, FormulaSource source, Function<double[], String> problem) {
        Fault onlyIf(Term further) {
            return new Fault(Logic.and(further, condition), source, problem);
        }
    }

    /** Makes a command whose branches have rates. */
    public static ModuleCommand withRates(String module, FormulaSource source, Term guard, List<Branch> branches) {
        return new ModuleCommand(module, source, guard, true, branches, List.of());
    }

    /** Makes a command whose branches have probabilities. */
    public static ModuleCommand withProbabilities(
            String module, FormulaSource source, Term guard, List<Branch> branches) {
        Term sum = sumOfWeights(branches);
        Term miss = Terms.apply(Operation.ABS, Terms.apply(Operation.SUBTRACT, sum, Terms.number(1)));
        Term least = branches.stream()
                .map(Branch::weight)
                .reduce((x, y) -> Terms.apply(Operation.MIN, x, y))
                .orElseThrow();
        List<Fault> faults = Stream.of(
                        new Fault(
                                Logic.and(guard, Terms.less(Terms.number(SUM_TOLERANCE), miss)),
                                source,
                                state -> "the probabilities sum to " + NumberText.of(Substitution.valueIn(state, sum))
                                        + " and not to 1"),
                        new Fault(
                                Logic.and(guard, Terms.less(least, Terms.number(-ROUNDING))),
                                source,
                                state -> "a probability is " + NumberText.of(Substitution.valueIn(state, least))))
                .filter(fault -> !Logic.is(fault.condition(), 0))
                .toList();
        return new ModuleCommand(
                module,
                source,
                guard,
                false,
                reweighted(branches, weight -> Terms.apply(Operation.MAX, weight, Terms.number(0))),
                faults);
    }

    /** Makes a command that fires at a rate, and whose branches then have probabilities. */
    public static ModuleCommand withRate(
            String module, FormulaSource source, Term guard, Term rate, List<Branch> branches) {
        // Converters write the rates r and s as the rate r + s, and the probabilities r / (r + s) and s / (r + s).
        if (branches.stream().allMatch(branch -> isShareOf(rate, branch.weight()))) {
            List<Branch> withOwnRates =
                    reweighted(branches, share -> share.operands().get(0));
            if (TermGraph.areEqual(sumOfWeights(withOwnRates), rate)) {
                return withRates(module, source, guard, withOwnRates);
            }
        }
        boolean isCertain = branches.size() == 1 && Logic.is(branches.get(0).weight(), 1);
        Term fires = isCertain ? guard : Logic.and(guard, Terms.notEqual(rate, Terms.number(0)));
        ModuleCommand split = withProbabilities(module, source, fires, branches);
        return new ModuleCommand(
                module,
                source,
                fires,
                true,
                reweighted(split.branches, share -> Logic.times(rate, share)),
                split.faults);
    }

    private static boolean isShareOf(Term rate, Term probability) {
        return probability instanceof Apply ratio
                && ratio.operation() == Operation.DIVIDE
                && TermGraph.areEqual(ratio.operands().get(1), rate);
    }

    private static Term sumOfWeights(List<Branch> branches) {
        return branches.stream()
                .map(Branch::weight)
                .reduce((x, y) -> Terms.apply(Operation.ADD, x, y))
                .orElseThrow();
    }

    private static List<Branch> reweighted(List<Branch> branches, UnaryOperator<Term> change) {
        return branches.stream()
                .map(branch -> new Branch(change.apply(branch.weight()), branch.assignments()))
                .toList();
    }
}
