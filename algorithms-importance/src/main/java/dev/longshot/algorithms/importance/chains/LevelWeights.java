package dev.longshot.algorithms.importance.chains;

import java.util.Arrays;
import java.util.List;

/** The weights with which a batch of paths first reaches one level. */
final class LevelWeights {
    /** Each tempering multiplies the logarithms of the weights by this, down to {@link #MIN_POWER}. */
    private static final double TEMPERING = 0.85;

    private static final double MIN_POWER = 0.05;
    private static final double MIN_TRUSTED = 20;

    private final double[] logs;
    private final double largest;
    private final int count;

    LevelWeights(List<TrainingPath> paths, double level) {
        this.logs = paths.stream().mapToDouble(path -> path.logWeightAt(level)).toArray();
        this.largest = Arrays.stream(logs).max().orElseThrow();
        this.count = (int) Arrays.stream(logs).filter(Double::isFinite).count();
    }

    /** Returns the number of paths that reach the level. */
    int count() {
        return count;
    }

    /** Returns the effective sample size. */
    double effectiveCount() {
        return Arrays.stream(raisedTo(1)).sum();
    }

    /** Returns the logarithm of the estimated probability of the level. */
    double logProbability() {
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum();
        return count == 0 ? Double.NEGATIVE_INFINITY : largest + Math.log(sum / logs.length);
    }

    /** Uneven weights say nothing sure, since their mean is usually far too low. */
    boolean isSurelyBelow(double logProbability) {
        return effectiveCount() >= MIN_TRUSTED && logProbability() < logProbability;
    }

    /** Returns the weights to fit to. They are evened out until they count as this many paths, or as half of all. */
    double[] temperedTo(double wanted) {
        double power = 1;
        while (power > MIN_POWER && Arrays.stream(raisedTo(power)).sum() < Math.min(wanted, count / 2.0)) {
            power *= TEMPERING;
        }
        return raisedTo(power);
    }

    /** Returns a power of the weights, scaled so that their sum is their effective sample size. */
    private double[] raisedTo(double power) {
        double[] weights = Arrays.stream(logs)
                .map(log -> Double.isFinite(log) ? Math.exp(power * (log - largest)) : 0)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
        return Arrays.stream(weights)
                .map(weight -> weight == 0 ? 0 : weight * sum / squares)
                .toArray();
    }
}
