package dev.longshot.algorithms.exploration.longrun;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A finite chain in which every state leads to every other, and each jump from a state earns two rewards. Every long-run
 * question comes down to the ratio of what the two earn in the long run.
 */
final class RewardChain {
    /** The rewards of state i lie at 2i and 2i + 1. */
    static final int NUMERATOR = 0;

    static final int DENOMINATOR = 1;

    final int size;
    final int[] firstEdge;
    final int[] targets;
    final double[] probabilities;
    final double[] logRewards;

    /** Takes some rows of a chain, in rising order. A jump to anywhere else leads to the first of them instead. */
    RewardChain(Subchain chain, int[] rows, IntToDoubleFunction logNumerator, IntToDoubleFunction logDenominator) {
        this.size = rows.length;
        this.firstEdge = new int[size + 1];
        this.logRewards = new double[2 * size];
        for (int state = 0; state < size; state++) {
            firstEdge[state + 1] = firstEdge[state] + chain.firstEdge(rows[state] + 1) - chain.firstEdge(rows[state]);
            logRewards[2 * state + NUMERATOR] = logNumerator.applyAsDouble(rows[state]);
            logRewards[2 * state + DENOMINATOR] = logDenominator.applyAsDouble(rows[state]);
        }
        this.targets = new int[firstEdge[size]];
        this.probabilities = new double[firstEdge[size]];
        for (int state = 0, edge = 0; state < size; state++) {
            for (int given = chain.firstEdge(rows[state]); edge < firstEdge[state + 1]; given++, edge++) {
                int target = chain.target(given);
                targets[edge] = target == chain.loop() ? state : Math.max(0, Arrays.binarySearch(rows, target));
                probabilities[edge] = chain.probability(given);
            }
        }
    }

    /** Returns the largest size of a reward's logarithm. */
    double logSize() {
        return Arrays.stream(logRewards)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
