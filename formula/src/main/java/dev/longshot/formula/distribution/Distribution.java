package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.logGaussianCdf;

import java.util.function.DoubleUnaryOperator;

/**
 * A distribution, given by the logarithms of both its tails. So a probability close to 1 is never subtracted from 1,
 * and one far below the smallest double is not rounded to 0.
 */
public interface Distribution extends GaussianMap {
    /** Returns log P(X &le; x). */
    double logCdf(double x);

    /** Returns log P(X &gt; x). */
    double logSurvival(double x);

    /** Finds the least value that has these tails. They are logarithms of probabilities that add up to 1. */
    default double quantile(double logCdf, double logSurvival) {
        return Bisection.quantile(this, logCdf, logSurvival);
    }

    /** Says whether the values are whole numbers. */
    default boolean isDiscrete() {
        return false;
    }

    /** Says whether any single value has a probability above 0. */
    default boolean hasAtoms() {
        return isDiscrete();
    }

    /** Returns the map by which inputs are drawn. It is this one, unless that would hide a rare value between likely ones. */
    default GaussianMap sampler() {
        return this;
    }

    /** Returns the value that has the tails of a standard Gaussian, so it rises with that. */
    @Override
    default double valueAt(double z) {
        return quantile(logGaussianCdf(z), logGaussianCdf(-z));
    }

    @Override
    default DoubleUnaryOperator fromGaussian() {
        return new TabulatedTransform(this);
    }

    @Override
    default double[] jumps() {
        return GaussianJumps.of(this);
    }
}
