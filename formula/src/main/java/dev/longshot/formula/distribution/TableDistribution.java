package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Some values, each with a weight. */
public final class TableDistribution implements Distribution {
    /** A value that is this much rarer than the tail beside it has too few Gaussians of its own. */
    private static final double LEAST_SHARE_OF_TAIL = 1e-11;

    private final double[] values;

    /** The weight of the values before each index, and of those from it on. Both have an entry past the last value. */
    private final double[] before;

    private final double[] from;

    /** The Gaussian above which each value gives way to the next. */
    private final double[] jumps;

    /** Takes values in any order, and weights of at least 0 with a finite sum above 0. */
    public TableDistribution(double[] values, double[] weights) {
        SortedMap<Double, Double> merged = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                // Adding 0 makes the two zeros one value.
                merged.merge(values[i] + 0.0, weights[i], Double::sum);
            }
        }
        double[] sorted = merged.values().stream().mapToDouble(weight -> weight).toArray();
        int count = sorted.length;
        this.values = merged.keySet().stream().mapToDouble(value -> value).toArray();
        this.before = new double[count + 1];
        this.from = new double[count + 1];
        for (int i = 0; i < count; i++) {
            before[i + 1] = before[i] + sorted[i];
            from[count - 1 - i] = from[count - i] + sorted[count - 1 - i];
        }
        this.jumps = IntStream.range(1, count)
                .mapToDouble(i -> gaussianQuantile(logShare(before[i]), logShare(from[i])))
                .toArray();
    }

    public static TableDistribution constant(double value) {
        return new TableDistribution(new double[] {value}, new double[] {1});
    }

    /** Finds a value that is lost to rounding, because far likelier ones lie on both sides of it. */
    public OptionalDouble lostValue() {
        return IntStream.range(0, values.length)
                .filter(i -> before[i + 1] < from[i] ? isLost(before[i], before[i + 1]) : isLost(from[i + 1], from[i]))
                .mapToDouble(i -> values[i])
                .findFirst();
    }

    @Override
    public double logCdf(double x) {
        return logShare(before[countBelow(values, Math.nextUp(x))]);
    }

    @Override
    public double logSurvival(double x) {
        return logShare(from[countBelow(values, Math.nextUp(x))]);
    }

    @Override
    public double quantile(double logCdf, double logSurvival) {
        return valueAt(gaussianQuantile(logCdf, logSurvival));
    }

    @Override
    public boolean isDiscrete() {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    @Override
    public boolean hasAtoms() {
        return true;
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

    private double logShare(double weight) {
        return Math.log(weight / from[0]);
    }

    private static boolean isLost(double tailWithout, double tailWith) {
        return tailWith - tailWithout < LEAST_SHARE_OF_TAIL * tailWith;
    }

    /** Unlike the binary search of {@link Arrays}, this takes the two zeros as equal. */
    private static int countBelow(double[] sorted, double x) {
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
