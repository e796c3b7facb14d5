package dev.longshot.formula.dependence;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Correlates independent standard Gaussians in place, by the Cholesky factor of a {@link CorrelationMatrix}. */
public final class GaussianCopula implements Copula {
    /** Changes nothing. */
    public static final GaussianCopula INDEPENDENT = new GaussianCopula(new int[0], new double[0][]);

    private final int[] slots;
    private final double[][] rows;

    /** Takes the slot of each row's Gaussian, and each row of the factor from its first entry to the diagonal. */
    GaussianCopula(int[] slots, double[][] rows) {
        this.slots = slots;
        this.rows = rows;
    }

    int[] slots() {
        return slots;
    }

    /** Returns the same copula for Gaussians that lie in other slots. */
    public GaussianCopula withSlots(IntUnaryOperator newSlot) {
        return new GaussianCopula(Arrays.stream(slots).map(newSlot).toArray(), rows);
    }

    /** Starts at the last row, since each row reads only earlier ones. */
    @Override
    public void correlate(double[] memory) {
        for (int i = rows.length - 1; i > 0; i--) {
            double[] row = rows[i];
            int first = i + 1 - row.length;
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * memory[slots[first + j]];
            }
            memory[slots[i]] = sum;
        }
    }

    @Override
    public boolean changes(int slot) {
        return IntStream.range(0, rows.length)
                .anyMatch(i -> slots[i] == slot
                        && Arrays.stream(rows[i], 0, rows[i].length - 1).anyMatch(entry -> entry != 0));
    }

    /**
     * Turns a gradient in the independent Gaussians into one in the correlated ones, in place. That is a back
     * substitution in the transposed factor.
     */
    public void restateGradient(double[] memory) {
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            int first = i + 1 - row.length;
            double solved = memory[slots[i]] / row[row.length - 1];
            memory[slots[i]] = solved;
            for (int j = 0; j < row.length - 1; j++) {
                memory[slots[first + j]] -= row[j] * solved;
            }
        }
    }
}
