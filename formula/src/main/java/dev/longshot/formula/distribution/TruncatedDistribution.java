package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.LOG_HALF;
import static dev.longshot.formula.distribution.LogProbabilities.logComplement;
import static dev.longshot.formula.distribution.LogProbabilities.logDifference;
import static dev.longshot.formula.distribution.LogProbabilities.logSum;

/** A distribution given that its value lies between two bounds, both included. Either may be infinite. */
public final class TruncatedDistribution implements Distribution {
    /** A slice this much thinner than the tail beside it would be lost to rounding, so its density is taken as flat. */
    private static final double LOG_THIN = Math.log(1e-7);

    private final Distribution untruncated;
    private final double lower;
    private final double upper;
    private final double justBelowLower;
    private final double logMass;

    public TruncatedDistribution(Distribution untruncated, double lower, double upper) {
        this.untruncated = untruncated;
        this.lower = lower;
        this.upper = upper;
        this.justBelowLower = untruncated.hasAtoms() ? Math.nextDown(lower) : lower;
        this.logMass = logBetween(justBelowLower, upper);
    }

    /** Says whether the bounds leave no probability, in which case nothing else may be called. */
    public boolean isEmpty() {
        return logMass == LogProbabilities.LOG_ZERO;
    }

    @Override
    public double logCdf(double x) {
        return logBetween(justBelowLower, Math.min(x, upper)) - logMass;
    }

    @Override
    public double logSurvival(double x) {
        return logBetween(Math.max(x, justBelowLower), upper) - logMass;
    }

    @Override
    public boolean isDiscrete() {
        return untruncated.isDiscrete();
    }

    @Override
    public boolean hasAtoms() {
        return untruncated.hasAtoms();
    }

    @Override
    public double quantile(double logCdf, double logSurvival) {
        if (hasAtoms()) {
            return Distribution.super.quantile(logCdf, logSurvival);
        }
        boolean isLow = logCdf < logSurvival;
        double bound = isLow ? lower : upper;
        double logNear = Math.min(logCdf, logSurvival);
        double logThin = Math.min(
                LOG_HALF, LOG_THIN + Math.min(untruncatedLogCdf(bound), untruncatedLogSurvival(bound)) - logMass);
        if (logNear >= logThin) {
            return invert(logCdf, logSurvival);
        }
        double logRest = logComplement(logThin);
        double edge = isLow ? invert(logThin, logRest) : invert(logRest, logThin);
        return bound + (edge - bound) * Math.exp(logNear - logThin);
    }

    /** Finds the quantile through that of the untruncated distribution. */
    private double invert(double logCdf, double logSurvival) {
        double logLowerTail = logSum(untruncatedLogCdf(lower), logCdf + logMass);
        double logUpperTail = logSum(untruncatedLogSurvival(upper), logSurvival + logMass);
        double value = logLowerTail < logUpperTail
                ? untruncated.quantile(logLowerTail, logComplement(logLowerTail))
                : untruncated.quantile(logComplement(logUpperTail), logUpperTail);
        return Math.max(lower, Math.min(upper, value));
    }

    /** Returns the untruncated log P(from &lt; X &le; to). It subtracts within the smaller tail, to keep precision. */
    private double logBetween(double from, double to) {
        return untruncatedLogCdf(from) < LOG_HALF
                ? logDifference(untruncatedLogCdf(to), untruncatedLogCdf(from))
                : logDifference(untruncatedLogSurvival(from), untruncatedLogSurvival(to));
    }

    private double untruncatedLogCdf(double x) {
        return Double.isFinite(x) ? untruncated.logCdf(x) : x < 0 ? LogProbabilities.LOG_ZERO : 0;
    }

    private double untruncatedLogSurvival(double x) {
        return Double.isFinite(x) ? untruncated.logSurvival(x) : x < 0 ? 0 : LogProbabilities.LOG_ZERO;
    }
}
