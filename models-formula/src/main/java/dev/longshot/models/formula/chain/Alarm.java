package dev.longshot.models.formula.chain;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Program;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Apply;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Finds the moment, between two jumps, at which time alone changes a comparison in the event or the stop. Each
 * comparison must be monotone in time, so that it changes at most once and bisection finds where.
 */
final class Alarm {
    private static final double END_OF_TIME = 1e300;
    private static final Set<Operation> COMPARISONS =
            EnumSet.of(Operation.GREATER, Operation.AT_LEAST, Operation.EQUAL);

    /** These are monotone in any one operand; a quotient only in its first. */
    private static final Set<Operation> MONOTONE = EnumSet.of(
            Operation.ADD,
            Operation.SUBTRACT,
            Operation.MULTIPLY,
            Operation.DIVIDE,
            Operation.NEGATE,
            Operation.IF,
            Operation.MIN,
            Operation.MAX,
            Operation.FLOOR,
            Operation.CEIL,
            Operation.SQRT,
            Operation.EXP,
            Operation.LOG);

    private final int count;
    private final int probed;
    private final int present;
    private final Routine probe;

    Alarm(Frame frame, Read clock) {
        List<Term> comparisons = new ArrayList<>();
        frame.conditions().forEach(condition -> comparisons.addAll(timed(condition, clock)));
        count = comparisons.size();
        probed = frame.layout().size();
        List<Assignment> truths = comparisons.stream()
                .map(comparison -> new Assignment(frame.layout().allocate(Term.SCALAR), comparison))
                .toList();
        present = frame.layout().allocate(count).slot();
        probe = new Program(frame.layout()).assign(truths).compile(List.of());
    }

    /** Moves the clock to the first such moment and returns true, or else leaves it if there is none up to the limit. */
    boolean rings(double[] state, double limit) {
        double now = state[Frame.TIME];
        probe.run(state, 0);
        System.arraycopy(state, probed, state, present, count);
        // Doubles that are not negative are ordered as their bits are.
        long early = Double.doubleToLongBits(now);
        long late = Double.doubleToLongBits(Math.min(limit, END_OF_TIME));
        boolean rings = late > early && hasChanged(state, late);
        while (rings && late - early > 1) {
            long middle = (early + late) >>> 1;
            if (hasChanged(state, middle)) {
                late = middle;
            } else {
                early = middle;
            }
        }
        state[Frame.TIME] = rings ? Double.longBitsToDouble(late) : now;
        return rings;
    }

    private boolean hasChanged(double[] state, long timeBits) {
        state[Frame.TIME] = Double.longBitsToDouble(timeBits);
        probe.run(state, 0);
        return !Arrays.equals(state, probed, probed + count, state, present, present + count);
    }

    /** Lists the comparisons in a condition that time can change; an equality is two. */
    private static List<Term> timed(Formula condition, Read clock) {
        List<Term> comparisons = new ArrayList<>();
        Set<Term> moving = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Term term : Terms.inOrder(List.of(condition.term()), any -> true)) {
            List<Term> operands = term.operands();
            long movingOperands = operands.stream().filter(moving::contains).count();
            if (movingOperands == 0) {
                if (term instanceof Read read && read.slot() == clock.slot()) {
                    moving.add(term);
                }
            } else if (!(term instanceof Apply apply)
                    || term.isVector()
                    || !isMonotone(apply, movingOperands, moving)) {
                throw condition
                        .source()
                        .error("each comparison may mention the time once, and must rise or fall with it, as"
                                + " 't - since >= 8' does. Write a window as 't >= 5 and t <= 6'.");
            } else if (apply.operation() == Operation.EQUAL) {
                comparisons.add(Terms.apply(Operation.AT_LEAST, operands.get(0), operands.get(1)));
                comparisons.add(Terms.apply(Operation.GREATER, operands.get(0), operands.get(1)));
            } else if (term.isCondition()) {
                comparisons.add(term);
            } else {
                moving.add(term);
            }
        }
        return comparisons;
    }

    private static boolean isMonotone(Apply term, long movingOperands, Set<Term> moving) {
        Operation operation = term.operation();
        return (movingOperands == 1 || operation == Operation.IF)
                && (MONOTONE.contains(operation) || COMPARISONS.contains(operation))
                && !(operation == Operation.DIVIDE
                        && moving.contains(term.operands().get(1)));
    }
}
