package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A probability, as its natural logarithm, and how well it is known.
 *
 * @param paths the independent paths behind it, which bound it when no spread is seen
 */
public record Estimate(double log, double relativeError, double degreesOfFreedom, long paths) {
    private static final double LN_10 = Math.log(10);

    /** A spread this small is rounding. */
    private static final double NO_SPREAD = 1e-12;

    private static final double SKEW_PENALTY = 6;
    private static final double LEAST_FOR_SKEW = 8;

    public Estimate {
        relativeError = relativeError < NO_SPREAD ? 0 : relativeError;
        log = log > -NO_SPREAD ? 0 : log;
    }

    public static Estimate of(LogMean mean, long paths) {
        return new Estimate(mean.log(), mean.relativeError(), mean.degreesOfFreedom(), paths);
    }

    /** Returns how many standard errors make half an interval. */
    public static double criticalValue(double confidence, double degreesOfFreedom) {
        double freedom = degreesOfFreedom >= 1 ? Math.min(degreesOfFreedom, 1e7) : 1;
        return TDistribution.of(freedom).inverseSurvivalProbability((1 - confidence) / 2);
    }

    public boolean isZero() {
        return log == Double.NEGATIVE_INFINITY;
    }

    /**
     * Returns the interval in decimal logarithms. It is symmetric on that scale, which follows the skew of rare-event
     * estimates and keeps it positive.
     */
    public Interval log10Interval(double confidence) {
        // When all paths agree, this is the logarithm of the least chance of that which the data allow.
        double unanimous = paths == 0 ? Double.NEGATIVE_INFINITY : Math.log((1 - confidence) / 2) / paths;
        if (isZero()) {
            return new Interval(log, log, Math.log10(-Math.expm1(unanimous)));
        }
        double reach = relativeError == 0 ? -unanimous : criticalValue(confidence, cautiousFreedom()) * relativeError;
        return new Interval(log / LN_10, (log - reach) / LN_10, Math.min(0, log + reach) / LN_10);
    }

    /**
     * A sample that lacks its share of large values hides the very skew that would lower its degrees of freedom. So they
     * are lowered as well by most of the kurtosis that lognormal values of this spread would have.
     */
    private double cautiousFreedom() {
        double skewed = 1 / (1 / degreesOfFreedom + SKEW_PENALTY * relativeError * relativeError);
        return Math.min(degreesOfFreedom, Math.max(LEAST_FOR_SKEW, skewed));
    }

    /** Says whether this lies so far below another estimate that chance cannot explain it. */
    public boolean isFarBelow(Estimate other) {
        if (other.isZero() || !Double.isFinite(other.relativeError)) {
            return false;
        }
        double ours = isZero() ? 0 : criticalValue(0.9999, degreesOfFreedom) * relativeError;
        double theirs = criticalValue(0.9999, other.degreesOfFreedom) * other.relativeError;
        return other.log - log > Math.hypot(ours, theirs) + NO_SPREAD + (relativeError == 0 ? 8.0 / paths : 0);
    }
}
