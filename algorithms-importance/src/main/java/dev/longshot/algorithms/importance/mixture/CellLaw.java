package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.Arrays;

/** Gives each cell between some cuts a new probability, and keeps the true law inside it. It suits a discrete input. */
public final class CellLaw implements AxisLaw {
    private final double[] cuts;
    private final double[] probabilities;
    private final double[] logRatios;

    /**
     * Takes arrays that the caller must not change afterwards.
     *
     * @param cuts in increasing order
     * @param weights one more than there are cuts, all above 0. They are scaled to sum to 1.
     */
    public CellLaw(double[] cuts, double[] weights) {
        double total = Arrays.stream(weights).sum();
        this.cuts = cuts;
        this.probabilities =
                Arrays.stream(weights).map(weight -> weight / total).toArray();
        this.logRatios = new double[weights.length];
        Arrays.setAll(logRatios, cell -> Math.log(probabilities[cell]) - logProbability(cuts, cell, 0));
    }

    /** Returns the logarithm of a cell's probability under a normal law with this mean and a variance of 1. */
    public static double logProbability(double[] cuts, int cell, double mean) {
        return StandardNormal.logBetween(lowEnd(cuts, cell) - mean, highEnd(cuts, cell) - mean);
    }

    public double[] cuts() {
        return cuts.clone();
    }

    public double[] probabilities() {
        return probabilities.clone();
    }

    @Override
    public double logRatio(double value) {
        return logRatios[InputSpace.cellOf(cuts, value)];
    }

    @Override
    public double draw(double uniform, double gaussian) {
        int cell = 0;
        double rest = uniform;
        while (cell < cuts.length && rest >= probabilities[cell]) {
            rest -= probabilities[cell++];
        }
        // A Gaussian that happens to lie in the cell has the right law, and saves an inversion.
        return InputSpace.cellOf(cuts, gaussian) == cell
                ? gaussian
                : StandardNormal.between(lowEnd(cuts, cell), highEnd(cuts, cell), rest / probabilities[cell]);
    }

    private static double lowEnd(double[] cuts, int cell) {
        return cell == 0 ? Double.NEGATIVE_INFINITY : cuts[cell - 1];
    }

    private static double highEnd(double[] cuts, int cell) {
        return cell == cuts.length ? Double.POSITIVE_INFINITY : cuts[cell];
    }
}
