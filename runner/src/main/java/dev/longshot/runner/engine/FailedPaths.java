package dev.longshot.runner.engine;

/**
 * The counted paths whose costly call failed. Weights are natural logarithms.
 *
 * @param logWeightAtEvent that of the paths which the model counted as the event
 * @param logWeightSafe that of the others
 */
public record FailedPaths(long count, double logWeightAtEvent, double logWeightSafe) {
    public static final FailedPaths NONE = new FailedPaths(0, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static FailedPaths of(boolean isAtEvent, double logWeight) {
        return isAtEvent
                ? new FailedPaths(1, logWeight, Double.NEGATIVE_INFINITY)
                : new FailedPaths(1, Double.NEGATIVE_INFINITY, logWeight);
    }

    public FailedPaths plus(FailedPaths other) {
        return other.count == 0
                ? this
                : new FailedPaths(
                        count + other.count,
                        logSum(logWeightAtEvent, other.logWeightAtEvent),
                        logSum(logWeightSafe, other.logWeightSafe));
    }

    /** Returns the same paths with the mean weights of this many replications. */
    public FailedPaths averagedOver(long replications) {
        double log = Math.log((double) Math.max(1, replications));
        return new FailedPaths(count, logWeightAtEvent - log, logWeightSafe - log);
    }

    public double logWeight() {
        return logSum(logWeightAtEvent, logWeightSafe);
    }

    private static double logSum(double first, double second) {
        LogSums sum = new LogSums(1);
        sum.add(0, first);
        sum.add(0, second);
        return sum.log(0);
    }
}
