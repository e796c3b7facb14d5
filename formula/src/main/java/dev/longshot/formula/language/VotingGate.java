package dev.longshot.formula.language;

import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Reduction;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The function {@code atleast}. Where that is small enough, it is written out in {@code and} and {@code or}, so that the severity
 * shows how near each condition is, and not only how many hold.
 */
final class VotingGate {
    private static final int MAX_GATES = 2000;

    /** Logic on vectors is taken apart this deep. Below that, an element is a mere 0 or 1. */
    private static final int MAX_DEPTH = 8;

    private VotingGate() {}

    static Term of(FunctionCall call) {
        Term needed = call.argument(0);
        List<Term> conditions =
                call.arguments().stream().skip(1).map(call.scope()::asCondition).toList();
        if (needed.isVector() || needed.isCondition() || !conditions.stream().allMatch(Term::isCondition)) {
            throw call.error(
                    "'atleast' takes a number and then conditions, as in atleast(2, a > 1, b > 1, c > 1) or atleast(2, z > 1).");
        }
        RandomSizes sizes = call.scope().randomSizes();
        long count = conditions.stream()
                .mapToLong(condition -> Math.max(1, condition.size()))
                .sum();
        if (needed instanceof Constant constant
                && conditions.stream()
                        .allMatch(condition -> sizes.countOf(condition).isEmpty())) {
            double k = constant.value();
            if (k != Math.rint(k) || k < 0 || k > count) {
                throw call.error("the first argument of 'atleast' must be a whole number from 0 to " + count
                        + ", the number of conditions.");
            } else if (count <= MAX_GATES && k * (count - k + 1) <= MAX_GATES) {
                return writtenOut(
                        (int) k,
                        conditions.stream()
                                .flatMap(condition -> elements(condition).stream())
                                .toList());
            }
        }
        if (needed instanceof Constant k
                && call.arguments().size() == 2
                && call.argument(1) instanceof Apply comparison
                && sizes.countOf(comparison).isPresent()
                && (comparison.operation() == Operation.GREATER || comparison.operation() == Operation.AT_LEAST)
                && k.value() >= 1
                && k.value() <= count) {
            // The shortfall that is k-th in size shows how near the gate is, where a count would not.
            Term shortfalls = Terms.apply(
                    Operation.MARGIN,
                    comparison.operands().get(1),
                    comparison.operands().get(0));
            return Terms.apply(
                    comparison.operation(),
                    Terms.number(0),
                    Terms.slice(sizes.reduce(Reduction.SORT, shortfalls), (int) Math.ceil(k.value()) - 1, Term.SCALAR));
        }
        Term holding = conditions.stream()
                .map(condition -> sizes.reduce(Reduction.SUM, condition))
                .reduce(Terms.number(0), (sum, more) -> Terms.apply(Operation.ADD, sum, more));
        return Terms.atMost(needed, holding);
    }

    private static Term writtenOut(int needed, List<Term> conditions) {
        // Entry k says that at least k of the conditions so far hold.
        Term[] atLeast = new Term[needed + 1];
        Arrays.fill(atLeast, Logic.FALSE);
        atLeast[0] = Logic.TRUE;
        for (int i = 0; i < conditions.size(); i++) {
            int leastUseful = Math.max(1, needed - (conditions.size() - 1 - i));
            for (int k = Math.min(needed, i + 1); k >= leastUseful; k--) {
                atLeast[k] = Logic.or(atLeast[k], Logic.and(atLeast[k - 1], conditions.get(i)));
            }
        }
        return atLeast[needed];
    }

    private static List<Term> elements(Term condition) {
        return IntStream.range(0, Math.max(1, condition.size()))
                .mapToObj(index -> element(condition, index, MAX_DEPTH))
                .toList();
    }

    /** Takes an element of each side of a comparison, which keeps its margin. */
    private static Term element(Term term, int index, int depthLeft) {
        if (!term.isVector()) {
            return term;
        } else if (term instanceof Apply apply && term.isCondition() && depthLeft > 0) {
            return Terms.apply(
                    apply.operation(),
                    apply.operands().stream()
                            .map(operand -> element(operand, index, depthLeft - 1))
                            .toArray(Term[]::new));
        }
        return Terms.slice(term, index, Term.SCALAR);
    }
}
