package dev.longshot.algorithms.exploration.solving;

/**
 * What a solver has found for the start. The probabilities are multiplied by {@link #ONE}.
 *
 * @param event the probability of reaching the event through explored states, or less if there is slack
 * @param frontier that of reaching the frontier first, or less
 * @param slack the most that those two may lack together, because the solver stopped
 * @param rounding the most relative error that rounding may have caused
 */
public record Solution(double event, double frontier, double slack, double rounding) {
    /** Stands for a probability of 1, so that 1e-300 lies far above the smallest double. Its square is finite. */
    public static final double ONE = 0x1p500;

    /** Iterative solvers drop smaller values, which would slow them as subnormal numbers. Each adds this to the slack. */
    static final double NEGLIGIBLE = 1e-200;

    /** The relative error of one operation. */
    static final double UNIT_ROUNDOFF = 0x1p-53;

    /** Iterative solvers stop when the slack is this share of the rest. */
    static final double TOLERANCE = 1e-9;

    /** The slack and the rounding of a solution that counts as converged are at most this share of the rest. */
    public static final double CONVERGED = 1e-3;

    /** Covers the rounding of the logarithms in which bounds are reported. */
    private static final double LOG_ROUNDING = 1e-12;

    static final Solution CERTAIN = new Solution(ONE, 0, 0, 0);
    static final Solution IMPOSSIBLE = new Solution(0, 0, 0, 0);
    static final Solution UNKNOWN = new Solution(0, 0, ONE, 0);

    /** Returns the probability of {@link Committors#EVENT} or {@link Committors#FRONTIER}. */
    public double of(int goal) {
        return goal == Committors.EVENT ? event : frontier;
    }

    public double logLow() {
        return equals(CERTAIN) ? 0 : Math.min(0, log(event) - rounding - LOG_ROUNDING);
    }

    public double logHigh() {
        return Math.min(0, log(event + frontier + slack) + rounding + LOG_ROUNDING);
    }

    /** Returns half the distance of the bounds over their middle; 0 if both are 0. */
    public double relativeError() {
        return relativeError(logLow(), logHigh());
    }

    public static double relativeError(double logLow, double logHigh) {
        return logHigh == logLow ? 0 : Math.tanh((logHigh - logLow) / 2);
    }

    /** Says whether the bounds are as close as these states allow, so that only more states could narrow them. */
    public boolean isConverged() {
        return slack <= CONVERGED * (event + frontier) && rounding <= CONVERGED;
    }

    /** Returns the natural logarithm of a probability that is multiplied by {@link #ONE}. */
    public static double log(double scaled) {
        return Math.log(scaled) - Math.log(ONE);
    }

    Solution orTighter(Solution other) {
        return other.logHigh() - other.logLow() < logHigh() - logLow() || equals(UNKNOWN) ? other : this;
    }
}
