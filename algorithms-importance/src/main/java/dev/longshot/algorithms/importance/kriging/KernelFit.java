package dev.longshot.algorithms.importance.kriging;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds the likeliest kernel for some values, by steps on the signs of the gradient (Rprop). A prior pulls the lengths
 * toward a common one, since a few dozen values cannot fix each alone.
 */
public final class KernelFit {
    private static final int STEPS = 20;
    private static final double FIRST_STEP = 0.3;
    private static final double GREATEST_STEP = 2;

    private static final double LOG_SHORTEST = Math.log(0.25);
    private static final double LOG_LONGEST = Math.log(60);
    private static final double LOG_GREATEST_TREND = Math.log(100);
    private static final double LOG_LEAST_NUGGET = Math.log(1e-10);
    private static final double LOG_GREATEST_NUGGET = Math.log(1e-3);

    /**
     * A kernel and how badly it explains the values.
     *
     * @param cost minus the logarithm of their density, up to a term that depends only on their number
     */
    public record Scored(Kernel kernel, double cost) {}

    private final List<double[]> points;
    private final double[] values;
    private final int dimension;

    private KernelFit(List<double[]> points, double[] values) {
        this.points = points;
        this.values = values;
        this.dimension = points.get(0).length;
    }

    /** Returns a kernel to start from, which expects a nearly linear function of standard Gaussians. */
    public static Kernel first(Kernel.Smoothness smoothness, int dimension) {
        double[] lengths = new double[dimension];
        Arrays.fill(lengths, 4 * Math.sqrt(dimension));
        return new Kernel(smoothness, lengths, 1, 1e-8);
    }

    /** Returns the best kernel that a short search from this one meets. */
    public static Scored from(Kernel start, List<double[]> points, double[] values) {
        return new KernelFit(points, values).search(start);
    }

    /** The parameters are the logarithms of the lengths, of the trend and of the nugget. */
    private Scored search(Kernel start) {
        double[] parameters = DoubleStream.concat(
                        Arrays.stream(start.lengths()), DoubleStream.of(start.trend(), start.nugget()))
                .map(Math::log)
                .toArray();
        double[] steps = new double[parameters.length];
        Arrays.fill(steps, FIRST_STEP);
        double[] lastGradient = new double[parameters.length];
        Scored best = new Scored(start, Double.POSITIVE_INFINITY);
        for (int round = 0; round < STEPS; round++) {
            double[] gradient = new double[parameters.length];
            Scored scored = score(start.smoothness(), parameters, gradient);
            best = scored.cost() < best.cost() ? scored : best;
            for (int k = 0; k < parameters.length; k++) {
                steps[k] = Math.min(GREATEST_STEP, steps[k] * (gradient[k] * lastGradient[k] < 0 ? 0.5 : 1.2));
                parameters[k] = bounded(k, parameters[k] - Math.signum(gradient[k]) * steps[k]);
            }
            lastGradient = gradient;
        }
        return best;
    }

    private double bounded(int index, double parameter) {
        if (index < dimension) {
            return Math.max(LOG_SHORTEST, Math.min(LOG_LONGEST, parameter));
        }
        return index == dimension
                ? Math.max(0, Math.min(LOG_GREATEST_TREND, parameter))
                : Math.max(LOG_LEAST_NUGGET, Math.min(LOG_GREATEST_NUGGET, parameter));
    }

    /** Scores a kernel, and writes the gradient of the cost. The variance of the process is profiled out. */
    private Scored score(Kernel.Smoothness smoothness, double[] parameters, double[] gradient) {
        Kernel kernel = new Kernel(
                smoothness,
                Arrays.stream(parameters, 0, dimension).map(Math::exp).toArray(),
                Math.exp(parameters[dimension]),
                Math.exp(parameters[dimension + 1]));
        Cholesky factor = kernel.factor(points);
        double[] coefficients = factor.solve(values);
        double variance = Math.max(Double.MIN_NORMAL, Vectors.dot(values, coefficients) / values.length);
        double[][] inverse = factor.inverse();
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < i; j++) {
                double weight = inverse[i][j] - coefficients[i] * coefficients[j] / variance;
                kernel.addDerivatives(points.get(i), points.get(j), weight, gradient);
            }
            double diagonal = (inverse[i][i] - coefficients[i] * coefficients[i] / variance) / 2;
            kernel.addDerivatives(points.get(i), points.get(i), diagonal, gradient);
            gradient[dimension + 1] += diagonal * kernel.nugget();
        }
        double cost = (values.length * Math.log(variance) + factor.logDeterminant()) / 2;
        double common = Arrays.stream(parameters, 0, dimension).average().orElse(0);
        for (int k = 0; k < dimension; k++) {
            cost += Math.pow(parameters[k] - common, 2) / 2;
            gradient[k] += parameters[k] - common;
        }
        return new Scored(kernel, cost);
    }
}
