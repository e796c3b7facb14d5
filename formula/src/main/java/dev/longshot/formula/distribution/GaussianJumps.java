package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.logGaussianCdf;

import java.util.stream.IntStream;

/** Finds the standard Gaussians at which a discrete value goes up by one. */
public final class GaussianJumps {
    /** No Gaussian beyond this has a probability that a double can hold. */
    private static final double FARTHEST = 39;

    /** A distribution with more values than this is as good as continuous. */
    private static final int MAX_JUMPS = 1000;

    private GaussianJumps() {}

    /** Returns all jumps, in increasing order; none if the distribution is continuous, or has very many values. */
    public static double[] of(Distribution distribution) {
        if (!distribution.isDiscrete()) {
            return new double[0];
        }
        double least = valueAt(distribution, -FARTHEST);
        double greatest = valueAt(distribution, FARTHEST);
        return greatest - least > MAX_JUMPS ? new double[0] : between(distribution, least, greatest);
    }

    /** Returns the jumps that lead from one value up to another. */
    static double[] between(Distribution distribution, double least, double greatest) {
        Distribution gaussian = new Distributions.Normal(0, 1);
        return IntStream.range(0, (int) (greatest - least))
                .mapToDouble(
                        i -> gaussian.quantile(distribution.logCdf(least + i), distribution.logSurvival(least + i)))
                .toArray();
    }

    private static double valueAt(Distribution distribution, double z) {
        return distribution.quantile(logGaussianCdf(z), logGaussianCdf(-z));
    }
}
