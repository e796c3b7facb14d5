package dev.longshot.algorithms.exploration.longrun;

/** Certain bounds on a number from 0 up, as natural logarithms. */
public record LogBounds(double low, double high) {
    static final LogBounds ZERO = new LogBounds(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    static final LogBounds ONE = new LogBounds(0, 0);
    static final LogBounds UNKNOWN = new LogBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final LogBounds ANY_SHARE = new LogBounds(Double.NEGATIVE_INFINITY, 0);

    /** The relative error of one operation. */
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    /** Covers the rounding of logarithms, for each unit of their size, and here and there on the way to the result. */
    private static final double LOG_ROUNDING = 1e-14;

    private static final double LEAST_SIZE = 100;

    /** Returns half their distance over their middle. */
    public double relativeError() {
        return low == high ? 0 : Math.tanh((high - low) / 2);
    }

    /** Allows for the rounding of this many sums and products, and of logarithms of up to this size. */
    LogBounds widened(double operations, double logSize) {
        double margin = operations * UNIT_ROUNDOFF + LOG_ROUNDING * (LEAST_SIZE + logSize);
        return new LogBounds(low - margin, high + margin);
    }

    LogBounds atMostOne() {
        return new LogBounds(Math.min(0, low), Math.min(0, high));
    }
}
