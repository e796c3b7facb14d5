package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Reads a tail curve backward, from a probability to a severity.
 *
 * @param isWhole whether severities are whole numbers, so that nothing lies between two marks one apart
 */
public record TailCurve(List<Result.TailPoint> points, boolean isWhole) {
    public boolean isEmpty() {
        return points.isEmpty();
    }

    /** Returns the highest severity on the curve. */
    public double end() {
        return severity(points.size() - 1);
    }

    /** Says whether the whole band ends below this probability. */
    public boolean fallsBelow(double log10Probability) {
        return !isEmpty() && points.get(points.size() - 1).log10Probability().high() < log10Probability;
    }

    /** Guesses where the curve would reach a lower probability, from its slope over the last quarter of its range. */
    public double extrapolate(double log10Probability) {
        double range = end() > severity(0) ? end() - severity(0) : Math.max(1, Math.abs(end()));
        int from = points.size() - 1;
        while (from > 0 && end() - severity(from) < range / 4) {
            from--;
        }
        double last = points.get(points.size() - 1).log10Probability().value();
        double slope = (points.get(from).log10Probability().value() - last) / (end() - severity(from));
        double reach = slope > 0 ? Math.min((last - log10Probability) / slope, 3 * range) : range;
        return isWhole ? Math.floor(end() + Math.max(1, reach)) : end() + reach;
    }

    /** Returns the quantile, between the places where the two edges of the band cross the probability. */
    public Optional<Interval> quantile(double log10Probability) {
        if (!fallsBelow(log10Probability) || points.get(0).log10Probability().low() <= log10Probability) {
            return Optional.empty();
        }
        return Optional.of(new Interval(
                crossing(Interval::value, log10Probability).value(),
                crossing(Interval::low, log10Probability).low(),
                crossing(Interval::high, log10Probability).high()));
    }

    /** Returns where one edge falls below the probability: a point, or a whole cell if the curve jumps in it. */
    private Interval crossing(ToDoubleFunction<Interval> edge, double log10Probability) {
        double[] curve = points.stream()
                .map(Result.TailPoint::log10Probability)
                .mapToDouble(edge)
                .toArray();
        int after = 1;
        while (curve[after] > log10Probability) {
            after++;
        }
        double left = severity(after - 1);
        double right = severity(after);
        if (isWhole && right - left <= 1) {
            return new Interval(left, left, left);
        }
        if ((after > 1 && curve[after - 2] == curve[after - 1])
                || (after + 1 < curve.length && curve[after + 1] == curve[after])) {
            return new Interval(left, left, right);
        }
        double at = left + (right - left) * (curve[after - 1] - log10Probability) / (curve[after - 1] - curve[after]);
        return isWhole ? new Interval(Math.floor(at), Math.floor(at), Math.ceil(at)) : new Interval(at, at, at);
    }

    private double severity(int index) {
        return points.get(index).severity();
    }
}
