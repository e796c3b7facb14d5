package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.search.SubsetPilot;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Pilot;

/** Sizes the parts of a pilot. Cheap evaluations buy safety, and the more so the longer the run itself will be. */
record PilotEffort(Pilot<?> pilot) {
    /** A costly model comes here when its surrogate has failed, often because a route hides behind a jump. */
    private static final int SCOUTS_IF_COSTLY = 800;

    /** Fewer scouts make no search at all. */
    private static final int BAREST_SCOUTS = 200;

    private static final int FEWEST_SCOUTS = 1600;
    private static final int MOST_SCOUTS = 10_000;

    /** The number of scouts times the squared relative error. */
    private static final double SCOUTING_WORK = 4;

    /** All scouts together draw about this many Gaussians at most. */
    private static final double MAX_SCOUT_NUMBERS = 1e7;

    /** Where the event is common, this many scouts for each plain hit see every route that matters. */
    private static final double SCOUTS_PER_HIT = 50;

    /** Scouts take at most this share of the budget. */
    private static final double SCOUTS_SHARE = 0.25;

    /** Below this, a probability is too small for a double. */
    private static final double LEAST_LOG_PROBABILITY = -800;

    /** Below this budget, every part is as small as for a costly model. */
    private static final long TIGHT_BUDGET = 10_000;

    /** A pilot that has not settled in this many steps is not going to. */
    private static final long MOST_STEPS = 500_000;

    /** A pilot draws about this many Gaussians at most, unless that leaves it fewer steps than the second number. */
    private static final double MAX_NUMBERS = 1e8;

    private static final long FEWEST_STEPS = 15_000;

    /** Returns the steps that the whole pilot should keep within. Scouts that the user asks for come on top. */
    long steps(int dimension, int givenScouts) {
        double affordable = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, MAX_NUMBERS / Math.max(1, dimension)));
        return Math.min(pilot.stepBudget(), (long) affordable + 3L * givenScouts);
    }

    /** Says whether the user's step limit, and not the pilot's own, is what has left it short of steps. */
    boolean isLimited(LimitState limitState) {
        return limitState.steps() > pilot.stepBudget() / 3;
    }

    /** Says whether the budget has room for enough scouts to make a search. */
    boolean affordsScouts() {
        return pilot.stepBudget() * SCOUTS_SHARE >= (pilot.areStepsCostly() ? BAREST_SCOUTS : FEWEST_SCOUTS / 2.0);
    }

    /** Returns the further steps that the first design point may take, which are enough for three gradients. */
    long stepsForGradients(int dimension) {
        return Math.min(pilot.stepBudget() - steps(dimension, 0), 4L * dimension);
    }

    /** Returns the steps that may go to finding where continuous draws decide between two outcomes. */
    long stepsForJumps() {
        return pilot.areStepsCostly() ? 0 : Math.min(FEWEST_STEPS, pilot.stepBudget() / 10);
    }

    int scouts(int dimension, double logProbability) {
        double wanted =
                Math.max(FEWEST_SCOUTS, Math.min(MOST_SCOUTS, SCOUTING_WORK / Math.pow(pilot.relativeError(), 2)));
        double useful =
                Math.min(MAX_SCOUT_NUMBERS / Math.max(1, dimension), SCOUTS_PER_HIT * Math.exp(-logProbability));
        double count = Math.max(BAREST_SCOUTS, Math.min(pilot.areStepsCostly() ? SCOUTS_IF_COSTLY : wanted, useful));
        return (int) Math.min(count, SCOUTS_SHARE * pilot.stepBudget());
    }

    /** Runs a subset simulation on the importance function. More coordinates get more evaluations at each level. */
    SubsetPilot.Outcome runSubset(LimitState limitState, SubsetPilot.Progress progress) {
        int dimension = limitState.dimension();
        int evaluations = isSparing() || dimension <= 10 || dimension > 2000 ? 100 : 200;
        return new SubsetPilot(limitState, limitState::score, evaluations)
                .run(LEAST_LOG_PROBABILITY, limitState.stepsLeft(1) / 3, progress);
    }

    Refinement.Effort refinement() {
        return new Refinement.Effort(isSparing() ? 200 : 400, pilot.relativeError(), pilot.areStepsCostly());
    }

    boolean isSparing() {
        return pilot.areStepsCostly() || pilot.stepBudget() < TIGHT_BUDGET;
    }
}
