package dev.longshot.formula.distribution;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Solves monotone problems to the last bit. */
public final class Bisection {
    /** Doubles this close in rank differ by a sixteenth at most, so a line through a smooth function is a good guess. */
    private static final long NARROW = 1L << 48;

    private static final int MAX_INTERPOLATIONS = 16;

    private Bisection() {}

    /** Finds the quantile of a distribution from its nearer tail. */
    static double quantile(Distribution distribution, double logCdf, double logSurvival) {
        DoubleUnaryOperator excess = logCdf < logSurvival
                ? x -> distribution.logCdf(x) - logCdf
                : x -> logSurvival - distribution.logSurvival(x);
        if (distribution.isDiscrete()) {
            return leastWholePassing(x -> excess.applyAsDouble(x) >= 0);
        }
        return distribution.hasAtoms() ? leastPassing(x -> excess.applyAsDouble(x) >= 0) : root(excess);
    }

    /** Finds where a continuous function rises through 0. Once the bracket is narrow, it takes the Illinois variant of false position. */
    public static double root(DoubleUnaryOperator rising) {
        long high = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
        long low = -high;
        double atLow = Double.NEGATIVE_INFINITY;
        double atHigh = Double.POSITIVE_INFINITY;
        int interpolations = 0;
        boolean lastRaisedLow = false;
        while (low + 1 < high && atHigh != 0) {
            boolean interpolates =
                    high <= low + NARROW && Double.isFinite(atHigh - atLow) && interpolations++ < MAX_INTERPOLATIONS;
            long next = interpolates
                    ? Math.max(low + 1, Math.min(high - 1, low + Math.round((high - low) * (atLow / (atLow - atHigh)))))
                    : middle(low, high);
            double value = rising.applyAsDouble(ofRank(next));
            double damping = interpolates && lastRaisedLow == !(value >= 0) ? 0.5 : 1;
            lastRaisedLow = !(value >= 0);
            if (lastRaisedLow) {
                low = next;
                atLow = value;
                atHigh *= damping;
            } else {
                high = next;
                atHigh = value;
                atLow *= damping;
            }
        }
        return ofRank(high);
    }

    /** Finds the least double that passes a test which all greater ones pass too, by bisecting on its bits. */
    static double leastPassing(DoublePredicate test) {
        long passes = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
        long fails = -passes;
        while (fails + 1 < passes) {
            long middle = middle(fails, passes);
            if (test.test(ofRank(middle))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return ofRank(passes);
    }

    /** Does the same among whole numbers, in few tests if the answer is small. */
    private static double leastWholePassing(DoublePredicate test) {
        double passes = 0;
        double fails = -1;
        while (Double.isFinite(passes) && !test.test(passes)) {
            fails = passes;
            passes = 2 * passes + 1;
        }
        while (fails < 0 && Double.isFinite(fails) && test.test(fails)) {
            passes = fails;
            fails *= 2;
        }
        for (double middle = Math.floor(fails / 2 + passes / 2);
                fails < middle && middle < passes;
                middle = Math.floor(fails / 2 + passes / 2)) {
            if (test.test(middle)) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return passes;
    }

    private static long middle(long low, long high) {
        return (low >> 1) + (high >> 1) + (low & high & 1);
    }

    /** Returns the double at this position in the order of all doubles, where 0 is at position 0. */
    private static double ofRank(long rank) {
        return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
    }
}
