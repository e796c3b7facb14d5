package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.EventBranches;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Problem;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The scores that laws follow, by number. Goal 0 is the importance function. Where the event has the form "this or that",
 * the next are the severities of its branches, each the greatest of several if there are many. The last have one
 * {@linkplain Trigger trigger} each: they lead to it first, and follow the importance function once it has held.
 */
record Goals<S>(MarkovChain<S> chain, ImportanceFunction<S> importance, int branches, List<Trigger> triggers) {
    static final int WHOLE_EVENT = 0;

    /** The score of a trigger's goal is at least this just when the trigger has held. */
    static final double TRIGGERED = -1e200;

    private static final int MAX_BRANCHES = 12;

    static <S> Goals<S> of(Problem<S> problem) {
        MarkovChain<S> chain = MarkovChain.of(problem.model());
        int branches = chain.process() instanceof EventBranches ? branchSeverities(chain, chain.start()).length : 1;
        return new Goals<>(chain, problem.importance(), branches > 1 ? Math.min(MAX_BRANCHES, branches) : 0, List.of());
    }

    Goals<S> withTriggers(List<Trigger> found) {
        return new Goals<>(chain, importance, branches, found);
    }

    int count() {
        return 1 + branches + triggers.size();
    }

    boolean isBranch(int goal) {
        return goal != WHOLE_EVENT && goal <= branches;
    }

    boolean isTrigger(int goal) {
        return goal > branches;
    }

    boolean isLeap(int goal) {
        return isTrigger(goal) && !triggers.get(goal - 1 - branches).leaps().isEmpty();
    }

    /**
     * Writes at least the wanted scores of a state.
     *
     * @param transition the one that led to it, or {@link Sojourn#NO_JUMP}
     * @param triggered the goals whose trigger its path has met before
     */
    void score(S state, int transition, BitSet wanted, BitSet triggered, double[] scores) {
        scores[WHOLE_EVENT] = importance.score(state) + 0.0;
        int next = wanted.nextSetBit(1);
        if (next > 0 && isBranch(next)) {
            double[] severities = branchSeverities(chain, state);
            Arrays.fill(scores, 1, 1 + branches, Double.NEGATIVE_INFINITY);
            for (int branch = 0; branch < severities.length; branch++) {
                int goal = 1 + branch % branches;
                scores[goal] = Math.max(scores[goal], severities[branch] + 0.0);
            }
        }
        if (wanted.length() > 1 + branches) {
            double[] key = chain.transitions().key(state);
            for (int goal = wanted.nextSetBit(1 + branches); goal > 0; goal = wanted.nextSetBit(goal + 1)) {
                double shortfall = triggered.get(goal)
                        ? 0
                        : triggers.get(goal - 1 - branches).shortfall(key, transition);
                scores[goal] = shortfall > 0 ? TRIGGERED * (2 + shortfall) : Math.max(TRIGGERED, scores[WHOLE_EVENT]);
            }
        }
    }

    /** Adds the wanted goals whose trigger holds in a state with these scores. */
    void noteTriggers(double[] scores, BitSet wanted, BitSet triggered) {
        for (int goal = wanted.nextSetBit(1 + branches); goal > 0; goal = wanted.nextSetBit(goal + 1)) {
            triggered.set(goal, scores[goal] >= TRIGGERED);
        }
    }

    /** Says whether a state at the event, with this score for a goal, meets that goal. Only a branch can fail to. */
    boolean isMet(int goal, double score) {
        return !isBranch(goal) || score >= chain.threshold();
    }

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    private static <S> double[] branchSeverities(MarkovChain<S> chain, S state) {
        return ((EventBranches<S>) chain.process()).branchSeverities(state);
    }
}
