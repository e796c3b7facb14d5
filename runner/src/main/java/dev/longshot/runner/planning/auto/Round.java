package dev.longshot.runner.planning.auto;

import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import java.util.List;
import java.util.stream.Stream;

/**
 * One round of trials, and the rule that decides on the next.
 *
 * @param number counted from 1
 * @param methods those to try; empty if the choice is made
 * @param budget the work that each trial may take
 */
record Round(int number, List<Method> methods, long budget) {
    /** The budget grows at least by this factor from one round to the next. */
    static final int GROWTH = 4;

    /** While no trial is conclusive, a round has room for at least this many methods. */
    private static final int TRIALS_WHILE_UNDECIDED = 3;

    /** Above this budget, it has room for only two. */
    private static final long LONG_TRIAL = 20_000_000;

    /** A method that has got nowhere in this many rounds is not short of steps, and is not tried again. */
    private static final int ROUNDS_FOR_STALLED = 3;

    /** A method stays in if its work-normalized variance is within this factor of the best. */
    private static final double RIVAL_FACTOR = 3;

    /** The first round measures roughly, and its short pilots plan badly. So a long run lets more methods stay in. */
    private static final double FIRST_RIVAL_FACTOR = 30;

    /** Tries all these methods, unless a direct one would finish the whole run for less than their trials cost. */
    static Round first(AutoState state, List<Method> methods, Goal goal) {
        Ranking ranking = state.ranking();
        boolean isLedByDirect = ranking.leader()
                .filter(entry -> entry.trial().method().isDirect())
                .isPresent();
        boolean isEasy = isLedByDirect
                && ranking.isDecided()
                && ranking.expectedWork(goal) < 2.0 * state.budget() * methods.size();
        return new Round(1, isEasy ? List.of() : methods, state.budget());
    }

    boolean hasMethods() {
        return !methods.isEmpty();
    }

    /** Returns the round to follow this one, given the state that this one has left. */
    Round next(AutoState state, Goal goal) {
        Ranking ranking = state.ranking();
        Round none = new Round(number + 1, List.of(), state.budget());
        if (state.isAtStepLimit()) {
            return none;
        }
        if (ranking.contenders().isEmpty()) {
            List<Method> retried = allowsRetries() ? ranking.unfinishedOrStalled() : ranking.unfinishedPilots();
            return new Round(number + 1, retried, GROWTH * state.budget());
        }
        long nextBudget = Math.max(GROWTH * state.budget(), (long) ranking.conclusiveBudget());
        int affordableTrials = affordableTrials(ranking, nextBudget, goal);
        List<Trial> rivals = ranking.rivals(
                number == 1 && affordableTrials > TRIALS_WHILE_UNDECIDED ? FIRST_RIVAL_FACTOR : RIVAL_FACTOR);
        List<Method> unfinished = allowsRetries() ? ranking.unfinishedPilots() : List.of();
        List<Method> nextMethods = Stream.concat(rivals.stream().map(Trial::method), unfinished.stream())
                .limit(affordableTrials)
                .toList();
        boolean areAllMeasured = number > 1
                && nextMethods.size() <= rivals.size()
                && rivals.stream().allMatch(trial -> Trial.isWellMeasured(trial.estimate(), goal.relativeError()));
        if (ranking.isDecided() && (nextMethods.size() < 2 || areAllMeasured)) {
            return none;
        }
        return new Round(number + 1, nextMethods, nextBudget);
    }

    private boolean allowsRetries() {
        return number < ROUNDS_FOR_STALLED;
    }

    /** Returns how many trials fit a round's share of the run. Until the choice is decided, a few always do. */
    private static int affordableTrials(Ranking ranking, long budget, Goal goal) {
        int whileUndecided = budget > LONG_TRIAL ? 2 : TRIALS_WHILE_UNDECIDED;
        int fewest = ranking.isDecided() ? 0 : whileUndecided;
        return (int) Math.max(fewest, Auto.SHARE_OF_RUN * ranking.expectedWork(goal) / budget);
    }
}
