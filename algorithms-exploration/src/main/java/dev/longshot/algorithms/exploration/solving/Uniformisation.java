package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;

/**
 * Solves a chain with a horizon one {@linkplain Ticks tick} at a time. For each row it keeps the probabilities of being
 * absorbed at just that tick, at the event and on the frontier.
 *
 * <p>It ends early once the chain has forgotten its start. If one tick multiplies every row's probability by between a
 * and b, then so does each later tick, as the matrix has no negative entry (the bounds of Collatz and Wielandt). What
 * is left then lies between two geometric sums.
 */
final class Uniformisation {
    /** The ratios are read after this many ticks, and again whenever there have been an eighth more. */
    private static final int FIRST_LOOK = 32;

    /** The closed form of a geometric sum over a Poisson count needs this many ticks, and a ratio this near to 1. */
    private static final double MIN_TICKS_FOR_SUM = 1000;

    private static final double MAX_DECAY_FOR_SUM = 0.01;

    /** Covers the error of the incomplete gamma function. */
    private static final double POISSON_ROUNDING = 1e-11;

    /** Bounds on the sum of all later ticks, as multiples of the last one. */
    private record Rest(double low, double high) {}

    private final Subchain chain;
    private final Ticks ticks;
    private final Work work;
    private double[] current;
    private double[] previous;
    private long tick;

    /** The probabilities of the start so far. */
    private final double[] reached = new double[2];

    Uniformisation(Subchain chain, Ticks ticks, Work work) {
        this.chain = chain;
        this.ticks = ticks;
        this.work = work;
        this.current = new double[2 * (chain.rows() + Subchain.SPECIAL_TARGETS)];
        this.previous = current.clone();
    }

    Solution solve(long allowance, Committors committors) {
        current[2 * chain.event() + Committors.EVENT] = Solution.ONE;
        current[2 * chain.frontier() + Committors.FRONTIER] = Solution.ONE;
        double[] sums = new double[committors.isWanted() ? 2 * chain.rows() : 0];
        double spacing = committors.spacing(ticks.most());
        long end = work.done() + allowance;
        long nextKept = 1;
        long nextLook = FIRST_LOOK;
        double chance = ticks.atLeast(1);
        while (true) {
            advance();
            reached[0] += chance * current[0];
            reached[1] += chance * current[1];
            chance = ticks.atLeast(tick + 1);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += current[i];
            }
            if (tick >= nextKept) {
                committors.put(tick, sums);
                nextKept = (long) (tick * spacing);
            }
            double later = (chain.isDiscreteTime() ? chance : Math.max(chance, Double.MIN_NORMAL)) * Solution.ONE;
            if (chance < Double.MIN_NORMAL || later <= Solution.TOLERANCE * (reached[0] + reached[1])) {
                committors.put(tick, sums);
                return solution(0, 0, later, (double) tick);
            } else if (tick >= nextLook || work.done() >= end) {
                nextLook = tick + Math.max(FIRST_LOOK, tick / 8);
                Rest[] rest = {rest(Committors.EVENT), rest(Committors.FRONTIER)};
                Solution extended = extendedBy(rest, later);
                if (isSettled(extended) || work.done() >= end) {
                    keepLaterTables(committors, sums, rest, spacing);
                    return extended;
                }
            }
        }
    }

    private void advance() {
        double[] from = current;
        double[] to = previous;
        for (int row : chain.reachableRows()) {
            double event = 0;
            double frontier = 0;
            for (int edge = chain.firstEdge(row), end = chain.firstEdge(row + 1); edge < end; edge++) {
                int target = chain.target(edge);
                event += chain.probability(edge) * from[2 * target];
                frontier += chain.probability(edge) * from[2 * target + 1];
            }
            event = ticks.jump(row) * event + ticks.stay(row) * from[2 * row];
            frontier = ticks.jump(row) * frontier + ticks.stay(row) * from[2 * row + 1];
            to[2 * row] = event < Solution.NEGLIGIBLE ? 0 : event;
            to[2 * row + 1] = frontier < Solution.NEGLIGIBLE ? 0 : frontier;
        }
        // What is absorbed already is not absorbed again at a later tick.
        Arrays.fill(from, 2 * chain.rows(), from.length, 0);
        current = to;
        previous = from;
        tick++;
        work.add(chain.sweepWork());
    }

    private Solution extendedBy(Rest[] rest, double most) {
        double slack = 0;
        for (int goal = 0; goal < rest.length; goal++) {
            slack += rest[goal].high() == Double.POSITIVE_INFINITY
                    ? most
                    : current[goal] * (rest[goal].high() - rest[goal].low());
        }
        return slack < most
                ? solution(current[0] * rest[0].low(), current[1] * rest[1].low(), slack, ticks.most())
                : solution(0, 0, most, (double) tick);
    }

    private Solution solution(double moreEvent, double moreFrontier, double slack, double ticksCovered) {
        return new Solution(
                reached[0] + moreEvent,
                reached[1] + moreFrontier,
                slack + Solution.NEGLIGIBLE * ticksCovered,
                POISSON_ROUNDING + ticksCovered * ticks.rounding());
    }

    /** The ratios are known no better than rounding allows, and over a long horizon that adds up. */
    private static boolean isSettled(Solution solution) {
        double tolerance = Solution.TOLERANCE + 4 * solution.rounding();
        return solution.slack() <= tolerance * (solution.event() + solution.frontier());
    }

    private Rest rest(int goal) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int row : chain.reachableRows()) {
            double now = current[2 * row + goal];
            double before = previous[2 * row + goal];
            if (now > 0 || before > 0) {
                least = Math.min(least, now / before);
                most = Math.max(most, now / before);
            }
        }
        double low = Math.min(least, most) * (1 - ticks.rounding());
        double high = most * (1 + ticks.rounding());
        double endless = high < 1 ? high / (1 - high) : Double.POSITIVE_INFINITY;
        return new Rest(hasClosedForm(low) ? geometricSum(low) : 0, hasClosedForm(high) ? geometricSum(high) : endless);
    }

    private boolean hasClosedForm(double ratio) {
        return Math.abs(1 - ratio) < MAX_DECAY_FOR_SUM && ticks.mean() >= MIN_TICKS_FOR_SUM && tick < ticks.mean() / 2;
    }

    /** Returns the mean of r + r^2 + ... + r^k, where k ticks are left. For a Poisson count N, E r^N = e^((r - 1) E N). */
    private double geometricSum(double ratio) {
        if (ratio == 1) {
            return ticks.mean() - tick;
        }
        double logRatio = Math.log(ratio);
        double logLast = ticks.mean() * (chain.isDiscreteTime() ? logRatio : ratio - 1) - tick * logRatio;
        return ratio * Math.expm1(logLast) / (ratio - 1);
    }

    /** Spreads the rest evenly over the ticks that were skipped, which is close enough to guide paths. */
    private void keepLaterTables(Committors committors, double[] sums, Rest[] rest, double spacing) {
        committors.put(tick, sums);
        double[] vector = new double[sums.length];
        double growth = Math.max(spacing, 1.05);
        for (double count = tick * growth; count < ticks.mean() * growth && sums.length > 0; count *= growth) {
            double share = Math.min(1, (count - tick) / Math.max(1, ticks.mean() - tick));
            Arrays.setAll(vector, i -> sums[i] + share * rest[i % 2].low() * current[i]);
            committors.put((long) count, vector);
        }
    }
}
