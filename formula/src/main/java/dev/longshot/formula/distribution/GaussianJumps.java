package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the standard Gaussians at which a whole value goes up. */
final class GaussianJumps {
    /** No Gaussian beyond this has a probability that a double can hold. */
    private static final double FARTHEST = 39;

    /** A wide distribution shows within this, where its tails are cheaper to compute. */
    private static final double NEAR = 6;

    /** A distribution with more values than this is as good as continuous. */
    static final int MAX_JUMPS = 1000;

    private GaussianJumps() {}

    /** Returns all jumps, in increasing order; none if the distribution is continuous, or has very many values. */
    static double[] of(Distribution distribution) {
        if (!distribution.isDiscrete() || distribution.valueAt(NEAR) - distribution.valueAt(-NEAR) > MAX_JUMPS) {
            return new double[0];
        }
        double least = distribution.valueAt(-FARTHEST);
        double greatest = distribution.valueAt(FARTHEST);
        return greatest - least > MAX_JUMPS
                ? new double[0]
                : Arrays.stream(between(distribution, least, greatest))
                        .distinct()
                        .toArray();
    }

    /** Returns a jump for each whole number from one value up to just below another. */
    static double[] between(Distribution distribution, double least, double greatest) {
        return IntStream.range(0, (int) (greatest - least))
                .mapToDouble(i -> gaussianQuantile(distribution.logCdf(least + i), distribution.logSurvival(least + i)))
                .toArray();
    }
}
