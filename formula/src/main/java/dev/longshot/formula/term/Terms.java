package dev.longshot.formula.term;

import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.ConstantVector;
import dev.longshot.formula.term.Term.Observable;
import dev.longshot.formula.term.Term.Reduce;
import dev.longshot.formula.term.Term.Slice;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds terms. Whatever is constant is computed at once. */
public final class Terms {
    private Terms() {}

    public static Term number(double value) {
        return new Constant(value, false);
    }

    public static Term truth(boolean value) {
        return new Constant(value ? 1 : 0, true);
    }

    /**
     * Applies an operation to operands whose vectors are all of one size.
     *
     * @throws IllegalArgumentException if the operation takes another number of operands
     */
    public static Term apply(Operation operation, Term... operands) {
        if (operands.length != operation.arity()) {
            throw new IllegalArgumentException(
                    operation + " has arity " + operation.arity() + ", not " + operands.length);
        }
        int size = Term.SCALAR;
        boolean isConstant = true;
        for (Term operand : operands) {
            size = Math.max(size, operand.size());
            isConstant &= operand.isConstant();
        }
        Apply term = new Apply(operation, List.of(operands), size);
        return isConstant ? foldConstants(term) : simplify(term);
    }

    /** Returns the condition {@code left < right}. */
    public static Term less(Term left, Term right) {
        return apply(Operation.GREATER, right, left);
    }

    /** Returns the condition {@code left <= right}. */
    public static Term atMost(Term left, Term right) {
        return apply(Operation.AT_LEAST, right, left);
    }

    /** Returns the condition {@code left != right}. */
    public static Term notEqual(Term left, Term right) {
        return apply(Operation.NOT, apply(Operation.EQUAL, left, right));
    }

    /** Chooses by a condition. A choice between conditions is itself a condition, so that it can be an event. */
    public static Term choose(Term test, Term ifTrue, Term ifFalse) {
        if (!ifTrue.isCondition() || !ifFalse.isCondition()) {
            return apply(Operation.IF, test, ifTrue, ifFalse);
        }
        Term otherwise = apply(Operation.AND, apply(Operation.NOT, test), ifFalse);
        return apply(Operation.OR, apply(Operation.AND, test, ifTrue), otherwise);
    }

    /** Takes one element of a vector if the size is {@link Term#SCALAR}, else a range of them. */
    public static Term slice(Term vector, int from, int size) {
        if (vector instanceof Variable variable) {
            return new Variable(variable.slot() + from, size);
        } else if (vector instanceof Observable observable) {
            return new Observable(observable.index() + from, size);
        } else if (vector instanceof ConstantVector constants) {
            return size == Term.SCALAR
                    ? new Constant(constants.values().get(from), constants.isCondition())
                    : new ConstantVector(constants.values().subList(from, from + size), constants.isCondition());
        }
        Term slice = new Slice(vector, from, size);
        return vector.isCondition() ? apply(Operation.GREATER, slice, number(0)) : slice;
    }

    /** Returns the vector 1, 2, ..., size. */
    public static Term positions(int size) {
        return new ConstantVector(
                IntStream.rangeClosed(1, size).asDoubleStream().boxed().toList(), false);
    }

    /** Makes a vector of one or more scalars. */
    public static Term vector(List<Term> elements) {
        if (elements.stream().allMatch(Term::isConstant)) {
            return new ConstantVector(
                    elements.stream()
                            .map(constant -> ((Constant) constant).value())
                            .toList(),
                    false);
        }
        Term positions = positions(elements.size());
        // The only position is then 1, and the product makes a vector of the scalar.
        return elements.size() == 1
                ? apply(Operation.MULTIPLY, positions, elements.get(0))
                : pick(elements, positions, 0, elements.size());
    }

    /** Picks the element at each position by halves; {@code to} is excluded. */
    private static Term pick(List<Term> elements, Term positions, int from, int to) {
        int middle = (from + to) / 2;
        return middle == from
                ? elements.get(from)
                : apply(
                        Operation.IF,
                        atMost(positions, number(middle)),
                        pick(elements, positions, from, middle),
                        pick(elements, positions, middle, to));
    }

    /** Takes the constant at an index that is whole and in range, counted from 0. */
    public static Term lookup(List<Double> values, Term index) {
        if (index instanceof Constant fixed) {
            return number(
                    fixed.value() >= 0 && fixed.value() < values.size() ? values.get((int) fixed.value()) : Double.NaN);
        }
        return new Term.Lookup(values, index);
    }

    /** Applies an operation to a vector as a whole. */
    public static Term reduce(Reduction reduction, Term vector) {
        int size = reduction == Reduction.RUNNING_SUM || reduction == Reduction.SORT ? vector.size() : Term.SCALAR;
        if (!(vector instanceof ConstantVector constants)) {
            return new Reduce(reduction, vector, size);
        }
        double[] values =
                constants.values().stream().mapToDouble(value -> value).toArray();
        reduction.apply(values, 0, values.length, 0);
        return size == Term.SCALAR
                ? number(values[0])
                : new ConstantVector(Arrays.stream(values).boxed().toList(), false);
    }

    private static Term foldConstants(Apply term) {
        List<Double> results = new ArrayList<>();
        double[] arguments = new double[term.operands().size()];
        for (int element = 0; element < Math.max(1, term.size()); element++) {
            for (int i = 0; i < arguments.length; i++) {
                Term operand = term.operands().get(i);
                arguments[i] = operand instanceof ConstantVector constants
                        ? constants.values().get(element)
                        : ((Constant) operand).value();
            }
            results.add(term.operation().apply(arguments));
        }
        return term.isVector()
                ? new ConstantVector(results, term.isCondition())
                : new Constant(results.get(0), term.isCondition());
    }

    /** Turns small whole powers into products, and drops the operands that a constant condition makes needless. */
    private static Term simplify(Apply term) {
        List<Term> operands = term.operands();
        Term first = operands.get(0);
        Term last = operands.get(operands.size() - 1);
        return switch (term.operation()) {
            case POWER -> {
                if (hasValue(last, 2)) {
                    yield apply(Operation.SQUARE, first);
                } else if (hasValue(last, 3)) {
                    yield apply(Operation.CUBE, first);
                }
                yield hasValue(last, 4) ? apply(Operation.FOURTH_POWER, first) : term;
            }
            case AND -> hasValue(first, 1) ? last : hasValue(last, 1) ? first : term;
            case OR -> hasValue(first, 0) ? last : hasValue(last, 0) ? first : term;
            case IF -> {
                Term taken = hasValue(first, 1) ? operands.get(1) : hasValue(first, 0) ? last : term;
                yield taken.size() == term.size() && !taken.isCondition() ? taken : term;
            }
            default -> term;
        };
    }

    private static boolean hasValue(Term term, double value) {
        return term instanceof Constant constant && constant.value() == value;
    }
}
