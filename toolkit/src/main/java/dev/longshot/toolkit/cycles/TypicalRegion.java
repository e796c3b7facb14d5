package dev.longshot.toolkit.cycles;

import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The states whose score is not high, and whose readings all lie near their means. The score alone would not do: a swinging
 * system passes through low scores with all its energy, and a cycle must not end there.
 */
final class TypicalRegion<S> implements RecurrentSet<S> {
    static final Parameter<List<Double>> CENTRE = Parameter.number(
                    "centre", "The mean of the score and of each observable")
            .list()
            .optional();
    static final Parameter<List<Double>> WEIGHTS =
            Parameter.number("weights", "One over the spread of each").list().optional();
    static final Parameter<List<Double>> INNER = Parameter.number(
                    "inner", "The score and the squared distance up to which a state is inside")
            .list()
            .optional();
    static final Parameter<List<Double>> OUTER = Parameter.number("outer", "Those above which a path has left")
            .list()
            .optional();

    // The shares of the steps that lie below each limit. The gap keeps a path on the edge from making many tiny cycles.
    private static final double BELOW_INNER = 0.75;
    private static final double BELOW_OUTER_SCORE = 0.9;
    private static final double BELOW_OUTER_DISTANCE = 0.95;

    private record Limits(double score, double distance) {}

    private final StateReadings<S> readings;
    private final double[] centre;
    private final double[] weights;
    private final Limits inner;
    private final Limits outer;

    private TypicalRegion(StateReadings<S> readings, double[] centre, double[] weights, Limits inner, Limits outer) {
        this.readings = readings;
        this.centre = centre;
        this.weights = weights;
        this.inner = inner;
        this.outer = outer;
    }

    /** Takes whether a cycle begins at every visit. Then no gap is needed, and a wider region has fewer long excursions. */
    static <S> TypicalRegion<S> around(StateReadings<S> readings, SampledReadings samples, boolean isWide) {
        double[] weights = IntStream.range(0, readings.count())
                .mapToDouble(i -> samples.isUsable(i) ? 1 / samples.spread(i) : 0)
                .toArray();
        double[] centre = IntStream.range(0, readings.count())
                .mapToDouble(i -> samples.isUsable(i) ? samples.mean(i) : 0)
                .toArray();
        double[] scores = samples.sorted(values -> values[StateReadings.SCORE]);
        double[] distances = samples.sorted(values -> distance(centre, weights, values));
        return new TypicalRegion<>(
                readings,
                centre,
                weights,
                new Limits(
                        quantile(scores, BELOW_INNER),
                        quantile(distances, isWide ? BELOW_OUTER_DISTANCE : BELOW_INNER)),
                new Limits(outerQuantile(scores, BELOW_OUTER_SCORE), outerQuantile(distances, BELOW_OUTER_DISTANCE)));
    }

    static <S> TypicalRegion<S> read(Settings table, StateReadings<S> readings) {
        double[] inner = numbers(table, INNER, 2);
        double[] outer = numbers(table, OUTER, 2);
        return new TypicalRegion<>(
                readings,
                numbers(table, CENTRE, readings.count()),
                numbers(table, WEIGHTS, readings.count()),
                new Limits(inner[0], inner[1]),
                new Limits(outer[0], outer[1]));
    }

    @Override
    public boolean contains(S state) {
        return isWithin(inner, state);
    }

    @Override
    public boolean isLeftAt(S state) {
        return !isWithin(outer, state);
    }

    @Override
    public Settings writeTo(Settings table) {
        return table.with(CENTRE, Arrays.stream(centre).boxed().toList())
                .with(WEIGHTS, Arrays.stream(weights).boxed().toList())
                .with(INNER, List.of(inner.score, inner.distance))
                .with(OUTER, List.of(outer.score, outer.distance));
    }

    double distanceOf(S state) {
        return distance(centre, weights, readings.readAll(state));
    }

    /** Reads the score last, since it may be costly, and an excursion seldom gets that far. */
    private boolean isWithin(Limits limits, S state) {
        double distance = 0;
        double value = 0;
        IntToDoubleFunction reading = readings.of(state);
        for (int i = centre.length - 1; i >= StateReadings.SCORE && distance <= limits.distance; i--) {
            value = reading.applyAsDouble(i);
            distance += squaredDeviation(value, centre[i], weights[i]);
        }
        return distance <= limits.distance && value <= limits.score;
    }

    /** Sums in the same order as {@link #isWithin}, so that a state which ties with a limit is within it. */
    private static double distance(double[] centre, double[] weights, double[] values) {
        double sum = 0;
        for (int i = centre.length - 1; i >= 0; i--) {
            sum += squaredDeviation(values[i], centre[i], weights[i]);
        }
        return sum;
    }

    private static double squaredDeviation(double value, double mean, double weight) {
        double deviation = weight == 0 ? 0 : weight * (value - mean);
        return deviation * deviation;
    }

    private static double quantile(double[] sorted, double share) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, sorted[(int) (share * sorted.length)]));
    }

    /** Where the samples tie at their highest, a path would never get above that. So it has left once it gets there. */
    private static double outerQuantile(double[] sorted, double share) {
        double value = quantile(sorted, share);
        return value == sorted[sorted.length - 1] && value > -Double.MAX_VALUE ? Math.nextDown(value) : value;
    }

    private static double[] numbers(Settings table, Parameter<List<Double>> parameter, int count) {
        if (table.get(parameter).size() != count) {
            throw table.invalid(parameter, CyclePlan.OF_ANOTHER_MODEL);
        }
        return table.get(parameter).stream().mapToDouble(Double::doubleValue).toArray();
    }
}
