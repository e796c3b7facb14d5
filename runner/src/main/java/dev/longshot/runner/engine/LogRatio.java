package dev.longshot.runner.engine;

/** The two parts of a long-run measure that one replication found, as natural logarithms. */
public record LogRatio(double logNumerator, double logDenominator) {
    public LogRatio {
        if (!(logNumerator < Double.POSITIVE_INFINITY && logDenominator < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "a ratio needs the logarithms of finite numbers, not " + logNumerator + " and " + logDenominator);
        }
    }
}
