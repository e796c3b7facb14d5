package dev.longshot.toolkit.cycles;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Readings along some paths, in batches of equal size. They show whether the paths have settled, and where. */
final class SampledReadings {
    /** A reading has settled if the means of its batches have less than this share of its variance. */
    private static final double SETTLED_SHARE = 0.1;

    /** A reading is constant if it varies by less than this share of the way that it has come from the start. */
    private static final double CONSTANT_SHARE = 1e-5;

    /** The least spread, as a share of that way and outright. A reading that was never seen to move must then stay put. */
    private static final double LEAST_SPREAD_SHARE = 1e-3;

    private static final double LEAST_SPREAD = 1e-100;

    private final List<double[]> samples;
    private final int batches;
    private final double[] atStart;

    SampledReadings(List<double[]> samples, int batches, double[] atStart) {
        this.samples = samples;
        this.batches = batches;
        this.atStart = atStart;
    }

    /** Returns a reading that has not settled, if there is one. An observable comes before the score. */
    OptionalInt unsettled() {
        return IntStream.rangeClosed(1, atStart.length)
                .map(index -> index % atStart.length)
                .filter(index -> !hasSettled(index))
                .findFirst();
    }

    /** Says whether a reading has only finite values. */
    boolean isUsable(int index) {
        return Double.isFinite(spread(index));
    }

    double mean(int index) {
        return meanOf(column(index));
    }

    double spread(int index) {
        return Math.max(
                Math.sqrt(varianceOf(column(index))), Math.max(LEAST_SPREAD, LEAST_SPREAD_SHARE * wayFromStart(index)));
    }

    double[] sorted(ToDoubleFunction<double[]> ofReadings) {
        return samples.stream().mapToDouble(ofReadings).sorted().toArray();
    }

    /** An oscillation averages out in every batch, so the size of the deviations must have settled too. */
    private boolean hasSettled(int index) {
        double[] values = column(index);
        double mean = meanOf(values);
        double variance = varianceOf(values);
        if (!Double.isFinite(variance) || Math.sqrt(variance) <= CONSTANT_SHARE * wayFromStart(index)) {
            return true;
        }
        double[] sizes =
                Arrays.stream(values).map(value -> Math.abs(value - mean)).toArray();
        return varianceOfBatches(values) <= SETTLED_SHARE * variance
                && varianceOfBatches(sizes) <= SETTLED_SHARE * Math.max(varianceOf(sizes), SETTLED_SHARE * variance);
    }

    private double wayFromStart(int index) {
        double way = Math.abs(mean(index) - atStart[index]);
        return Double.isFinite(way) ? way : 0;
    }

    private double varianceOfBatches(double[] values) {
        int size = values.length / batches;
        return varianceOf(IntStream.range(0, batches)
                .mapToDouble(batch -> meanOf(Arrays.copyOfRange(values, batch * size, (batch + 1) * size)))
                .toArray());
    }

    private double[] column(int index) {
        double[] values = new double[samples.size()];
        Arrays.setAll(values, row -> samples.get(row)[index]);
        return values;
    }

    /** Sums the differences from the first value, so that a constant has exactly no variance. */
    private static double meanOf(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        return values[0] + sum / values.length;
    }

    private static double varianceOf(double[] values) {
        double mean = meanOf(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }
}
