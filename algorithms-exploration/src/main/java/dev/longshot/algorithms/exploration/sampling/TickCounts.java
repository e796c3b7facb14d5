package dev.longshot.algorithms.exploration.sampling;

import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.algorithms.exploration.solving.Ticks;
import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/** Draws the number of ticks before the horizon, for paths that are to reach a goal. Such paths tend to have more. */
final class TickCounts {
    /** With a higher mean the count hardly depends on the goal, and its law is normal for every purpose here. */
    private static final double MAX_TABULATED_MEAN = 1e6;

    /** Lower counts, by this many standard deviations, are too rare to matter. */
    private static final double DEVIATIONS_BELOW = 9;

    /** A count, with the logarithm of its true probability over that with which it was drawn. */
    record Drawn(long count, double logWeight) {}

    private final Ticks ticks;
    private final boolean isFixed;
    private final long first;

    /** The running sums of the probabilities of each count and of the goal together, over the largest of them. */
    private final double[] sums;

    private final double logLargest;
    private final LongToDoubleFunction logCommittor;

    TickCounts(Solver.Outcome solved, Ticks ticks, int goal) {
        this.ticks = ticks;
        this.isFixed = solved.chain().isDiscreteTime();
        this.first = (long) Math.max(1, ticks.mean() - DEVIATIONS_BELOW * Math.sqrt(ticks.mean()));
        this.logCommittor =
                count -> Math.log(solved.committors().forTicks(count).of(0, goal));
        this.sums = new double[isFixed || ticks.mean() > MAX_TABULATED_MEAN ? 0 : (int) (ticks.most() - first)];
        Arrays.setAll(sums, i -> ticks.logProbabilityOf(first + i) + logCommittor.applyAsDouble(first + i));
        this.logLargest = Arrays.stream(sums).max().orElse(0);
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.exp(sums[i] - logLargest) + (i == 0 ? 0 : sums[i - 1]);
        }
    }

    Drawn draw(Noise noise) {
        if (sums.length == 0) {
            return new Drawn(Math.round(ticks.mean() + (isFixed ? 0 : Math.sqrt(ticks.mean()) * noise.gaussian())), 0);
        }
        double total = sums[sums.length - 1];
        int found = Arrays.binarySearch(sums, noise.uniform() * total);
        long count = first + (found < 0 ? -found - 1 : found);
        return new Drawn(count, logLargest + Math.log(total) - logCommittor.applyAsDouble(count));
    }
}
