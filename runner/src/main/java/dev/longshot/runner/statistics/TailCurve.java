package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Inverts a tail curve, from a probability to a severity. The curve's band is made of the intervals of its points.
 *
 * @param points in increasing order of severity
 * @param grid the severities at which the run read the curve. Some may lack a point, where the run could not support it.
 * @param isWhole whether severities are whole numbers, so that nothing lies between two points that are 1 apart
 */
public record TailCurve(List<Result.TailPoint> points, List<Double> grid, boolean isWhole) {
    /** An extrapolation goes at most this many times the curve's range past its end. */
    private static final double MAX_EXTRAPOLATED_RANGES = 3;

    public boolean isEmpty() {
        return points.isEmpty();
    }

    /** Returns the highest severity on the curve. */
    public double end() {
        return severity(points.size() - 1);
    }

    /** Says whether the band's lower edge starts above this probability. */
    public boolean startsAbove(double log10Probability) {
        return !isEmpty() && log10ProbabilityAt(0).low() > log10Probability;
    }

    /** Says whether the band's upper edge ends below this probability. */
    public boolean fallsBelow(double log10Probability) {
        return !isEmpty() && log10ProbabilityAt(points.size() - 1).high() < log10Probability;
    }

    /**
     * Guesses the severity at which the curve would reach a lower probability. It extends the logarithm of the
     * probability in a straight line, with its slope over the last quarter of the range.
     */
    public double extrapolate(double log10Probability) {
        double range = end() > severity(0) ? end() - severity(0) : Math.max(1, Math.abs(end()));
        int from = points.size() - 1;
        while (from > 0 && end() - severity(from) < range / 4) {
            from--;
        }
        double last = log10ProbabilityAt(points.size() - 1).value();
        double slope = (log10ProbabilityAt(from).value() - last) / (end() - severity(from));
        double distance =
                slope > 0 ? Math.min((last - log10Probability) / slope, MAX_EXTRAPOLATED_RANGES * range) : range;
        return isWhole ? Math.floor(end() + Math.max(1, distance)) : end() + distance;
    }

    /**
     * Returns the quantile, with an interval between the severities at which the band's two edges cross the
     * probability; empty unless the band starts above the probability, ends below it, and lacks no point in between.
     */
    public Optional<Interval> quantile(double log10Probability) {
        if (!fallsBelow(log10Probability) || !startsAbove(log10Probability) || lacksPointsAt(log10Probability)) {
            return Optional.empty();
        }
        return Optional.of(new Interval(
                crossing(Interval::value, log10Probability).value(),
                crossing(Interval::low, log10Probability).low(),
                crossing(Interval::high, log10Probability).high()));
    }

    /** Says whether the band falls below this probability across points that were left out. */
    public boolean lacksPointsAt(double log10Probability) {
        if (!fallsBelow(log10Probability)) {
            return false;
        }
        double from = severity(Math.max(0, firstBelow(Interval::low, log10Probability) - 1));
        double to = severity(firstBelow(Interval::high, log10Probability));
        long expected =
                grid.stream().filter(point -> point >= from && point <= to).count();
        return points.stream()
                        .filter(point -> point.severity() >= from && point.severity() <= to)
                        .count()
                < expected;
    }

    /** Returns the first severity whose probability is at or below this one. */
    public Optional<Double> firstSeverityBelow(double log10Probability) {
        return points.stream()
                .filter(point -> point.log10Probability().value() <= log10Probability)
                .map(Result.TailPoint::severity)
                .findFirst();
    }

    /** Returns the index of the first point at which an edge of the band is at or below the probability. */
    private int firstBelow(ToDoubleFunction<Interval> edge, double log10Probability) {
        int index = 0;
        while (edge.applyAsDouble(log10ProbabilityAt(index)) > log10Probability) {
            index++;
        }
        return index;
    }

    /**
     * Returns where one edge of the band falls below the probability, by linear interpolation of the logarithm. Beside
     * a flat stretch the curve may jump anywhere between two points, so the interval then spans both.
     */
    private Interval crossing(ToDoubleFunction<Interval> edge, double log10Probability) {
        double[] curve = points.stream()
                .map(Result.TailPoint::log10Probability)
                .mapToDouble(edge)
                .toArray();
        int after = Math.max(1, firstBelow(edge, log10Probability));
        double left = severity(after - 1);
        double right = severity(after);
        if (isWhole && right - left <= 1) {
            return new Interval(left, left, left);
        }
        boolean isFlatBefore = after > 1 && curve[after - 2] == curve[after - 1];
        boolean isFlatAfter = after + 1 < curve.length && curve[after + 1] == curve[after];
        if (isFlatBefore || isFlatAfter) {
            return new Interval(left, left, right);
        }
        double interpolated =
                left + (right - left) * (curve[after - 1] - log10Probability) / (curve[after - 1] - curve[after]);
        return isWhole
                ? new Interval(Math.floor(interpolated), Math.floor(interpolated), Math.ceil(interpolated))
                : new Interval(interpolated, interpolated, interpolated);
    }

    private Interval log10ProbabilityAt(int index) {
        return points.get(index).log10Probability();
    }

    private double severity(int index) {
        return points.get(index).severity();
    }
}
