package dev.longshot.algorithms.importance.kriging;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The covariance of a Gaussian process, up to a factor: a Matérn function, plus a constant and a linear trend whose
 * coefficients are random. It is immutable.
 */
public final class Kernel {
    /** How many derivatives the function has. Plans store these names. */
    public enum Smoothness {
        /** Matérn 5/2. */
        SMOOTH,
        /** Matérn 3/2, which follows a kink or a jump better. */
        ROUGH
    }

    private final Smoothness smoothness;
    private final double[] lengths;
    private final double[] squaredRates;
    private final double trend;
    private final double nugget;

    /**
     * Takes an array that the caller must not change afterwards.
     *
     * @param lengths the distance along each coordinate over which the function changes its course
     * @param trend the variance of the constant, and about that of the linear trend at an ordinary point
     * @param nugget the variance of what no continuous function explains, such as a solver's rounding
     */
    public Kernel(Smoothness smoothness, double[] lengths, double trend, double nugget) {
        double twiceOrder = smoothness == Smoothness.SMOOTH ? 5 : 3;
        this.smoothness = smoothness;
        this.lengths = lengths;
        this.squaredRates = Arrays.stream(lengths)
                .map(length -> twiceOrder / (length * length))
                .toArray();
        this.trend = trend;
        this.nugget = nugget;
    }

    public Smoothness smoothness() {
        return smoothness;
    }

    public double trend() {
        return trend;
    }

    public double[] lengths() {
        return lengths.clone();
    }

    public double nugget() {
        return nugget;
    }

    /** Returns the covariance between two points, without the nugget. */
    double between(double[] first, double[] second) {
        double r = distance(first, second);
        return (1 + r + (smoothness == Smoothness.SMOOTH ? r * r / 3 : 0)) * Math.exp(-r) + ofTrend(first, second);
    }

    /** Factors the covariance matrix of the values at these points. */
    Cholesky factor(List<double[]> points) {
        double[][] matrix = new double[points.size()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = between(points.get(i), points.get(j));
            }
            matrix[i][i] += nugget;
        }
        return Cholesky.of(matrix, nugget);
    }

    /** Adds a multiple of the derivative of {@link #between} in the logarithm of each length, and then of the trend. */
    void addDerivatives(double[] first, double[] second, double factor, double[] sums) {
        double r = distance(first, second);
        double common = factor * (smoothness == Smoothness.SMOOTH ? (1 + r) / 3 : 1) * Math.exp(-r);
        for (int k = 0; k < first.length; k++) {
            double difference = first[k] - second[k];
            sums[k] += common * squaredRates[k] * difference * difference;
        }
        sums[first.length] += factor * ofTrend(first, second);
    }

    private double ofTrend(double[] first, double[] second) {
        return trend * (1 + Vectors.dot(first, second) / (4 * first.length));
    }

    private double distance(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            double difference = first[k] - second[k];
            sum += squaredRates[k] * difference * difference;
        }
        return Math.sqrt(sum);
    }
}
