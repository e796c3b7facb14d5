package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A path, and what its linearisation says of a margin at its end. The margin is what the path lacks to reach its aim.
 * An index counts the steps that it has taken.
 */
final class LinearisedPath {
    /** Below this share of the whole variance, the noise that is left can no longer steer. */
    private static final double LEAST_VARIANCE = 1e-12;

    /** Paths are of one route if the cosine between their noises is above this. */
    private static final double SAME_ROUTE = 0.95;

    /** A path to another branch is a route of its own, however alike, if its action is less by this much. */
    private static final double NEARER_BRANCH = 0.5;

    private final int startTime;
    private final int branch;
    private final boolean endsAtLastStep;
    private final double severity;
    private final List<TangentPlanes.Plane> corner;
    private final double[][] noise;
    private final double[][] readings;
    private final double[][] slopes;
    private final double[][] gradients;

    /** The margin at each index if no more noise came, and the variance of what more noise can gain. */
    private final double[] margins;

    private final double[] variances;
    private final double norm;

    /** Takes the margin at the end, and the slope in the last readings of what it is measured by. */
    LinearisedPath(
            Linearisation linear,
            int startTime,
            int branch,
            double margin,
            double[] lastSlope,
            List<TangentPlanes.Plane> corner) {
        this.corner = corner;
        Linearisation.Gradients found = linear.gradients(lastSlope);
        this.startTime = startTime;
        this.branch = branch == Dynamics.WHOLE_EVENT ? linear.leadingBranch() : branch;
        this.endsAtLastStep = linear.endsAtLastStep();
        this.severity = linear.severity();
        this.noise = linear.noise();
        this.readings = linear.readings();
        this.slopes = found.inState();
        this.gradients = found.inNoise();
        this.norm = norm(noise);
        this.margins = new double[noise.length + 1];
        this.variances = new double[noise.length + 1];
        margins[noise.length] = margin;
        for (int index = noise.length - 1; index >= 0; index--) {
            margins[index] = margins[index + 1] + Vectors.dot(gradients[index], noise[index]);
            variances[index] = variances[index + 1] + Vectors.dot(gradients[index], gradients[index]);
        }
    }

    static double norm(double[][] noise) {
        return Math.sqrt(Arrays.stream(noise)
                .mapToDouble(draws -> Vectors.dot(draws, draws))
                .sum());
    }

    int length() {
        return noise.length;
    }

    int startTime() {
        return startTime;
    }

    int endTime() {
        return startTime + noise.length;
    }

    int branch() {
        return branch;
    }

    /** Returns the planes whose combination it aims at; none if it aims at a single one. */
    List<TangentPlanes.Plane> corner() {
        return corner;
    }

    boolean endsAtLastStep() {
        return endsAtLastStep;
    }

    /** Returns that of its branch, at its end. */
    double severity() {
        return severity;
    }

    /** Returns the length of its noise, which for a likeliest path is its reliability index. */
    double norm() {
        return norm;
    }

    /** Returns half the squared length of the noise that it needs, which is about minus the logarithm of its probability. */
    double action() {
        return Math.pow(norm + Math.max(0, margins[noise.length]) / deviation(0), 2) / 2;
    }

    /** Adds what it takes not to be stopped before it begins, at this chance in a step. */
    double actionWithStops(double stopRate) {
        return action() + stopRate * startTime;
    }

    double[] noise(int index) {
        return noise[index];
    }

    double[] readings(int index) {
        return readings[index];
    }

    double[] slope(int index) {
        return slopes[index];
    }

    double[] gradient(int index) {
        return gradients[index];
    }

    double deviation(int index) {
        return Math.sqrt(variances[index]);
    }

    /** Returns the covariance of this margin and another one along the same path. */
    double covariance(LinearisedPath other) {
        return IntStream.range(0, noise.length)
                .mapToDouble(index -> Vectors.dot(gradients[index], other.gradients[index]))
                .sum();
    }

    boolean canSteer(int index) {
        return variances[index] > LEAST_VARIANCE * variances[0] && Double.isFinite(margins[index] / variances[index]);
    }

    /** Returns the margin of any state that is as many steps from the end as this index is, if no more noise came. */
    double margin(int index, double[] values) {
        double margin = margins[index];
        for (int reading = 0; reading < values.length; reading++) {
            if (slopes[index][reading] != 0) {
                margin -= slopes[index][reading] * (values[reading] - readings[index][reading]);
            }
        }
        return margin;
    }

    /** Returns that margin in standard deviations. */
    double distance(int index, double[] values) {
        return margin(index, values) / deviation(index);
    }

    /**
     * Returns the Gaussians that close a state's margin at the least cost.
     *
     * @param stride 1 for all of that, and less to keep the rest of this path's own noise and margin
     * @param beyond how far to go past the aim
     */
    double[] control(int index, double[] values, double stride, double beyond) {
        double wanted = margin(index, values) - (1 - stride) * margins[index] + beyond;
        double factor = canSteer(index) ? wanted / variances[index] : 0;
        double[] draws = new double[noise[index].length];
        Arrays.setAll(draws, draw -> (1 - stride) * noise[index][draw] + factor * gradients[index][draw]);
        return draws;
    }

    /** Returns the number of last steps that hold all but this much of its action. */
    int activeLength(double neglected) {
        int index = 0;
        for (double action = 0; index < noise.length - 1; index++) {
            action += Vectors.dot(noise[index], noise[index]) / 2;
            if (action > neglected) {
                break;
            }
        }
        return noise.length - index;
    }

    /**
     * Says whether some noise that ends at the same time, and aims at a branch, takes this path's route. A nearer branch may lie
     * in the same direction, and no path to this one would show it.
     */
    boolean standsFor(double[][] other, int otherBranch) {
        return cosine(other) > SAME_ROUTE
                && (otherBranch == branch || Math.pow(norm(other), 2) / 2 >= action() - NEARER_BRANCH);
    }

    boolean standsFor(LinearisedPath other) {
        return standsFor(other.noise, other.branch);
    }

    double cosine(double[][] other) {
        double product = 0;
        for (int lag = 1; lag <= Math.min(noise.length, other.length); lag++) {
            product += Vectors.dot(noise[noise.length - lag], other[other.length - lag]);
        }
        return product / (norm * norm(other));
    }

    double cosine(LinearisedPath other) {
        return cosine(other.noise);
    }

    /** Says whether both paths meet the event's boundary where it has the same slope. */
    boolean endsLike(LinearisedPath other) {
        double[] own = slopes[length()];
        double[] others = other.slopes[other.length()];
        return Vectors.dot(own, others) > SAME_ROUTE * Vectors.norm(own) * Vectors.norm(others);
    }
}
