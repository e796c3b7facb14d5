package dev.longshot.models.formula.language;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a formula means: a number, a condition, or a vector of either. A condition is 1 if true, 0 if false, and NaN if
 * it rests on a NaN.
 *
 * <p>Terms share their operands and may be very deep, so compare them by identity and walk them with {@link
 * Terms#inOrder}.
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

    default List<Term> operands() {
        return List.of();
    }

    /** A value known before the run. */
    record Constant(double value, boolean isCondition) implements Term {}

    /** A vector known before the run. */
    record Table(List<Double> values, boolean isCondition) implements Term {
        @Override
        public int size() {
            return values.size();
        }
    }

    /** One of several numbers, picked by the argument of the compiled routine. */
    record Chosen(List<Double> values) implements Term {}

    /** What the memory holds from this slot on. */
    record Read(int slot, int size) implements Term {}

    /** The observables of a model's state, from this index on. */
    record Observed(int index, int size) implements Term {}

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

    /** One element of a vector, or a run of them, counted from 0. */
    record Slice(Term vector, int from, int size) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(vector);
        }
    }

    /** A scalar that stops the run if it is NaN. */
    record Checked(Term value, Fault fault) implements Term {
        @Override
        public boolean isCondition() {
            return value.isCondition();
        }

        @Override
        public List<Term> operands() {
            return List.of(value);
        }
    }

    /** Words a failure from what the compiled code was working on. */
    @FunctionalInterface
    interface Fault {
        RuntimeException describe(double[] memory, @Nullable Object observedState);
    }
}
