package dev.longshot.runner.run;

import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.statistics.AnswerErrors;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.ReplicationSummary;

/**
 * Decides how many replications to run next. It looks at the estimate only between waves, with results in index order.
 * So no replication is wasted, and the number of threads changes nothing. Looking seldom also keeps the bias of the
 * stopping rule small.
 */
final class WaveSchedule {
    /** Wave sizes are multiples of this, so that threads finish together. */
    private static final int WAVE_MULTIPLE = 8;

    /** While the variance rests on fewer degrees of freedom, the run aims at twice the precision. */
    private static final double TRUSTED_FREEDOM = 10;

    /** A run of fewer steps is lengthened, up to eightfold, while one value carries its variance. */
    private static final long STEPS_OF_SHORT_RUN = 20_000;

    /** With no limit set, a run that has not seen the event gives up after this many steps, or this many replications. */
    private static final long MAX_STEPS_WITHOUT_EVENT = 300_000_000;

    private static final long MAX_REPLICATIONS_WITHOUT_EVENT = 100_000;

    /**
     * Under a method that is aimed at the threshold, the error at a quantile may hardly shrink. So it counts for at most
     * this many times the probability's, which makes the run at most 25 times as long.
     */
    private static final double MAX_QUANTILE_ERROR_RATIO = 5;

    /** Up to this many steps it counts for four times as much, since a further run would cost more. */
    private static final long STEPS_FOR_QUANTILE = 500_000;

    private final Goal goal;
    private final boolean isLimited;

    WaveSchedule(Goal goal, boolean hasTimeLimit) {
        this.goal = goal;
        this.isLimited = hasTimeLimit || goal.stepLimit() < Long.MAX_VALUE;
    }

    /** Says whether the replications so far are what was asked for. */
    boolean isGoalMet(ReplicationSummary summary) {
        if (goal.replications() > 0) {
            return summary.replications() >= goal.replications();
        }
        return summary.replications() >= Goal.FIRST_WAVE && largestError(summary) <= targetError(summary);
    }

    /** Returns the size of the next wave; 0 to stop. */
    long nextWaveSize(ReplicationSummary summary, long stepsLeft) {
        long done = summary.replications();
        if ((isGoalMet(summary) && !goal.spendsLimit() && !restsOnOneValue(summary)) || givesUp(summary)) {
            return 0;
        }
        long wanted = goal.spendsLimit()
                ? 4 * done + WAVE_MULTIPLE
                : Math.min(plannedReplications(summary), mostReplicationsAfterWave(done)) - done;
        if (goal.stepLimit() == Long.MAX_VALUE) {
            return wanted;
        }
        // Takes half of what the limit allows, so that the wave still fits if it costs more than the mean so far.
        double affordable = done == 0 ? 2 : stepsLeft / Math.max(1, (double) summary.steps() / done);
        return affordable < 1 ? 0 : Math.min(wanted, Math.min(4 * done + 1, Math.max(1, (long) (affordable / 2))));
    }

    /** Returns how many replications the whole run is now expected to need. */
    long expectedReplications(ReplicationSummary summary) {
        boolean hasError =
                goal.replications() == 0 && Double.isFinite(summary.estimate().relativeError());
        double forPrecision =
                hasError ? summary.replications() * Math.pow(largestError(summary) / goal.relativeError(), 2) : 0;
        return Math.max(plannedReplications(summary), (long) forPrecision);
    }

    /** Returns the number of replications to aim at. The first wave has a fixed size, as its error is poorly known. */
    private long plannedReplications(ReplicationSummary summary) {
        long done = summary.replications();
        if (goal.replications() > 0 || done < Goal.FIRST_WAVE) {
            return goal.replications() > 0 ? goal.replications() : Goal.FIRST_WAVE;
        }
        if (restsOnOneValue(summary) && isGoalMet(summary)) {
            return 2 * done;
        }
        double needed = 1.05 * done * Math.pow(largestError(summary) / targetError(summary), 2);
        return WAVE_MULTIPLE * (long) Math.ceil(Math.min(1e15, Math.max(needed, done + 1.0)) / WAVE_MULTIPLE);
    }

    private long mostReplicationsAfterWave(long done) {
        return goal.replications() > 0 ? goal.replications() : Math.max(Goal.FIRST_WAVE, 3 * done);
    }

    /** Returns the largest relative error among the answers asked for. */
    private double largestError(ReplicationSummary summary) {
        double error = summary.estimate().relativeError();
        AnswerErrors others = summary.answerErrors(goal.quantile());
        double mostRatio =
                summary.steps() < STEPS_FOR_QUANTILE ? MAX_QUANTILE_ERROR_RATIO * 4 : MAX_QUANTILE_ERROR_RATIO;
        double quantileError = Math.min(others.quantile(), mostRatio * error);
        return Math.max(error, Math.max(quantileError, others.conditional()));
    }

    /** Says whether one large value carries the variance of a run so short that a longer one would settle it cheaply. */
    private boolean restsOnOneValue(ReplicationSummary summary) {
        Estimate estimate = summary.estimate();
        return goal.replications() == 0
                && summary.steps() < STEPS_OF_SHORT_RUN
                && summary.replications() < 8 * Goal.FIRST_WAVE
                && estimate.relativeError() > 0
                && estimate.degreesOfFreedom() < TRUSTED_FREEDOM / 2;
    }

    /** An error that allows for a rare deviation has its margin already. */
    private double targetError(ReplicationSummary summary) {
        boolean isDoubtful = summary.estimate().degreesOfFreedom() < TRUSTED_FREEDOM && !summary.hasRareDeviation();
        return goal.relativeError() / (isDoubtful ? 2 : 1);
    }

    private boolean givesUp(ReplicationSummary summary) {
        return goal.replications() == 0
                && !isLimited
                && summary.estimate().isZero()
                && summary.replications() >= Goal.FIRST_WAVE
                && (summary.steps() >= MAX_STEPS_WITHOUT_EVENT
                        || summary.replications() >= MAX_REPLICATIONS_WITHOUT_EVENT);
    }
}
