package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.EventBranches;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Problem;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;

/**
 * The scores that laws follow. Goal 0 is the importance function. Where the event has the form "this or that", each
 * further goal is the severity of a branch, or the greatest of several if there are many.
 *
 * @param count the number of goals
 */
record Goals<S>(MarkovChain<S> chain, ImportanceFunction<S> importance, int count) {
    static final int WHOLE_EVENT = 0;

    private static final int MAX_BRANCHES = 12;

    static <S> Goals<S> of(Problem<S> problem) {
        MarkovChain<S> chain = MarkovChain.of(problem.model());
        int branches = chain.process() instanceof EventBranches ? branchSeverities(chain, chain.start()).length : 1;
        return new Goals<>(chain, problem.importance(), branches > 1 ? 1 + Math.min(MAX_BRANCHES, branches) : 1);
    }

    /** Writes the scores of a state. Those of the branches are costly, and are written only if they are wanted. */
    void score(S state, boolean withBranches, double[] scores) {
        scores[WHOLE_EVENT] = importance.score(state) + 0.0;
        if (withBranches) {
            double[] severities = branchSeverities(chain, state);
            Arrays.fill(scores, 1, count, Double.NEGATIVE_INFINITY);
            for (int branch = 0; branch < severities.length; branch++) {
                int goal = 1 + branch % (count - 1);
                scores[goal] = Math.max(scores[goal], severities[branch] + 0.0);
            }
        }
    }

    /** Says whether a state at the event, with this score for a goal, is there by way of that goal. */
    boolean isMet(int goal, double score) {
        return goal == WHOLE_EVENT || score >= chain.threshold();
    }

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    private static <S> double[] branchSeverities(MarkovChain<S> chain, S state) {
        return ((EventBranches<S>) chain.process()).branchSeverities(state);
    }
}
