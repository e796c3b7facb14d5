package dev.longshot.algorithms.exploration.longrun;

import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.solving.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a long-run question on an explored chain into {@linkplain RewardChain ratios of rewards}. A path that gets to the event of
 * a mean time begins anew, so that the time per arrival is the answer. A steady state is the share of each closed class, weighted by
 * the probability of ending there.
 */
public final class LongRunSolver {
    private static final long FIRST_ALLOWANCE = 10_000_000;

    /** Sweeps stop when their bounds are within this share of the error that is asked for. */
    private static final double SHARE_OF_ERROR = 0.01;

    /** Bounds that are this close, and then widen, have met the limit that rounding sets. */
    private static final double CLOSE = 1e-3;

    private final Subchain chain;
    private final Work work;
    private final long lastWork;
    private final double precision;
    private final List<int[]> classes;

    /** Takes the most work for all that it solves, and the relative error that is asked for. */
    public LongRunSolver(Subchain chain, Work work, long allowance, double relativeError) {
        this.precision = SHARE_OF_ERROR * relativeError;
        this.chain = chain;
        this.work = work;
        this.lastWork = work.done() + allowance;
        this.classes = ClosedClasses.of(chain);
    }

    /** Returns a row of some closed class. */
    public OptionalInt rowOfClosedClass() {
        return classes.stream().mapToInt(rows -> rows[0]).min();
    }

    public int closedClasses() {
        return classes.size();
    }

    /** Says whether a path can leave the rows for a target, such as the frontier. */
    public boolean canReach(int target) {
        return Arrays.stream(chain.reachableRows()).flatMap(this::edges).anyMatch(edge -> chain.target(edge) == target);
    }

    /** Solves a chain in which every path gets to the event. */
    public LogBounds meanTime() {
        if (chain.startsAtEvent()) {
            return LogBounds.ZERO;
        }
        return solve(new RewardChain(
                chain,
                chain.reachableRows(),
                this::logDuration,
                row -> logMeanOverEdges(row, target -> target == chain.event() ? 0 : Double.NEGATIVE_INFINITY)));
    }

    /** Solves a chain that has a closed class. What lies past the frontier may have any share. */
    public LogBounds steadyState(IntPredicate isAtEvent) {
        LogBounds[] shares = new LogBounds[chain.rows() + Subchain.SPECIAL_TARGETS];
        classes.forEach(rows -> {
            LogBounds share = shareOfClass(rows, isAtEvent);
            Arrays.stream(rows).forEach(row -> shares[row] = share);
        });
        shares[chain.frontier()] = canReach(chain.frontier()) ? LogBounds.ANY_SHARE : null;
        List<LogBounds> distinct = Arrays.stream(shares)
                .filter(Objects::nonNull)
                .distinct()
                .limit(2)
                .toList();
        if (distinct.size() == 1) {
            return distinct.get(0);
        }
        int[] passing = Arrays.stream(chain.reachableRows())
                .filter(row -> shares[row] == null)
                .toArray();
        return new LogBounds(
                        weighted(passing, shares, LogBounds::low).low(),
                        weighted(passing, shares, LogBounds::high).high())
                .atMostOne();
    }

    private LogBounds shareOfClass(int[] rows, IntPredicate isAtEvent) {
        if (Arrays.stream(rows).allMatch(isAtEvent)) {
            return LogBounds.ONE;
        }
        return solve(new RewardChain(
                        chain,
                        rows,
                        row -> isAtEvent.test(row) ? logDuration(row) : Double.NEGATIVE_INFINITY,
                        this::logDuration))
                .atMostOne();
    }

    /** Returns the mean of one bound of the shares, over where a path leaves the rows that it only passes through. */
    private LogBounds weighted(int[] passing, @Nullable LogBounds[] shares, ToDoubleFunction<LogBounds> bound) {
        IntToDoubleFunction logShare = target ->
                Optional.ofNullable(shares[target]).map(bound::applyAsDouble).orElse(Double.NEGATIVE_INFINITY);
        return solve(new RewardChain(
                chain,
                passing,
                row -> logMeanOverEdges(row, logShare),
                row -> logMeanOverEdges(row, target -> shares[target] == null ? Double.NEGATIVE_INFINITY : 0)));
    }

    /** Gives elimination and sweeps equal work in turn, since it is hard to tell which will finish first. */
    private LogBounds solve(RewardChain rewards) {
        if (IntStream.range(0, rewards.size)
                .allMatch(state -> rewards.logRewards[2 * state] == Double.NEGATIVE_INFINITY)) {
            return LogBounds.ZERO;
        }
        RewardElimination elimination = new RewardElimination(rewards, work);
        RewardSweeps sweeps = null;
        LogBounds bounds = LogBounds.UNKNOWN;
        for (long allowance = FIRST_ALLOWANCE; work.done() < lastWork; allowance += allowance / 2) {
            Optional<LogBounds> exact = elimination.advance(Math.min(allowance, lastWork - work.done()));
            if (exact.isPresent()) {
                return exact.get();
            }
            sweeps = sweeps == null ? new RewardSweeps(rewards, work) : sweeps;
            LogBounds narrower = sweeps.advance(Math.min(allowance, lastWork - work.done()));
            if (narrower.relativeError() > bounds.relativeError() && bounds.relativeError() < CLOSE) {
                return bounds;
            } else if (narrower.relativeError() <= precision) {
                return narrower;
            }
            bounds = narrower;
        }
        return bounds;
    }

    /** Returns the mean time from a jump to the next. */
    private double logDuration(int row) {
        return chain.isDiscreteTime() ? 0 : -Math.log(chain.totalRate(row));
    }

    private double logMeanOverEdges(int row, IntToDoubleFunction logOfTarget) {
        double[] logs = edges(row)
                .mapToDouble(edge -> Math.log(chain.probability(edge)) + logOfTarget.applyAsDouble(chain.target(edge)))
                .filter(Double::isFinite)
                .toArray();
        double largest = Arrays.stream(logs).max().orElse(0);
        return largest
                + Math.log(
                        Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }

    private IntStream edges(int row) {
        return IntStream.range(chain.firstEdge(row), chain.firstEdge(row + 1));
    }
}
