package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Gives each of some values, in their order, an interval of Gaussians that has its share of the weight. */
final class StepMap implements GaussianMap {
    private final double[] values;

    /** The weight of the values before each index, and of those from it on. Both have an entry past the last value. */
    private final double[] before;

    private final double[] from;

    /** The Gaussian above which each value gives way to the next. */
    private final double[] jumps;

    StepMap(double[] values, double[] weights) {
        int count = values.length;
        this.values = values;
        this.before = new double[count + 1];
        this.from = new double[count + 1];
        for (int i = 0; i < count; i++) {
            before[i + 1] = before[i] + weights[i];
            from[count - 1 - i] = from[count - i] + weights[count - 1 - i];
        }
        this.jumps = IntStream.range(1, count)
                .mapToDouble(i -> gaussianQuantile(logShareBefore(i), logShareFrom(i)))
                .toArray();
    }

    @Override
    public double valueAt(double z) {
        return values[countBelow(jumps, z)];
    }

    @Override
    public DoubleUnaryOperator fromGaussian() {
        return this::valueAt;
    }

    @Override
    public double[] jumps() {
        return jumps.length > GaussianJumps.MAX_JUMPS ? new double[0] : jumps.clone();
    }

    double logShareBefore(int index) {
        return Math.log(before[index] / from[0]);
    }

    double logShareFrom(int index) {
        return Math.log(from[index] / from[0]);
    }

    /** Unlike the binary search of {@link Arrays}, this takes the two zeros as equal. */
    static int countBelow(double[] sorted, double x) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
