package dev.longshot.runner.planning.auto;

import dev.longshot.runner.planning.Goal;

/**
 * Follows up the trials that lie well above the leader. One such trial may be luck, or the only sign of a route to the
 * event that the leader misses. Its method is tried again on growing budgets, each time with a new pilot, since the tiny
 * replications of a short trial can be biased.
 *
 * <p>It is confirmed once it contradicts the leader, and refuted once it is precise and no longer lies above. If that
 * would cost too much, it is marked as unresolved, and the run warns.
 */
final class FollowUp {
    /** Each extension multiplies a budget by {@link Round#GROWTH}. */
    private static final int MAX_EXTENSIONS = 4;

    /** A trial may always have this budget. It may have more if the run or the rounds are longer still. */
    private static final long MODEST_BUDGET = 210_000_000;

    private final AutoTrialRunner<?> trials;

    /** Every extension raises a budget toward this, so the follow-up ends. */
    private final double maxBudget;

    /** Takes the ranking that the last round has left, and the budget of its trials. */
    FollowUp(AutoTrialRunner<?> trials, Ranking ranking, long budget, Goal goal) {
        this.trials = trials;
        double nextRound = (double) Round.GROWTH * budget;
        this.maxBudget = Math.max(Math.max((double) MODEST_BUDGET, nextRound), ranking.expectedWork(goal));
    }

    /** Returns a ranking in which no trial is left to challenge the leader. */
    Ranking resolveAll(Ranking given) {
        Ranking ranking = given;
        while (ranking.challenger().isPresent()) {
            ranking = resolve(ranking, ranking.challenger().orElseThrow());
        }
        return ranking;
    }

    /** Extends the challenger, or the leader while that is the less precise of the two. */
    private Ranking resolve(Ranking given, TrialEntry first) {
        Ranking ranking = given;
        TrialEntry challenger = first;
        for (int extension = 1; extension <= MAX_EXTENSIONS; extension++) {
            TrialEntry leader = ranking.leader().orElseThrow();
            TrialEntry weaker = isMorePrecise(challenger.trial(), leader.trial()) ? leader : challenger;
            long budget = Round.GROWTH * weaker.budget();
            if (budget > maxBudget || budget > trials.affordableBudget(1)) {
                break;
            }
            TrialEntry extended =
                    weaker.extendedBy(trials.runInFull(weaker.trial().method(), budget), budget);
            ranking = ranking.withFollowUp(weaker, extended);
            challenger = weaker.equals(challenger) ? extended : challenger;
            if (isResolved(challenger.trial(), ranking)) {
                return ranking;
            }
        }
        return ranking.withFollowUp(challenger, challenger.unresolved());
    }

    private static boolean isMorePrecise(Trial challenger, Trial leader) {
        return challenger.isConclusive()
                && challenger.estimate().relativeError() < leader.estimate().relativeError();
    }

    /** A confirmed trial has become the leader, or has made way for one that agrees with it. */
    private static boolean isResolved(Trial challenger, Ranking ranking) {
        return ranking.leader()
                .map(leader -> leader.trial().equals(challenger)
                        || challenger.rulesOutMoreThan(leader.trial().estimate()))
                .orElse(true);
    }
}
