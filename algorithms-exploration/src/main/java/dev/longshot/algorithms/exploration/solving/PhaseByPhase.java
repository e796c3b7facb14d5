package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;

/**
 * Solves a chain with phases. It carries the distribution of the state from the start to the end of each phase, by
 * uniformisation, and hands what is left after the last of them to a solver without a horizon.
 *
 * <p>A long phase is cut short once the distribution only shrinks as a whole, by the bounds that {@link Uniformisation}
 * uses.
 *
 * <p>The last edge of a row is the end of its phase, unless that phase has none.
 */
final class PhaseByPhase {
    /** The probability of staying at a tick is at least one over this, which bounds what its subtraction loses. */
    private static final double MAX_CANCELLATION = Ticks.MARGIN / (Ticks.MARGIN - 1);

    /** Covers the Poisson counts that are left out, and those whose probability underflows. */
    private static final double TRUNCATED = 1e-302 * Solution.ONE;

    /** A phase may be cut short if it has this many ticks, and if each changes the shares by a factor this near to 1. */
    private static final double MIN_TICKS_TO_CUT = 10_000;

    private static final double MAX_DECAY_TO_CUT = 0.01;
    private static final int TICKS_BETWEEN_LOOKS = 64;

    private final Subchain chain;
    private final Work work;

    /** The probability of each row and special target, multiplied by {@link Solution#ONE}. */
    private double[] shares;

    private double slack;
    private double rounding;

    PhaseByPhase(Subchain chain, Work work) {
        this.chain = chain;
        this.work = work;
        this.shares = new double[chain.rows() + Subchain.SPECIAL_TARGETS];
    }

    Solution solve(long allowance, Function<Subchain, Solution> withoutHorizon) {
        long end = work.done() + allowance;
        shares[0] = Solution.ONE;
        for (double length : chain.phaseLengths()) {
            if (length == 0) {
                leaveRandomStart();
                continue;
            }
            int[] rows = rowsOfPhase();
            if (!advance(rows, length, end - work.done())) {
                return Solution.UNKNOWN;
            }
            for (int row : rows) {
                shares[chain.target(phaseEnd(row))] += shares[row];
                shares[row] = 0;
            }
            rounding += rows.length * Solution.UNIT_ROUNDOFF;
        }
        double left = Arrays.stream(shares, 0, chain.rows()).sum();
        Solution rest = left == 0 ? Solution.IMPOSSIBLE : withoutHorizon.apply(chain.startingFrom(shares));
        return new Solution(
                shares[chain.event()] + left * rest.event() / Solution.ONE,
                shares[chain.frontier()] + left * rest.frontier() / Solution.ONE,
                slack
                        + left * rest.slack() / Solution.ONE
                        + (rest.equals(Solution.IMPOSSIBLE) ? 0 : Solution.NEGLIGIBLE),
                rounding + rest.rounding() + 2 * chain.rows() * Solution.UNIT_ROUNDOFF);
    }

    private void leaveRandomStart() {
        shares[0] = 0;
        for (int edge = chain.firstEdge(0); edge < chain.firstEdge(1); edge++) {
            shares[chain.target(edge)] += Solution.ONE * chain.probability(edge);
        }
        rounding += 2 * chain.maxDegree() * Solution.UNIT_ROUNDOFF;
    }

    /** Takes a subnormal result as 0, since it may have been rounded up by much. */
    private static double exp(double log) {
        double value = Math.exp(log);
        return value < Double.MIN_NORMAL ? 0 : value;
    }

    private int phaseEnd(int row) {
        return chain.firstEdge(row + 1) - 1;
    }

    /** Lists the rows that have a share, and those that they lead to within the phase. */
    private int[] rowsOfPhase() {
        int[] queue = new int[chain.rows()];
        BitSet queued = new BitSet();
        int count = 0;
        for (int row = 0; row < chain.rows(); row++) {
            if (shares[row] > 0) {
                queued.set(row);
                queue[count++] = row;
            }
        }
        for (int head = 0; head < count; head++) {
            for (int edge = chain.firstEdge(queue[head]); edge < phaseEnd(queue[head]); edge++) {
                int target = chain.target(edge);
                if (target < chain.rows() && !queued.get(target)) {
                    queued.set(target);
                    queue[count++] = target;
                }
            }
        }
        return queued.stream().toArray();
    }

    /** Moves the shares to the end of a phase, and returns false if that would take too much work. */
    private boolean advance(int[] rows, double length, long allowance) {
        Tick tick = new Tick(rows);
        boolean isCounted = chain.isDiscreteTime() || tick.rate == 0;
        double mean = chain.isDiscreteTime() ? length : tick.rate * length;
        double most = isCounted ? mean : Ticks.mostOf(mean);
        boolean canFinish = most * tick.cost <= allowance;
        // The logarithm of a Poisson probability is a difference of terms as large as the count times its logarithm.
        double ofPoisson = isCounted ? 0 : 8 * (Math.log(most) + Math.abs(Math.log(mean)) + 1);
        rounding += most * (tick.operations + ofPoisson) * Solution.UNIT_ROUNDOFF;
        slack += isCounted ? 0 : TRUNCATED;
        double[] sum = new double[shares.length];
        for (long count = 0; count < most; count++) {
            double chance = isCounted ? 0 : exp(Ticks.logProbabilityOf(count, mean));
            for (int i = 0; i < sum.length && chance > 0; i++) {
                sum[i] += chance * shares[i];
            }
            boolean mayCut = mean >= MIN_TICKS_TO_CUT && count < mean / 2;
            if (!canFinish && (!mayCut || count * tick.cost > allowance)) {
                return false;
            } else if (!mayCut || count % TICKS_BETWEEN_LOOKS > 0) {
                tick.take();
            } else if (takeAndCutShort(tick, count + 1, mean, most)) {
                return true;
            }
        }
        shares = isCounted ? shares : sum;
        return true;
    }

    /** Takes one more tick. If that changes all rows by about one factor, it applies the rest of the phase at once. */
    private boolean takeAndCutShort(Tick tick, long taken, double mean, double most) {
        double[] before = shares.clone();
        Arrays.fill(shares, chain.rows(), shares.length, 0);
        tick.take();
        DoubleSummaryStatistics ratios = Arrays.stream(tick.rows)
                .filter(row -> shares[row] > 0 || before[row] > 0)
                .mapToDouble(row -> shares[row] / before[row])
                .summaryStatistics();
        double ratio = ratios.getMin();
        double spread = most * Math.log(ratios.getMax() / ratio);
        boolean isSettled = Math.abs(1 - ratio) < MAX_DECAY_TO_CUT
                && spread <= Solution.TOLERANCE + most * tick.operations * Solution.UNIT_ROUNDOFF;
        // For a Poisson count N, the mean of r^N is e^((r - 1) E N).
        double logLeft = mean * (chain.isDiscreteTime() ? Math.log(ratio) : ratio - 1) - taken * Math.log(ratio);
        double laterTicks = !isSettled ? 0 : ratio == 1 ? mean - taken : ratio * Math.expm1(logLeft) / (ratio - 1);
        for (int target = chain.rows(); target < shares.length; target++) {
            shares[target] = before[target] + shares[target] * (1 + laterTicks);
        }
        if (isSettled) {
            Arrays.stream(tick.rows).forEach(row -> shares[row] *= exp(logLeft));
            rounding += spread;
            slack += TRUNCATED + most * tick.cost * Solution.NEGLIGIBLE;
        }
        return isSettled || ratios.getCount() == 0;
    }

    /** One jump of a chain in discrete time, or one tick of a uniformised one. */
    private final class Tick {
        private final int[] rows;
        private final double[] stay;

        /** Turns the probability of an edge of each row into that of one tick. */
        private final double[] factor;

        private final double rate;
        private final long cost;

        /** The most roundings that one tick adds to a share. */
        private final double operations;

        private double[] next = new double[shares.length];

        Tick(int[] rows) {
            this.rows = rows;
            this.stay = new double[rows.length];
            this.factor = new double[rows.length];
            this.rate = Ticks.MARGIN
                    * Arrays.stream(rows)
                            .mapToDouble(row -> chain.totalRate(row) * sumOfEdges(row, false))
                            .max()
                            .orElse(0);
            int[] arrivals = new int[shares.length];
            long edges = 0;
            for (int i = 0; i < rows.length; i++) {
                double leaving = sumOfEdges(rows[i], false);
                double looping = sumOfEdges(rows[i], true);
                factor[i] = leaving == 0
                        ? 0
                        : chain.isDiscreteTime() ? 1 / (leaving + looping) : chain.totalRate(rows[i]) / rate;
                stay[i] = chain.isDiscreteTime() && leaving > 0 ? looping * factor[i] : 1 - leaving * factor[i];
                for (int edge = chain.firstEdge(rows[i]); edge < phaseEnd(rows[i]); edge++, edges++) {
                    arrivals[chain.target(edge)]++;
                }
            }
            this.cost = edges + shares.length;
            this.operations = Arrays.stream(arrivals).max().orElse(0) + MAX_CANCELLATION * (2 * chain.maxDegree() + 8);
        }

        void take() {
            System.arraycopy(shares, chain.rows(), next, chain.rows(), Subchain.SPECIAL_TARGETS);
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                if (shares[row] > 0) {
                    move(row, shares[row], stay[i]);
                    for (int edge = chain.firstEdge(row), end = phaseEnd(row); edge < end; edge++) {
                        move(chain.target(edge), shares[row], factor[i] * chain.probability(edge));
                    }
                    shares[row] = 0;
                }
            }
            next[chain.loop()] = 0;
            double[] emptied = shares;
            shares = next;
            next = emptied;
            work.add(cost);
        }

        private void move(int target, double share, double probability) {
            double flow = share * probability;
            if (flow >= Solution.NEGLIGIBLE) {
                next[target] += flow;
            } else if (probability > 0) {
                slack += Solution.NEGLIGIBLE;
            }
        }

        private double sumOfEdges(int row, boolean ofLoops) {
            double sum = 0;
            for (int edge = chain.firstEdge(row); edge < phaseEnd(row); edge++) {
                sum += (chain.target(edge) == chain.loop()) == ofLoops ? chain.probability(edge) : 0;
            }
            return sum;
        }
    }
}
