package dev.longshot.runner.statistics;

import dev.longshot.runner.engine.LogRatio;

/** The mean of some numerators over that of their denominators, with its error by the delta method, in constant memory. */
final class RatioOfMeans {
    /** A variance that is this small beside those of its parts is what rounding has left of none. */
    private static final double ROUNDING = 1e-7;

    private final LogMean numerators = new LogMean();
    private final LogMean denominators = new LogMean();
    private final LogMean products = new LogMean();

    void add(LogRatio ratio) {
        numerators.add(ratio.logNumerator());
        denominators.add(ratio.logDenominator());
        products.add(ratio.logNumerator() + ratio.logDenominator());
    }

    long count() {
        return numerators.count();
    }

    /** Takes the number of independent paths. Those that never reached the event put no bound on a long-run measure. */
    Estimate estimate(long paths) {
        if (numerators.effectiveCount() == 0) {
            return Estimate.NONE;
        }
        double log = numerators.log() - denominators.log();
        double above = Math.pow(numerators.relativeError(), 2);
        double below = Math.pow(denominators.relativeError(), 2);
        if (!Double.isFinite(above + below)) {
            return new Estimate(log, Double.POSITIVE_INFINITY, count() - 1.0, paths);
        }
        double covariance = Math.expm1(products.log() - numerators.log() - denominators.log()) / (count() - 1.0);
        // The covariance has fewer digits than the variances, so it may not pass the bound that they set.
        double most = Math.sqrt(above * below);
        double variance = above + below - 2 * Math.max(-most, Math.min(most, covariance));
        double freedom = Math.pow(above + below, 2)
                / (above * above / numerators.degreesOfFreedom() + below * below / denominators.degreesOfFreedom());
        double error = variance > ROUNDING * (above + below) ? Math.sqrt(variance) : 0;
        return new Estimate(log, error, freedom < count() - 1.0 ? freedom : count() - 1.0, paths);
    }
}
