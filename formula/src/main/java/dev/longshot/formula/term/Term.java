package dev.longshot.formula.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a formula means: a number, a condition, or a vector of either. A condition is 1 if true, 0 if false, and NaN if
 * it depends on a NaN.
 *
 * <p>Build terms with {@link Terms}. They share their operands and may be very deep, so never recurse into them or call
 * {@code equals}: the compiler walks them with its {@code TermGraph}.
 */
public sealed interface Term {
    /** The size of a term that is not a vector. */
    int SCALAR = 0;

    /** Returns the number of elements, or {@link #SCALAR}. */
    default int size() {
        return SCALAR;
    }

    default boolean isVector() {
        return size() != SCALAR;
    }

    default boolean isCondition() {
        return false;
    }

    /** Says whether this is a scalar or a vector that is known before the run. */
    default boolean isConstant() {
        return this instanceof Constant || this instanceof ConstantVector;
    }

    default List<Term> operands() {
        return List.of();
    }

    /** A value known before the run. */
    record Constant(double value, boolean isCondition) implements Term {}

    /** A vector known before the run. */
    record ConstantVector(List<Double> values, boolean isCondition) implements Term {
        @Override
        public int size() {
            return values.size();
        }
    }

    /** One of several constants, picked by the choice that the compiled code is run with. */
    record ChosenConstant(List<Double> values) implements Term {}

    /**
     * The scalar or vector that the memory holds from this slot on. The memory is the array that compiled code works
     * on.
     */
    record Variable(int slot, int size) implements Term {}

    /** One observable of any model's state, or a vector of them from this index on. */
    record Observable(int index, int size) implements Term {}

    /** An operation, done element by element if any operand is a vector. */
    record Apply(Operation operation, List<Term> operands, int size) implements Term {
        @Override
        public boolean isCondition() {
            return operation.givesCondition();
        }
    }

    /** An operation on a vector as a whole. */
    record Reduce(Reduction reduction, Term vector, int size) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(vector);
        }
    }

    /** One element of a vector, or a range of them, counted from 0. */
    record Slice(Term vector, int from, int size) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(vector);
        }
    }

    /** The constant at an index that is computed, and counted from 0. The index must be whole and in range. */
    record Lookup(List<Double> values, Term index) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(index);
        }
    }

    /** A scalar that stops the run if it is NaN. */
    record Checked(Term value, ErrorFactory errorFactory) implements Term {
        @Override
        public boolean isCondition() {
            return value.isCondition();
        }

        @Override
        public List<Term> operands() {
            return List.of(value);
        }
    }

    /** Makes the error for a NaN, from the values that the compiled code was working on. */
    @FunctionalInterface
    interface ErrorFactory {
        RuntimeException create(double[] memory, @Nullable Object observedState);
    }
}
