package dev.longshot.algorithms.exploration.longrun;

import dev.longshot.algorithms.exploration.solving.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Eliminates all states but the first, the last first. What is left are the mean rewards of a cycle from that state. Each row
 * is divided by the sum of what leaves it, and never by 1 less what returns, so no digit is lost however stiff the chain is.
 *
 * <p>W. K. Grassmann, M. I. Taksar and D. P. Heyman, "Regenerative analysis and steady state distributions for Markov
 * chains", Operations Research 33 (5), 1107-1116, 1985.
 */
final class RewardElimination {
    private static final int MAX_ENTRIES = 5_000_000;

    private final RewardChain chain;
    private final Work work;

    // An eliminated state leads to earlier states alone. Its entries lie from ends[state + 1] up to ends[state].
    private final int[] ends;
    private final WideVector entries = new WideVector(0);
    private int[] columns = new int[0];

    /** For an eliminated state, what is earned until the path gets to an earlier one. */
    private final WideVector rewards;

    // The row at work: its weights, the earlier states that have any, and the later ones by their distance from it.
    private final WideVector weights;
    private final int[] earlier;
    private final BitSet later = new BitSet();
    private final WideVector leaving = new WideVector(1);
    private int earlierCount;

    private int next;
    private long operations;

    RewardElimination(RewardChain chain, Work work) {
        this.chain = chain;
        this.work = work;
        this.ends = new int[chain.size + 1];
        this.rewards = new WideVector(2 * chain.size);
        this.weights = new WideVector(chain.size);
        this.earlier = new int[chain.size];
        this.next = chain.size - 1;
    }

    /** Goes on for about this much work, and returns the ratio if that is enough. */
    Optional<LogBounds> advance(long allowance) {
        for (long end = work.done() + allowance; next >= 0; next--) {
            if (work.done() > end || ends[next + 1] > MAX_ENTRIES) {
                return Optional.empty();
            }
            eliminate(next);
        }
        double above = rewards.log(RewardChain.NUMERATOR);
        double below = rewards.log(RewardChain.DENOMINATOR);
        // A relative error in one row changes each sum by at most twice as much, by the Markov chain tree theorem.
        return Optional.of(new LogBounds(above - below, above - below)
                .widened(16.0 * operations, chain.logSize() + Math.abs(above) + Math.abs(below)));
    }

    private void eliminate(int state) {
        earlierCount = 0;
        rewards.addLog(2 * state, chain.logRewards[2 * state]);
        rewards.addLog(2 * state + 1, chain.logRewards[2 * state + 1]);
        for (int edge = chain.firstEdge[state]; edge < chain.firstEdge[state + 1]; edge++) {
            if (enter(state, chain.targets[edge])) {
                weights.add(chain.targets[edge], chain.probabilities[edge]);
            }
        }
        count(1 + chain.firstEdge[state + 1] - chain.firstEdge[state]);
        for (int distance = later.length() - 1; distance >= 0; distance = later.length() - 1) {
            later.clear(distance);
            substitute(state, state + distance);
        }
        if (state > 0) {
            store(state);
        }
    }

    /** Replaces the weight of a state that is eliminated already by what it earns and where it leads. */
    private void substitute(int state, int other) {
        rewards.addProduct(2 * state, weights, other, rewards, 2 * other);
        rewards.addProduct(2 * state + 1, weights, other, rewards, 2 * other + 1);
        for (int entry = ends[other + 1]; entry < ends[other]; entry++) {
            if (enter(state, columns[entry])) {
                weights.addProduct(columns[entry], weights, other, entries, entry);
            }
        }
        weights.clear(other);
        count(2 + ends[other] - ends[other + 1]);
    }

    /** Notes that a target is about to get weight, unless it is the state itself. */
    private boolean enter(int state, int target) {
        if (target > state) {
            later.set(target - state);
        } else if (target < state && weights.isZero(target)) {
            earlier[earlierCount++] = target;
        }
        return target != state;
    }

    private void store(int state) {
        ends[state] = ends[state + 1];
        if (ends[state] + earlierCount > columns.length) {
            columns = Arrays.copyOf(columns, 3 * (ends[state] + earlierCount) / 2);
            entries.growTo(columns.length);
        }
        leaving.clear(0);
        for (int i = 0; i < earlierCount; i++) {
            leaving.add(0, weights, earlier[i]);
        }
        for (int i = 0; i < earlierCount; i++) {
            columns[ends[state]] = earlier[i];
            entries.add(ends[state], weights, earlier[i]);
            entries.divide(ends[state]++, leaving, 0);
            weights.clear(earlier[i]);
        }
        rewards.divide(2 * state, leaving, 0);
        rewards.divide(2 * state + 1, leaving, 0);
    }

    private void count(int amount) {
        operations += amount;
        work.add(amount);
    }
}
