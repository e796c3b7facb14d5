package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;

/** Bounds on a probability that hold with certainty, as natural logarithms. */
public record Bounds(double logLow, double logHigh) {
    private static final double LN_10 = Math.log(10);

    /** An estimate is refuted if it lies outside by more than this many of its standard errors. */
    private static final double REFUTING_ERRORS = 4;

    /** Paths that show little variance may have missed a case whose probability is up to this over their number. */
    private static final double MAX_UNSEEN_PATHS = 8;

    public Bounds {
        if (!(logLow <= logHigh && logHigh <= 0)) {
            throw new IllegalArgumentException(
                    "bounds must be logarithms of probabilities, in order, not " + logLow + " and " + logHigh);
        }
    }

    /** Returns the part that both have in common, or else the later bounds. */
    Bounds narrowedBy(Bounds later) {
        double low = Math.max(logLow, later.logLow);
        double high = Math.min(logHigh, later.logHigh);
        return low <= high ? new Bounds(low, high) : later;
    }

    public boolean isZero() {
        return logHigh == Double.NEGATIVE_INFINITY;
    }

    /** Returns half their distance over their middle; 0 if they are equal. */
    public double relativeError() {
        return logLow == logHigh ? 0 : Math.tanh((logHigh - logLow) / 2);
    }

    /** Says whether they are an answer of this precision by themselves. */
    public boolean meet(double relativeError) {
        return relativeError() <= relativeError;
    }

    /** Returns their middle, as an estimate that no sample stands behind. */
    public Estimate middle() {
        double log = isZero() ? logHigh : logHigh + Math.log((1 + Math.exp(logLow - logHigh)) / 2);
        return new Estimate(log, relativeError(), Double.POSITIVE_INFINITY, Long.MAX_VALUE);
    }

    /** Returns the decimal logarithms of their middle and of themselves. */
    public Interval log10Interval() {
        return new Interval(clamp(middle().log()) / LN_10, logLow / LN_10, logHigh / LN_10);
    }

    /** Says whether an estimate lies further outside than its error can explain. One of 0 has no known error. */
    public boolean refute(Estimate estimate) {
        double margin = REFUTING_ERRORS * estimate.relativeError() + MAX_UNSEEN_PATHS / Math.max(1, estimate.paths());
        return !estimate.isZero() && Math.abs(estimate.log() - clamp(estimate.log())) > margin;
    }

    /** Says whether an interval of decimal logarithms lies wholly outside. */
    public boolean exclude(Interval log10) {
        return log10.high() < logLow / LN_10 || log10.low() > logHigh / LN_10;
    }

    /** Moves an estimate that lies outside to the nearer bound, which can only bring it nearer to the truth. */
    public Estimate confine(Estimate estimate) {
        return estimate.isZero()
                ? estimate
                : new Estimate(
                        clamp(estimate.log()), estimate.relativeError(), estimate.degreesOfFreedom(), estimate.paths());
    }

    /** Moves an interval of decimal logarithms in the same way, and cuts off what lies outside. */
    public Interval confine(Interval log10) {
        double low = logLow / LN_10;
        double high = logHigh / LN_10;
        if (log10.value() == Double.NEGATIVE_INFINITY) {
            return new Interval(log10.value(), low, log10.high() > low ? Math.min(high, log10.high()) : high);
        }
        double value = Math.max(low, Math.min(high, log10.value()));
        double shift = value - log10.value();
        return new Interval(value, Math.max(low, log10.low() + shift), Math.min(high, log10.high() + shift));
    }

    private double clamp(double log) {
        return Math.max(logLow, Math.min(logHigh, log));
    }
}
