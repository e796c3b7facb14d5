package dev.longshot.models.formula.inputs;

import java.util.function.DoubleUnaryOperator;

/**
 * A distribution, given by the logarithms of both its tails. So a probability close to 1 is never subtracted from 1,
 * and one far below the smallest double is not rounded to 0.
 */
interface Law {
    /** Returns log P(X &le; x). */
    double logBelow(double x);

    /** Returns log P(X &gt; x). */
    double logAbove(double x);

    /** Finds the least value that has these tails, which add up to 1. */
    default double quantile(double logBelow, double logAbove) {
        return Numerics.least(logBelow < logAbove ? x -> logBelow(x) >= logBelow : x -> logAbove(x) <= logAbove);
    }

    /** Says whether the values are whole numbers. */
    default boolean isDiscrete() {
        return false;
    }

    /** Returns the increasing map that turns a standard Gaussian into a draw from this law. */
    default DoubleUnaryOperator fromGaussian() {
        return new Tabulated(this);
    }
}
