package dev.longshot.algorithms.importance.surrogate;

/**
 * What a surrogate's mistakes may do to one pair of the correction.
 *
 * @param doubt the probability that it expects to misclassify, as a share of its estimate
 * @param isRough whether the severity seems to have kinks or jumps
 */
public record MistakeRisk(double doubt, boolean isRough) {
    /** Beside a jump, hits are missed where the surrogate is sure. Those are seldom checked, so each weighs much. */
    private static final double SIZE_IF_ROUGH = 6;

    /** The more there is to check, the more one check stands for. */
    private static final double SIZE_PER_ROOT_OF_DOUBT = 4;

    /** Returns how much one mistake may change a pair, as a share of the probability. A false hit changes it by 1. */
    public double sizeOfMistake() {
        return Math.max(isRough ? SIZE_IF_ROUGH : 1, SIZE_PER_ROOT_OF_DOUBT * Math.sqrt(doubt));
    }

    /** Returns the relative variance that a pair is expected to have. */
    public double variance() {
        return Correction.POOL_VARIANCE + doubt * (isRough ? SIZE_IF_ROUGH / 2 : 1);
    }

    /** Returns about how many pairs a relative error takes, for the variance or else for one mistake that none has met. */
    public double pairsFor(double relativeError) {
        return Math.max(variance() / relativeError, sizeOfMistake()) / relativeError;
    }
}
