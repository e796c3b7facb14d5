package dev.longshot.runner.study;

import dev.longshot.api.Estimator;
import dev.longshot.runner.run.Estimation;
import java.util.OptionalDouble;

/**
 * Moves the threshold near a quantile under importance sampling. That method searches only for routes to its threshold,
 * and a route that ends lower may decide the quantile.
 */
final class RepeatedRouteSearch {
    private static final int MAX_SEARCHES = 4;

    /** A threshold is near enough if its probability is at most this many times smaller than the quantile's. */
    private static final double NEAR_RATIO = 10;

    private final double logProbability;
    private int searches;

    /** The latest threshold that has proved to lie below the quantile. */
    private double belowQuantile = Double.NEGATIVE_INFINITY;

    RepeatedRouteSearch(double probability) {
        this.logProbability = Math.log(probability);
    }

    /**
     * Returns the threshold of a further search, if the latest run calls for one.
     *
     * @param guess a severity just past the quantile, by that run's tail curve
     */
    OptionalDouble nextThreshold(Estimation<?> latest, double guess) {
        double threshold = latest.context().setup().model().threshold();
        double logExcess = latest.summary().estimate().log() - logProbability;
        boolean isSampled = latest.plan()
                .filter(plan -> plan.method().family() == Estimator.Family.IMPORTANCE_SAMPLING)
                .isPresent();
        belowQuantile = logExcess > 0 ? threshold : belowQuantile;
        if (!isSampled || logExcess >= -Math.log(NEAR_RATIO) || guess >= threshold || searches >= MAX_SEARCHES) {
            return OptionalDouble.empty();
        }
        searches++;
        // A guess that an earlier run has refuted comes from a curve that lacks a route.
        return OptionalDouble.of(guess > belowQuantile ? guess : (belowQuantile + threshold) / 2);
    }
}
