package dev.longshot.algorithms.importance.numerics;

import java.util.Arrays;

/** The eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's rotations. */
public final class SymmetricEigen {
    private static final int MAX_SWEEPS = 12;

    /** Smaller entries off the diagonal are left, since the matrices here are noisy estimates of order 1. */
    private static final double NEGLIGIBLE = 1e-4;

    private final double[][] matrix;

    /** One eigenvector in each row. */
    private final double[][] vectors;

    public SymmetricEigen(double[][] symmetric) {
        int size = symmetric.length;
        matrix = Arrays.stream(symmetric).map(double[]::clone).toArray(double[][]::new);
        vectors = new double[size][];
        Arrays.setAll(vectors, row -> Vectors.with(new double[size], row, 1));
        boolean hasRotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && hasRotated; sweep++) {
            hasRotated = false;
            for (int p = 0; p < size; p++) {
                for (int q = p + 1; q < size; q++) {
                    hasRotated |= rotate(p, q);
                }
            }
        }
    }

    public double value(int index) {
        return matrix[index][index];
    }

    public double[] vector(int index) {
        return vectors[index].clone();
    }

    /** Clears one entry off the diagonal, and says whether that was needed. */
    private boolean rotate(int p, int q) {
        if (Math.abs(matrix[p][q]) < NEGLIGIBLE) {
            return false;
        }
        double angle = Math.atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        rotateRows(matrix[p], matrix[q], cos, sin);
        rotateRows(vectors[p], vectors[q], cos, sin);
        for (double[] row : matrix) {
            double first = row[p];
            row[p] = cos * first - sin * row[q];
            row[q] = sin * first + cos * row[q];
        }
        return true;
    }

    private static void rotateRows(double[] upper, double[] lower, double cos, double sin) {
        for (int k = 0; k < upper.length; k++) {
            double first = upper[k];
            upper[k] = cos * first - sin * lower[k];
            lower[k] = sin * first + cos * lower[k];
        }
    }
}
