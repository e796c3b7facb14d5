package dev.longshot.runner.execution;

import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Summary;

/**
 * Decides how many replications to run next. It looks only between waves, at results in index order, so no replication
 * is wasted and the number of threads has no say. Few looks also keep the bias of stopping small.
 */
final class Schedule {
    private static final int FIRST_WAVE = 32;

    /** Wave sizes are multiples of this, so that threads finish together. */
    private static final int GRAIN = 8;

    /** While the variance rests on fewer degrees of freedom, the run aims at twice the precision. */
    private static final double TRUSTED_FREEDOM = 10;

    /** With no limit set, a run that has seen nothing gives up after this many steps, or this many replications. */
    private static final long PATIENCE_STEPS = 300_000_000;

    private static final long PATIENCE_REPLICATIONS = 100_000;

    private final Goal goal;
    private final boolean isLimited;

    Schedule(Goal goal, boolean hasTimeLimit) {
        this.goal = goal;
        this.isLimited = hasTimeLimit || goal.stepLimit() < Long.MAX_VALUE;
    }

    /** Says whether the replications so far are what was asked for. */
    boolean isMet(Summary summary) {
        if (goal.replications() > 0) {
            return summary.replications() >= goal.replications();
        }
        Estimate estimate = summary.estimate();
        return summary.replications() >= FIRST_WAVE && estimate.relativeError() <= target(estimate);
    }

    /** Returns the size of the next wave; 0 to stop. */
    long next(Summary summary, long stepsLeft) {
        long done = summary.replications();
        if ((isMet(summary) && !goal.spendsLimit()) || isHopeless(summary)) {
            return 0;
        }
        long wanted = goal.spendsLimit() ? 4 * done + GRAIN : Math.min(total(summary), limitOfGrowth(done)) - done;
        if (goal.stepLimit() == Long.MAX_VALUE) {
            return wanted;
        }
        // Half of what the limit affords, so that a dear wave still fits.
        double affordable = done == 0 ? 2 : stepsLeft / Math.max(1, (double) summary.steps() / done);
        return affordable < 1 ? 0 : Math.min(wanted, Math.min(4 * done + 1, Math.max(1, (long) (affordable / 2))));
    }

    /** Returns how many replications the whole run is now expected to need. */
    long total(Summary summary) {
        long done = summary.replications();
        if (goal.replications() > 0 || done < FIRST_WAVE) {
            return goal.replications() > 0 ? goal.replications() : FIRST_WAVE;
        }
        Estimate estimate = summary.estimate();
        double needed = 1.05 * done * Math.pow(estimate.relativeError() / target(estimate), 2);
        return GRAIN * (long) Math.ceil(Math.min(1e15, Math.max(needed, done + 1.0)) / GRAIN);
    }

    private long limitOfGrowth(long done) {
        return goal.replications() > 0 ? goal.replications() : Math.max(FIRST_WAVE, 3 * done);
    }

    private double target(Estimate estimate) {
        return goal.relativeError() / (estimate.degreesOfFreedom() < TRUSTED_FREEDOM ? 2 : 1);
    }

    private boolean isHopeless(Summary summary) {
        return goal.replications() == 0
                && !isLimited
                && summary.estimate().isZero()
                && summary.replications() >= FIRST_WAVE
                && (summary.steps() >= PATIENCE_STEPS || summary.replications() >= PATIENCE_REPLICATIONS);
    }
}
