package dev.longshot.models.queueing.tandem;

import java.util.Arrays;

/** Approximates the logarithm of the chance that a tandem queue reaches its target before it empties. */
@FunctionalInterface
interface OverflowGuide {
    /** The longest queue in the table that spares a step the formula. */
    int LONGEST_TABULATED = 255;

    double logChance(int first, int second);

    static double logSum(double first, double second) {
        return Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second)));
    }

    /** Returns the guide; that of an unstable network is flat. */
    static OverflowGuide of(Network network, int threshold) {
        if (!network.rates().isStable()) {
            return (first, second) -> 0;
        }
        OverflowGuide formula = network.target() == Target.TOTAL
                ? new TotalGuide(network.rates(), threshold)
                : new CornerGuide(network.rates(), network.target().firstGoal(threshold), threshold);
        int side = Math.min(2 * threshold, LONGEST_TABULATED) + 1;
        double[] table = new double[side * side];
        Arrays.setAll(table, cell -> formula.logChance(cell / side, cell % side));
        return (first, second) ->
                first < side && second < side ? table[first * side + second] : formula.logChance(first, second);
    }
}
