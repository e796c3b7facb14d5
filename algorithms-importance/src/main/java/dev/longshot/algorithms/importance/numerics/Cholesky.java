package dev.longshot.algorithms.importance.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The factor L of a symmetric positive definite matrix A = L L', and what it solves. It is immutable. */
public final class Cholesky {
    private final double[][] lower;

    private Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /**
     * Factors a matrix, of which only the lower triangle is read.
     *
     * @param leastPivot a bound on the least eigenvalue, above 0. Only rounding can take a pivot below it.
     */
    public static Cholesky of(double[][] matrix, double leastPivot) {
        double[][] lower = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            double[] row = Arrays.copyOf(matrix[i], i + 1);
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, lower[j], 0, j)) / lower[j][j];
            }
            row[i] = Math.sqrt(Math.max(leastPivot, row[i] - dot(row, row, 0, i)));
            lower[i] = row;
        }
        return new Cholesky(lower);
    }

    /** Returns the x for which L x = b. Its squared length is b' A⁻¹ b. */
    public double[] solveLower(double[] b) {
        return solveLower(b, 0);
    }

    /** Returns the x for which A x = b. */
    public double[] solve(double[] b) {
        double[] x = solveLower(b);
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                x[j] -= lower[i][j] * x[i];
            }
        }
        return x;
    }

    /** Returns the lower triangle of A⁻¹. */
    public double[][] inverse() {
        int size = lower.length;
        double[][] columns = new double[size][];
        Arrays.setAll(columns, k -> solveLower(Vectors.with(new double[size], k, 1), k));
        double[][] inverse = new double[size][];
        for (int i = 0; i < size; i++) {
            inverse[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                inverse[i][j] = dot(columns[i], columns[j], i, size);
            }
        }
        return inverse;
    }

    public double logDeterminant() {
        return 2
                * IntStream.range(0, lower.length)
                        .mapToDouble(i -> Math.log(lower[i][i]))
                        .sum();
    }

    /** Takes a right side that is 0 before an index. */
    private double[] solveLower(double[] b, int first) {
        double[] x = new double[b.length];
        for (int i = first; i < x.length; i++) {
            x[i] = (b[i] - dot(lower[i], x, first, i)) / lower[i][i];
        }
        return x;
    }

    /** Keeps two sums, since one would wait for each addition. */
    private static double dot(double[] first, double[] second, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += first[k] * second[k];
            odd += first[k + 1] * second[k + 1];
        }
        return even + odd + (k < to ? first[k] * second[k] : 0);
    }
}
