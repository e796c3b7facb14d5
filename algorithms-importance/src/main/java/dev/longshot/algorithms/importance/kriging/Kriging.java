package dev.longshot.algorithms.importance.kriging;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A Gaussian process, given its values at some points. Its variance is the likeliest one for those values. See C. E.
 * Rasmussen and C. K. I. Williams, Gaussian Processes for Machine Learning, MIT Press, 2006. It is immutable.
 */
public final class Kriging {
    /** The normal law of the function's value at a point. */
    public record Belief(double mean, double sd) {
        /** Returns how many standard deviations the mean lies above 0. */
        public double standardized() {
            return mean / sd;
        }
    }

    private final Kernel kernel;
    private final List<double[]> points;
    private final double[] values;
    private final Cholesky factor;
    private final double[] coefficients;
    private final double variance;

    /** Takes arrays that the caller must not change afterwards. */
    public Kriging(Kernel kernel, List<double[]> points, double[] values) {
        this(kernel, points, values, OptionalDouble.empty());
    }

    private Kriging(Kernel kernel, List<double[]> points, double[] values, OptionalDouble knownVariance) {
        this.kernel = kernel;
        this.points = List.copyOf(points);
        this.values = values;
        this.factor = kernel.factor(points);
        this.coefficients = factor.solve(values);
        this.variance =
                knownVariance.orElse(Math.max(Double.MIN_NORMAL, Vectors.dot(values, coefficients) / values.length));
    }

    public Kernel kernel() {
        return kernel;
    }

    public double[] values() {
        return values.clone();
    }

    public Belief at(double[] point) {
        double[] covariances = new double[points.size()];
        for (int i = 0; i < covariances.length; i++) {
            covariances[i] = kernel.between(point, points.get(i));
        }
        double[] explained = factor.solveLower(covariances);
        double left = Math.max(0, kernel.between(point, point) - Vectors.dot(explained, explained));
        return new Belief(
                Vectors.dot(covariances, coefficients), Math.sqrt(variance) * Math.sqrt(left + kernel.nugget()));
    }

    /** Returns the process as it would be if the value at this point proved to be its mean. Only its doubt changes. */
    public Kriging assuming(double[] point) {
        List<double[]> morePoints = new ArrayList<>(points);
        morePoints.add(point);
        double[] moreValues = Arrays.copyOf(values, values.length + 1);
        moreValues[values.length] = at(point).mean();
        return new Kriging(kernel, morePoints, moreValues, OptionalDouble.of(variance));
    }
}
