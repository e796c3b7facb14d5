package dev.longshot.formula.term;

import java.util.Arrays;

/** Everything that a formula can do to a vector as a whole. */
public enum Reduction {
    SUM {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            // Four sums, so that no addition waits for the one before.
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            int i = from;
            for (; i < to - 3; i += 4) {
                first += memory[i];
                second += memory[i + 1];
                third += memory[i + 2];
                fourth += memory[i + 3];
            }
            for (; i < to; i++) {
                first += memory[i];
            }
            memory[target] = (first + second) + (third + fourth);
        }
    },
    PRODUCT {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            double product = 1;
            for (int i = from; i < to; i++) {
                product *= memory[i];
            }
            memory[target] = product;
        }
    },
    MIN {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, memory[i]);
            }
            memory[target] = least;
        }
    },
    MAX {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            double greatest = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                greatest = Math.max(greatest, memory[i]);
            }
            memory[target] = greatest;
        }
    },
    RUNNING_SUM {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += memory[i];
                memory[target + i - from] = sum;
            }
        }
    },
    SORT {
        @Override
        public void apply(double[] memory, int from, int to, int target) {
            int end = target + to - from;
            System.arraycopy(memory, from, memory, target, to - from);
            Arrays.sort(memory, target, end);
            // A NaN sorts last, and its true place is unknown.
            if (Double.isNaN(memory[end - 1])) {
                Arrays.fill(memory, target, end, Double.NaN);
            }
        }
    };

    /** Reads the slots from {@code from} to just before {@code to}, and writes the result from {@code target} on. */
    public abstract void apply(double[] memory, int from, int to, int target);
}
