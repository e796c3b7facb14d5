package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import java.util.Optional;

/**
 * A measure as the user is given it, in decimal logarithms.
 *
 * @param log10Bounds those that hold with certainty
 */
public record Answer(Interval log10Interval, double relativeError, Optional<Interval> log10Bounds) {
    private static final double LN_10 = Math.log(10);

    /** Returns one minus this probability, with the same absolute error. */
    public Answer complement() {
        Interval other = complement(log10Interval);
        double error = relativeError == 0 || relativeError == Double.POSITIVE_INFINITY
                ? relativeError
                : relativeError * Math.pow(10, log10Interval.value() - other.value());
        return new Answer(other, error, log10Bounds.map(Answer::complement));
    }

    private static Interval complement(Interval log10) {
        return new Interval(complement(log10.value()), complement(log10.high()), complement(log10.low()));
    }

    /** The upper end of a sampled interval may lie above 1. */
    private static double complement(double log10) {
        double log = Math.min(0, log10) * LN_10;
        return (log > -1 ? Math.log(-Math.expm1(log)) : Math.log1p(-Math.exp(log))) / LN_10 + 0.0;
    }
}
