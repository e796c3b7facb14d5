package dev.longshot.formula.state;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes the terms of which a severity is the greatest: one for each side of an {@code or}, and for each case of a
 * {@code max}, {@code min} or {@code abs} that means "this or that". Few runs ask for them, so they are compiled at the first call, and have no slots in a state.
 */
public final class BranchSeverities {
    /** Once there are this many branches, none is split further. */
    private static final int MAX_BRANCHES = 256;

    private static final int MAX_CUT_SETS = 24;

    /** A split is looked for under this many subtractions and the like. */
    private static final int MAX_DEPTH = 6;

    private final List<Term> branches;
    private final MemoryLayout memory;
    private final int firstResult;
    private volatile @Nullable Routine routine;

    /** Takes whether to split an {@code or} inside an {@code and} too, which is done only if it leaves few branches. */
    BranchSeverities(Term severity, MemoryLayout layout, boolean intoCutSets) {
        this.memory = layout.copy();
        this.firstResult = memory.size();
        List<Term> cutSets = intoCutSets ? splitAll(severity, MAX_CUT_SETS + 1, true) : List.of();
        this.branches =
                intoCutSets && cutSets.size() <= MAX_CUT_SETS ? cutSets : splitAll(severity, MAX_BRANCHES, false);
    }

    private static List<Term> splitAll(Term severity, int most, boolean intoCutSets) {
        List<Term> branches = new ArrayList<>();
        Deque<Term> unsplit = new ArrayDeque<>(List.of(severity));
        while (!unsplit.isEmpty()) {
            Term term = unsplit.pop();
            List<Term> sides = branches.size() + unsplit.size() + 2 > most
                    ? List.of()
                    : intoCutSets ? splitInsideAnd(term, 0) : split(term, true, 0);
            if (sides.isEmpty()) {
                branches.add(term);
            } else {
                unsplit.push(sides.get(1));
                unsplit.push(sides.get(0));
            }
        }
        return branches;
    }

    public int count() {
        return branches.size();
    }

    /** Returns the severity of each branch. One that is undefined, because another branch guards it, is minus infinity. */
    public double[] of(double[] state) {
        if (branches.size() == 1) {
            return new double[] {state[StateLayout.SEVERITY]};
        }
        Routine known = routine;
        Routine compiled = known == null ? routine() : known;
        double[] work = Arrays.copyOf(state, memory.size());
        compiled.run(work, NO_CHOICE);
        double[] severities = Arrays.copyOfRange(work, firstResult, firstResult + branches.size());
        for (int i = 0; i < severities.length; i++) {
            severities[i] = Double.isNaN(severities[i])
                    ? Double.NEGATIVE_INFINITY
                    : Math.min(severities[i], state[StateLayout.SEVERITY]);
        }
        return severities;
    }

    private synchronized Routine routine() {
        if (routine == null) {
            List<Store> results = branches.stream()
                    .map(branch -> new Store(memory.allocate(Term.SCALAR), branch))
                    .toList();
            routine = new RoutineBuilder(memory).store(results).compile(List.of());
        }
        return routine;
    }

    /** Returns two terms of which this one is the greater, or else the lesser; none if it is not of that form. */
    private static List<Term> split(Term term, boolean intoGreater, int depth) {
        if (!(term instanceof Term.Apply apply) || depth > MAX_DEPTH) {
            return List.of();
        }
        List<Term> operands = apply.operands();
        return switch (apply.operation()) {
            case MAX, MARGIN_OF_EITHER -> intoGreater ? operands : List.of();
            case MIN -> intoGreater ? List.of() : operands;
            case ABS ->
                intoGreater ? List.of(operands.get(0), Terms.apply(Operation.NEGATE, operands.get(0))) : List.of();
            case NEGATE -> splitOperand(apply, 0, !intoGreater, depth);
            case SCALED_MARGIN -> splitOperand(apply, 0, intoGreater, depth);
            case SUBTRACT, MARGIN, STRICT_MARGIN -> {
                List<Term> sides = splitOperand(apply, 0, intoGreater, depth);
                yield sides.isEmpty() ? splitOperand(apply, 1, !intoGreater, depth) : sides;
            }
            default -> List.of();
        };
    }

    /** The margin of an {@code and} rises with both of its operands, so a split of either is a split of it. */
    private static List<Term> splitInsideAnd(Term term, int depth) {
        if (!(term instanceof Term.Apply both) || both.operation() != Operation.MARGIN_OF_BOTH || depth > MAX_DEPTH) {
            return split(term, true, 0);
        }
        Term left = both.operands().get(0);
        Term right = both.operands().get(1);
        List<Term> sides = splitInsideAnd(left, depth + 1);
        return sides.isEmpty()
                ? splitInsideAnd(right, depth + 1).stream()
                        .map(side -> Terms.apply(both.operation(), left, side))
                        .toList()
                : sides.stream()
                        .map(side -> Terms.apply(both.operation(), side, right))
                        .toList();
    }

    /** Splits one operand of an operation that is monotone in it, and applies the operation to each side. */
    private static List<Term> splitOperand(Term.Apply apply, int index, boolean intoGreater, int depth) {
        return split(apply.operands().get(index), intoGreater, depth + 1).stream()
                .map(side -> {
                    Term[] operands = apply.operands().toArray(Term[]::new);
                    operands[index] = side;
                    return Terms.apply(apply.operation(), operands);
                })
                .toList();
    }
}
