package dev.longshot.runner.planning;

import dev.longshot.api.Pilot;
import dev.longshot.runner.config.RunOptions;
import java.util.Optional;

/**
 * How much to simulate.
 *
 * @param relativeError the precision to plan for
 * @param replications how many to run; 0 to stop by precision
 * @param stepLimit {@link Long#MAX_VALUE} if there is none
 * @param spendsLimit whether to go on to the step limit, whatever the precision reached
 * @param quantile the probability whose quantile is asked for, if any
 */
public record Goal(
        double relativeError, int replications, long stepLimit, boolean spendsLimit, Optional<Double> quantile) {
    /** The replications in the first wave of a run that stops by precision. */
    public static final int FIRST_WAVE = 32;

    /** Enough replications for their mean to be near normal, and their variance well known. */
    private static final int USUAL_REPLICATIONS = 64;

    /** Above this relative variance, replications are very skewed. */
    private static final double WIDEST_VARIANCE = 0.25;

    /** Larger replications outgrow the processor's caches and gain nothing. */
    private static final double LARGEST_STEPS = 5e6;

    /** A replication may be larger than that if it needs to be, to bring its relative variance down to this. */
    private static final double NARROW_VARIANCE = 0.05;

    /** The mean of skewed replications is near normal once its relative variance is below this. */
    private static final double NEAR_NORMAL_VARIANCE = 0.01;

    public static Goal of(RunOptions options) {
        int replications = options.replications().orElse(0);
        double error =
                Math.min(options.relativeError(), replications > 0 ? Math.sqrt(WIDEST_VARIANCE / replications) : 1);
        return new Goal(error, replications, options.stepLimit(), false, options.quantile());
    }

    /** Returns the goal of a probability to this precision, with no limit and no other answer. */
    public static Goal ofPrecision(double relativeError) {
        return new Goal(relativeError, 0, Long.MAX_VALUE, false, Optional.empty());
    }

    public Goal withStepLimit(long limit) {
        return new Goal(relativeError, replications, limit, spendsLimit, quantile);
    }

    /** Says whether there is to be one replication, which the threads share. */
    public boolean isAlone() {
        return replications == 1;
    }

    /** Returns how many replications are sure to be begun together. Under a step limit, the first runs alone. */
    int replicationsOfFirstWave() {
        if (stepLimit < Long.MAX_VALUE) {
            return 1;
        }
        return replications > 0 ? replications : FIRST_WAVE;
    }

    /** Returns the units of one replication, as {@link Pilot#size} describes them, when this many steps are left. */
    int size(double variance, double steps, long stepsLeft) {
        int count = replications > 0 ? replications : USUAL_REPLICATIONS;
        double units = variance / Math.min(WIDEST_VARIANCE, count * relativeError * relativeError);
        if (!isAlone()) {
            units = Math.min(units, Math.max(LARGEST_STEPS / steps, variance / NARROW_VARIANCE));
        }
        double affordable = stepsLeft / steps;
        if (replications > 0) {
            units = Math.min(units, 0.6 * affordable / replications);
        } else {
            // Under a tight limit, a few large replications do better than many small ones whose particles all die.
            units = Math.min(units, Math.max(affordable / 40, Math.min(2 * variance, affordable / 6)));
        }
        return units >= 1 ? (int) Math.min(Math.ceil(units), 1e9) : 1;
    }

    /** Returns the relative variance of a replication of this size if a step limit has left it skewed; else 0. */
    double undersizedVariance(double variance, int units) {
        return stepLimit < Long.MAX_VALUE && variance / units > WIDEST_VARIANCE ? variance / units : 0;
    }

    /** Says whether the number of replications is set, and too low for their mean to be near normal. */
    public boolean hasTooFewReplicationsFor(double replicationVariance) {
        return replications > 0 && replicationVariance / replications > NEAR_NORMAL_VARIANCE;
    }
}
