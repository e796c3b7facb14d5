package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.mixture.CellLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The values of one draw of a step, as the standard Gaussian behind it, that a jump needs.
 *
 * @param low minus {@link #FURTHEST} if there is no lower end, and {@code high} likewise
 */
record DrawRange(int draw, double low, double high) {
    /** No jump is looked for beyond this Gaussian, whose tail is below 1e-44. */
    static final double FURTHEST = 14;

    /** The ends of a range are known this well. */
    static final double RESOLUTION = 1e-13;

    /**
     * A range that is a tail is sampled as a mixture of tails with these multiples of its probability. Its end moves with the
     * other draws where clocks race, and a path that is short of time needs shorter waits.
     */
    private static final double[] MULTIPLES = {1.0 / 16, 0.25, 1, 4, 16};

    private static final double[] SHARES = {0.08, 0.17, 0.5, 0.12, 0.08};

    /** The share of the true law. */
    private static final double PLAIN_SHARE = 0.05;

    boolean contains(double[] point) {
        return low <= point[draw] && point[draw] <= high;
    }

    boolean overlaps(DrawRange other) {
        return draw == other.draw && low < other.high && other.low < high;
    }

    double probability() {
        return Math.exp(StandardNormal.logBetween(low, high));
    }

    double median() {
        return quantile(0.5);
    }

    /** Returns the value below which this share of the range's probability lies. */
    double quantile(double share) {
        return Math.max(low, Math.min(high, StandardNormal.between(low, high, share)));
    }

    /** Returns a law for the draw that mostly falls in this range. */
    Component.Axis law() {
        List<DrawRange> parts = new ArrayList<>(List.of(new DrawRange(draw, -FURTHEST, FURTHEST)));
        List<Double> shares = new ArrayList<>(List.of(PLAIN_SHARE));
        boolean isTail = low == -FURTHEST || high == FURTHEST;
        for (int k = 0; k < MULTIPLES.length; k++) {
            double edge = Math.min(FURTHEST, StandardNormal.quantile(Math.min(1, MULTIPLES[k] * probability())));
            boolean isOwn = !isTail || MULTIPLES[k] == 1 || edge <= -FURTHEST;
            parts.add(
                    isOwn
                            ? withMargin()
                            : low == -FURTHEST ? new DrawRange(draw, low, edge) : new DrawRange(draw, -edge, high));
            shares.add(SHARES[k]);
        }
        double[] cuts = parts.stream()
                .flatMapToDouble(part -> DoubleStream.of(part.low, part.high))
                .filter(cut -> Math.abs(cut) < FURTHEST)
                .map(cut -> cut + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double[] weights = new double[cuts.length + 1];
        for (int cell = 0; cell < weights.length; cell++) {
            DrawRange within = new DrawRange(
                    draw, cell == 0 ? -FURTHEST : cuts[cell - 1], cell == cuts.length ? FURTHEST : cuts[cell]);
            for (int k = 0; k < parts.size(); k++) {
                boolean isInPart = parts.get(k).low <= within.low && within.high <= parts.get(k).high;
                weights[cell] += isInPart
                        ? shares.get(k) * within.probability() / parts.get(k).probability()
                        : 0;
            }
        }
        return new Component.Axis(SparseVector.single(draw, 1), new CellLaw(cuts, weights));
    }

    /** What lies between a found end and the true one is a few percent of a thin range, and would never be sampled. */
    private DrawRange withMargin() {
        return new DrawRange(
                draw, Math.max(-FURTHEST, low - 2 * RESOLUTION), Math.min(FURTHEST, high + 2 * RESOLUTION));
    }
}
