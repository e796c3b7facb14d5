package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.function.DoubleUnaryOperator;

/** Chooses the law of one continuous axis from the mean and the variance of the hits along it. */
final class MomentFit {
    /** A proposal should be a little wider than its target. This much is added to one axis, and less to each of many. */
    private static final double WIDENING = 0.3;

    /** From this variance on, the law is normal and at least as wide as the true one. */
    private static final double NEARLY_ONE = 0.9;

    private static final double SHARPEST_CORRELATION = 0.9999;
    private static final int BISECTIONS = 40;

    private MomentFit() {}

    /** Takes the number of axes that the component has. */
    static AxisLaw lawFor(double mean, double variance, int axes) {
        double widened = variance == 1 ? 1 : variance * (1 + WIDENING / Math.sqrt(axes));
        if (widened >= NEARLY_ONE) {
            return new AxisLaw.Gaussian(mean, Math.sqrt(Math.max(1, widened)));
        }
        // A soft tail has the mean r m and the variance 1 - r^2 m (m - k), where m is the mean beyond its bound k.
        double bound = solve(k -> k / StandardNormal.tailMean(k), 1 - (1 - widened) / (mean * mean));
        double correlation = Math.abs(mean) / StandardNormal.tailMean(bound);
        if (correlation > 0 && correlation <= SHARPEST_CORRELATION) {
            return new AxisLaw.SoftTail(bound, Math.copySign(correlation, mean));
        }
        // No tail with this mean is so narrow. The hits may lie in a band, which a normal law suits better.
        double sharpBound = solve(StandardNormal::tailMean, Math.abs(mean));
        double sharpVariance = 1 - Math.abs(mean) * (Math.abs(mean) - sharpBound);
        return widened < sharpVariance / 2 || Math.abs(mean) < 0.3
                ? new AxisLaw.Gaussian(mean, Math.sqrt(widened))
                : new AxisLaw.SoftTail(sharpBound, Math.copySign(SHARPEST_CORRELATION, mean));
    }

    /** Finds where an increasing function of a bound takes a value. */
    private static double solve(DoubleUnaryOperator function, double value) {
        double low = -6;
        double high = 200;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
