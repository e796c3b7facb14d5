package dev.longshot.models.formula.inputs;

import static dev.longshot.models.formula.inputs.Numerics.LOG_HALF;
import static dev.longshot.models.formula.inputs.Numerics.logComplement;
import static dev.longshot.models.formula.inputs.Numerics.logDifference;
import static dev.longshot.models.formula.inputs.Numerics.logSum;

/** A law given that its value lies between two bounds, both included. Either may be infinite. */
final class Truncated implements Law {
    /** A slice this much thinner than the tail beside it would be lost to rounding, and has a flat density. */
    private static final double LOG_THIN = Math.log(1e-7);

    private final Law whole;
    private final double lower;
    private final double upper;
    private final double justBelowLower;
    private final double logKept;

    Truncated(Law whole, double lower, double upper) {
        this.whole = whole;
        this.lower = lower;
        this.upper = upper;
        this.justBelowLower = whole.isDiscrete() ? Math.ceil(lower) - 1 : lower;
        this.logKept = logBetween(justBelowLower, upper);
    }

    boolean isEmpty() {
        return logKept == Numerics.IMPOSSIBLE;
    }

    @Override
    public double logBelow(double x) {
        return logBetween(justBelowLower, Math.min(x, upper)) - logKept;
    }

    @Override
    public double logAbove(double x) {
        return logBetween(Math.max(x, justBelowLower), upper) - logKept;
    }

    @Override
    public boolean isDiscrete() {
        return whole.isDiscrete();
    }

    @Override
    public double quantile(double logBelow, double logAbove) {
        if (isDiscrete()) {
            return Law.super.quantile(logBelow, logAbove);
        }
        boolean isLow = logBelow < logAbove;
        double bound = isLow ? lower : upper;
        double logNear = Math.min(logBelow, logAbove);
        double logThin = Math.min(LOG_HALF, LOG_THIN + Math.min(below(bound), above(bound)) - logKept);
        if (logNear >= logThin) {
            return invert(logBelow, logAbove);
        }
        double logRest = logComplement(logThin);
        double edge = isLow ? invert(logThin, logRest) : invert(logRest, logThin);
        return bound + (edge - bound) * Math.exp(logNear - logThin);
    }

    private double invert(double logBelow, double logAbove) {
        double below = logSum(below(lower), logBelow + logKept);
        double above = logSum(above(upper), logAbove + logKept);
        double value = below < above
                ? whole.quantile(below, logComplement(below))
                : whole.quantile(logComplement(above), above);
        return Math.max(lower, Math.min(upper, value));
    }

    /** Subtracts within whichever tail is smaller. */
    private double logBetween(double from, double to) {
        return below(from) < LOG_HALF ? logDifference(below(to), below(from)) : logDifference(above(from), above(to));
    }

    private double below(double x) {
        return Double.isFinite(x) ? whole.logBelow(x) : x < 0 ? Numerics.IMPOSSIBLE : 0;
    }

    private double above(double x) {
        return Double.isFinite(x) ? whole.logAbove(x) : x < 0 ? 0 : Numerics.IMPOSSIBLE;
    }
}
