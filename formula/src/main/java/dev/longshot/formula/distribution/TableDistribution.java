package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Some values, each with a weight. */
public final class TableDistribution implements Distribution {
    /** A value is hidden if it is this much rarer than one on each side. Its Gaussians would form a sliver, which no search finds. */
    static final double HIDDEN_SHARE = 1e-3;

    private final double[] values;
    private final double[] weights;
    private final StepMap rising;

    /** Takes values in any order, and weights of at least 0 with a finite sum above 0. */
    public TableDistribution(double[] values, double[] weights) {
        SortedMap<Double, Double> merged = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                // Adding 0 makes the two zeros one value.
                merged.merge(values[i] + 0.0, weights[i], Double::sum);
            }
        }
        this.values = merged.keySet().stream().mapToDouble(value -> value).toArray();
        this.weights = merged.values().stream().mapToDouble(weight -> weight).toArray();
        this.rising = new StepMap(this.values, this.weights);
    }

    public static TableDistribution constant(double value) {
        return new TableDistribution(new double[] {value}, new double[] {1});
    }

    public TableDistribution shifted(double location) {
        return new TableDistribution(
                Arrays.stream(values).map(value -> value + location).toArray(), weights);
    }

    /** Returns the table of the values between two bounds, of which there must be one. */
    public TableDistribution within(double lower, double upper) {
        return new TableDistribution(
                values,
                IntStream.range(0, values.length)
                        .mapToDouble(i -> lower <= values[i] && values[i] <= upper ? weights[i] : 0)
                        .toArray());
    }

    /** Finds a value that lies between far likelier ones. */
    public OptionalDouble hiddenValue() {
        double[] likeliestFrom = new double[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            likeliestFrom[i] = Math.max(likeliestFrom[i + 1], weights[i]);
        }
        double likeliestBefore = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] < HIDDEN_SHARE * Math.min(likeliestBefore, likeliestFrom[i])) {
                return OptionalDouble.of(values[i]);
            }
            likeliestBefore = Math.max(likeliestBefore, weights[i]);
        }
        return OptionalDouble.empty();
    }

    /** Where a value is hidden, it puts the likeliest first, so that every rare one lies in the upper tail. */
    @Override
    public GaussianMap sampler() {
        if (hiddenValue().isEmpty()) {
            return this;
        }
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .mapToInt(i -> i)
                .toArray();
        return new StepMap(
                Arrays.stream(order).mapToDouble(i -> values[i]).toArray(),
                Arrays.stream(order).mapToDouble(i -> weights[i]).toArray());
    }

    @Override
    public double logCdf(double x) {
        return rising.logShareBefore(StepMap.countBelow(values, Math.nextUp(x)));
    }

    @Override
    public double logSurvival(double x) {
        return rising.logShareFrom(StepMap.countBelow(values, Math.nextUp(x)));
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
        return rising.valueAt(z);
    }

    @Override
    public DoubleUnaryOperator fromGaussian() {
        return rising::valueAt;
    }

    @Override
    public double[] jumps() {
        return rising.jumps();
    }
}
