package dev.longshot.models.formula.language;

import dev.longshot.models.formula.language.Term.Apply;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Term.Observed;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Term.Reduce;
import dev.longshot.models.formula.language.Term.Slice;
import dev.longshot.models.formula.language.Term.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Builds terms, working out at once whatever is constant, and walks them. */
public final class Terms {
    private Terms() {}

    public static Term number(double value) {
        return new Constant(value, false);
    }

    public static Term truth(boolean value) {
        return new Constant(value ? 1 : 0, true);
    }

    /** Applies an operation to operands whose vectors are all of one size. */
    public static Term apply(Operation operation, Term... operands) {
        int size = Term.SCALAR;
        boolean isKnown = true;
        for (Term operand : operands) {
            size = Math.max(size, operand.size());
            isKnown &= operand instanceof Constant || operand instanceof Table;
        }
        Apply term = new Apply(operation, List.of(operands), size);
        return isKnown ? fold(term) : simplify(term);
    }

    /** Takes one element of a vector if the size is {@link Term#SCALAR}, else a run of them. */
    public static Term slice(Term vector, int from, int size) {
        if (vector instanceof Read read) {
            return new Read(read.slot() + from, size);
        } else if (vector instanceof Observed observed) {
            return new Observed(observed.index() + from, size);
        } else if (vector instanceof Table table) {
            return size == Term.SCALAR
                    ? new Constant(table.values().get(from), table.isCondition())
                    : new Table(table.values().subList(from, from + size), table.isCondition());
        }
        Term slice = new Slice(vector, from, size);
        return vector.isCondition() ? apply(Operation.GREATER, slice, number(0)) : slice;
    }

    static Term reduce(Reduction reduction, Term vector) {
        int size = reduction == Reduction.RUNNING_SUM ? vector.size() : Term.SCALAR;
        if (!(vector instanceof Table table)) {
            return new Reduce(reduction, vector, size);
        }
        double[] values = table.values().stream().mapToDouble(value -> value).toArray();
        reduction.apply(values, 0, values.length, 0);
        return size == Term.SCALAR
                ? number(values[0])
                : new Table(Arrays.stream(values).boxed().toList(), false);
    }

    /**
     * Lists each term under the roots once, operands first.
     *
     * @param opens says whether to go on into the operands of a term
     */
    public static List<Term> inOrder(List<Term> roots, Predicate<Term> opens) {
        record Visit(Term term, boolean isLeaving) {}
        List<Term> order = new ArrayList<>();
        Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Visit> visits = new ArrayDeque<>();
        roots.forEach(root -> visits.addLast(new Visit(root, false)));
        while (!visits.isEmpty()) {
            Visit visit = visits.pop();
            Term term = visit.term();
            if (visit.isLeaving()) {
                order.add(term);
            } else if (seen.add(term)) {
                visits.push(new Visit(term, true));
                List<Term> operands = opens.test(term) ? term.operands() : List.of();
                for (int i = operands.size() - 1; i >= 0; i--) {
                    visits.push(new Visit(operands.get(i), false));
                }
            }
        }
        return order;
    }

    /** Says whether any of the terms depends on a scalar in memory. */
    public static boolean reads(List<Term> terms, Read scalar) {
        return inOrder(terms, term -> true).stream()
                .anyMatch(term -> term instanceof Read read && read.slot() == scalar.slot());
    }

    private static Term fold(Apply term) {
        List<Double> results = new ArrayList<>();
        double[] arguments = new double[term.operands().size()];
        for (int element = 0; element < Math.max(1, term.size()); element++) {
            for (int i = 0; i < arguments.length; i++) {
                Term operand = term.operands().get(i);
                arguments[i] =
                        operand instanceof Table table ? table.values().get(element) : ((Constant) operand).value();
            }
            results.add(term.operation().apply(arguments));
        }
        return term.isVector()
                ? new Table(results, term.isCondition())
                : new Constant(results.get(0), term.isCondition());
    }

    private static Term simplify(Apply term) {
        List<Term> operands = term.operands();
        Term first = operands.get(0);
        Term last = operands.get(operands.size() - 1);
        return switch (term.operation()) {
            case POWER -> {
                Operation product = is(last, 2)
                        ? Operation.SQUARE
                        : is(last, 3) ? Operation.CUBE : is(last, 4) ? Operation.FOURTH_POWER : null;
                yield product == null ? term : apply(product, first);
            }
            case AND -> is(first, 1) ? last : is(last, 1) ? first : term;
            case OR -> is(first, 0) ? last : is(last, 0) ? first : term;
            case IF -> {
                Term taken = is(first, 1) ? operands.get(1) : is(first, 0) ? last : term;
                yield taken.size() == term.size() && !taken.isCondition() ? taken : term;
            }
            default -> term;
        };
    }

    private static boolean is(Term term, double value) {
        return term instanceof Constant constant && constant.value() == value;
    }
}
