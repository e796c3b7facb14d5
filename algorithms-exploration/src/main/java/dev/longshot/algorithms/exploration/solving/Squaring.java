package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;

/**
 * Solves a small chain whose horizon lasts very many {@linkplain Ticks ticks}, because some of its states are far faster
 * than others. It finds the matrix of a short time, and squares that until it spans the horizon. No entry is negative,
 * so each keeps its relative precision.
 *
 * <p>A matrix has a row for each reachable row of the chain, and two more columns for the event and the frontier.
 */
final class Squaring {
    private static final int MAX_ROWS = 1700;

    /** In continuous time the first matrix spans at most this many ticks on average, and at least half as many. */
    private static final int FIRST_SPAN = 32;

    /** A Poisson count of that mean exceeds this with a probability below 1e-330. */
    private static final int TERMS = 450;

    private static final double TRUNCATED = 1e-30 * Solution.ONE * 1e-300;

    /** Beyond this many ticks, rounding leaves no digit certain. */
    private static final double MAX_TICKS = 1e15;

    /** This many operations on dense rows take as long as one edge of a sweep. */
    private static final int OPERATIONS_PER_WORK = 6;

    private final Subchain chain;
    private final Ticks ticks;
    private final Work work;
    private final int[] rows;
    private final int size;

    Squaring(Subchain chain, Ticks ticks, Work work) {
        this.chain = chain;
        this.ticks = ticks;
        this.work = work;
        this.rows = chain.reachableRows();
        this.size = rows.length;
    }

    static double expectedWork(Subchain chain, Ticks ticks) {
        double size = chain.reachableRows().length;
        if (size > MAX_ROWS || !(ticks.mean() >= FIRST_SPAN && ticks.mean() <= MAX_TICKS)) {
            return Double.POSITIVE_INFINITY;
        }
        double squarings = Math.log(ticks.mean()) / Math.log(2);
        return size * (TERMS * (chain.sweepWork() + 2 * size) + squarings * size * size) / OPERATIONS_PER_WORK;
    }

    Solution solve(Committors committors) {
        long spans = chain.isDiscreteTime()
                ? (long) ticks.mean()
                : 2 * Long.highestOneBit((long) (ticks.mean() / FIRST_SPAN));
        double span = ticks.mean() / spans;
        double[][] matrix = chain.isDiscreteTime() ? afterTick(identity()) : overPoissonTicks(span);
        double[][] reached = absorbingRows(new double[size + 2][2]);
        for (long power = 1; power <= spans; power *= 2) {
            matrix = power == 1 ? matrix : product(matrix, matrix);
            keep(committors, (long) Math.ceil(power * span), matrix, size);
            reached = (spans & power) == 0 ? reached : product(matrix, reached);
        }
        keep(committors, (long) Math.ceil(ticks.mean()), reached, 0);
        double rounding = (2 * ticks.mean() + TERMS) * ticks.rounding()
                + 4.0 * spans * (size + FIRST_SPAN) * Solution.UNIT_ROUNDOFF;
        double slack = spans * (TRUNCATED + (double) TERMS * size * Solution.NEGLIGIBLE);
        return new Solution(reached[0][Committors.EVENT], reached[0][Committors.FRONTIER], slack, rounding);
    }

    private double[][] identity() {
        double[][] identity = new double[size + 2][size + 2];
        for (int i = 0; i < identity.length; i++) {
            identity[i][i] = Solution.ONE;
        }
        return identity;
    }

    /** Makes the last two rows, those of the event and the frontier, lead to the last two columns for sure. */
    private double[][] absorbingRows(double[][] matrix) {
        int width = matrix[0].length;
        matrix[size][width - 2] = Solution.ONE;
        matrix[size + 1][width - 1] = Solution.ONE;
        return matrix;
    }

    /** Returns the mean of the powers of the matrix of one tick, over a Poisson count of this mean. */
    private double[][] overPoissonTicks(double mean) {
        double[][] sum = new double[size + 2][size + 2];
        double[][] power = identity();
        double weight = Math.exp(-mean) * Solution.ONE;
        for (int count = 1; count <= TERMS && weight > Solution.NEGLIGIBLE; count++) {
            for (int i = 0; i < size; i++) {
                addMultiple(sum[i], weight, power[i]);
            }
            power = afterTick(power);
            weight *= mean / count;
        }
        return absorbingRows(rescaled(sum));
    }

    /** Multiplies a matrix from the left by that of one tick. */
    private double[][] afterTick(double[][] matrix) {
        double[][] result = new double[size + 2][size + 2];
        for (int i = 0; i < size; i++) {
            int row = rows[i];
            addMultiple(result[i], ticks.stay(row), matrix[i]);
            for (int edge = chain.firstEdge(row); edge < chain.firstEdge(row + 1); edge++) {
                int target = chain.target(edge);
                if (target <= chain.frontier()) {
                    int j = target < chain.rows() ? Arrays.binarySearch(rows, target) : size + target - chain.rows();
                    addMultiple(result[i], ticks.jump(row) * chain.probability(edge), matrix[j]);
                }
            }
        }
        work.add(size * (chain.sweepWork() + 2L * size) / OPERATIONS_PER_WORK);
        return absorbingRows(result);
    }

    private double[][] product(double[][] left, double[][] right) {
        double[][] result = new double[size + 2][right[0].length];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size + 2; k++) {
                if (left[i][k] > 0) {
                    addMultiple(result[i], left[i][k], right[k]);
                }
            }
            work.add((long) size * right[0].length / OPERATIONS_PER_WORK);
        }
        return absorbingRows(rescaled(result));
    }

    /** Takes one factor of {@link Solution#ONE} out of a matrix of products. */
    private static double[][] rescaled(double[][] matrix) {
        for (double[] row : matrix) {
            for (int j = 0; j < row.length; j++) {
                row[j] = row[j] < Solution.NEGLIGIBLE * Solution.ONE ? 0 : row[j] / Solution.ONE;
            }
        }
        return matrix;
    }

    private static void addMultiple(double[] sum, double factor, double[] row) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * row[j];
        }
    }

    private void keep(Committors committors, long count, double[][] matrix, int eventColumn) {
        double[] vector = new double[2 * chain.rows()];
        for (int i = 0; i < size; i++) {
            System.arraycopy(matrix[i], eventColumn, vector, 2 * rows[i], 2);
        }
        committors.put(count, vector);
    }
}
