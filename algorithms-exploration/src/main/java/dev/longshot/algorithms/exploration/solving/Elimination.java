package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Solves a chain without a horizon by eliminating its states, the least likely first. Each row is divided by the sum of
 * what leaves it, and never by 1 less what returns, so no digit is lost however stiff the chain is.
 *
 * <p>W. K. Grassmann, M. I. Taksar and D. P. Heyman, "Regenerative analysis and steady state distributions for Markov
 * chains", Operations Research 33 (5), 1107-1116, 1985.
 */
final class Elimination {
    private static final int MAX_ENTRIES = 5_000_000;

    /** Covers the probabilities that underflow although they are multiplied by {@link Solution#ONE}. */
    private static final double SLACK = 1e-280;

    private final Subchain chain;
    private final Work work;

    // An eliminated row leads to earlier rows alone. Its entries lie from ends[row + 1] up to ends[row]. What
    // leads to no row is multiplied by ONE.
    private final int[] ends;
    private int[] columns = new int[1024];
    private double[] entries = new double[1024];

    /** The probabilities that it leads straight to the event and to the frontier, as in {@link Committors}. */
    private final double[] absorbed;

    /** The probability that was lost to underflow, rounded up. */
    private final double[] lost;

    /** The probability that it leads to any target that is no row, or was lost. */
    private final double[] absorbedInAll;

    // The row at work: its weights, the earlier rows that have any, and the later ones by their distance from it.
    private final double[] weights;
    private final int[] earlier;
    private final BitSet later = new BitSet();
    private int earlierCount;

    Elimination(Subchain chain, Work work) {
        this.chain = chain;
        this.work = work;
        this.ends = new int[chain.rows() + 1];
        this.absorbed = new double[2 * chain.rows()];
        this.lost = new double[chain.rows()];
        this.absorbedInAll = new double[chain.rows()];
        this.weights = new double[chain.rows()];
        this.earlier = new int[chain.rows()];
    }

    Solution solve(long allowance, Committors committors) {
        long before = work.done();
        int[] reachable = chain.reachableRows();
        for (int row = chain.rows() - 1, next = reachable.length - 1; row >= 0; row--) {
            ends[row] = ends[row + 1];
            if (row == reachable[next]) {
                eliminate(row);
                next--;
            }
            if (work.done() - before > allowance || ends[row] > MAX_ENTRIES) {
                return Solution.UNKNOWN;
            }
        }
        for (int row : reachable) {
            for (int entry = ends[row + 1]; entry < ends[row]; entry++) {
                absorbed[2 * row] += entries[entry] * absorbed[2 * columns[entry]];
                absorbed[2 * row + 1] += entries[entry] * absorbed[2 * columns[entry] + 1];
                lost[row] += entries[entry] * lost[columns[entry]];
            }
        }
        committors.put(Long.MAX_VALUE, absorbed);
        // A relative error in one row changes the answer by at most twice as much, by the Markov chain tree theorem.
        double rounding = 8 * Solution.UNIT_ROUNDOFF * (work.done() - before);
        return new Solution(absorbed[0], absorbed[1], lost[0] + SLACK, rounding);
    }

    private void eliminate(int row) {
        earlierCount = 0;
        for (int edge = chain.firstEdge(row); edge < chain.firstEdge(row + 1); edge++) {
            add(row, chain.target(edge), chain.probability(edge));
        }
        work.add(1L + chain.firstEdge(row + 1) - chain.firstEdge(row));
        for (int distance = later.length() - 1; distance >= 0; distance = later.length() - 1) {
            later.clear(distance);
            substitute(row, row + distance);
        }
        store(row);
    }

    /** Replaces the weight of a row that is eliminated already by where that row leads. */
    private void substitute(int row, int other) {
        double weight = weights[other];
        weights[other] = 0;
        double least = Math.min(
                Math.min(unlessZero(absorbed[2 * other]), unlessZero(absorbed[2 * other + 1])),
                Math.min(unlessZero(lost[other]), unlessZero(absorbedInAll[other])));
        absorbed[2 * row] += weight * absorbed[2 * other];
        absorbed[2 * row + 1] += weight * absorbed[2 * other + 1];
        lost[row] += weight * lost[other];
        absorbedInAll[row] += weight * absorbedInAll[other];
        if (weight * least < Double.MIN_NORMAL) {
            lose(row, 4 * Double.MIN_NORMAL);
        }
        for (int entry = ends[other + 1]; entry < ends[other]; entry++) {
            add(row, columns[entry], weight * entries[entry]);
        }
        work.add(1L + ends[other] - ends[other + 1]);
    }

    private static double unlessZero(double value) {
        return value == 0 ? Double.POSITIVE_INFINITY : value;
    }

    private void add(int row, int target, double weight) {
        if (target == row || target == chain.loop()) {
            return;
        } else if (target >= chain.rows()) {
            absorbedInAll[row] += weight * Solution.ONE;
            absorbed[2 * row] += target == chain.event() ? weight * Solution.ONE : 0;
            absorbed[2 * row + 1] += target == chain.frontier() ? weight * Solution.ONE : 0;
        } else if (weight < Double.MIN_NORMAL) {
            lose(row, Double.MIN_NORMAL * Solution.ONE);
        } else {
            if (target > row) {
                later.set(target - row);
            } else if (weights[target] == 0) {
                earlier[earlierCount++] = target;
            }
            weights[target] += weight;
        }
    }

    /** Takes a weight that is too small to keep its digits, rounded up, and counts it for the upper bound alone. */
    private void lose(int row, double scaled) {
        absorbedInAll[row] += scaled;
        lost[row] += scaled;
    }

    private void store(int row) {
        double leaving = absorbedInAll[row];
        for (int i = 0; i < earlierCount; i++) {
            leaving += weights[earlier[i]] * Solution.ONE;
        }
        if (leaving == 0) {
            // A path that gets here never leaves, and is safe.
            absorbedInAll[row] = Solution.ONE;
            return;
        }
        if (ends[row] + earlierCount > entries.length) {
            entries = Arrays.copyOf(entries, 3 * (ends[row] + earlierCount) / 2);
            columns = Arrays.copyOf(columns, entries.length);
        }
        for (int i = 0; i < earlierCount; i++) {
            columns[ends[row]] = earlier[i];
            entries[ends[row]++] = weights[earlier[i]] * Solution.ONE / leaving;
            weights[earlier[i]] = 0;
        }
        absorbed[2 * row] = absorbed[2 * row] * Solution.ONE / leaving;
        absorbed[2 * row + 1] = absorbed[2 * row + 1] * Solution.ONE / leaving;
        lost[row] = lost[row] * Solution.ONE / leaving;
        absorbedInAll[row] = absorbedInAll[row] * Solution.ONE / leaving;
    }
}
