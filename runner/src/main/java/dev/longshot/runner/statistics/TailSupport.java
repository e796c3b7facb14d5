package dev.longshot.runner.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Widens or leaves out the points of a tail curve that a run cannot support.
 *
 * <p>A method that follows the severity knows every lower point better than the event. A method that is aimed at the
 * threshold, by a change of measure or an importance function, may not. Most of a lower point's probability can then lie
 * in rare paths of large weight, and a sample that lacks them is low with a small error. That point cannot show it.
 * But somewhere between it and the ordinary severities such paths are only just sampled, and there the error is large.
 * So the largest error on the curve stands in, somewhat raised, for that of every point from where errors first exceed the event's.
 */
final class TailSupport {
    /** The errors of a curve that follows the severity seldom exceed the event's by this factor. */
    static final double MAX_ERROR_RATIO = 1.25;

    /** If the largest error is above this, the points that it would widen are left out. */
    static final double MAX_RELATIVE_ERROR = 0.4;

    private final List<Estimate> points;
    private final Estimate leastPrecise;

    /** The points from the first index up to the second, which is excluded, take the largest error. */
    private final int firstWidened;

    private final int endOfWidened;

    /** Takes the points in increasing order of severity, each with the error that its own sample shows. */
    TailSupport(List<Estimate> points, Estimate event) {
        this.points = points;
        this.leastPrecise = points.stream()
                .max(Comparator.comparingDouble(Estimate::relativeError))
                .orElse(event);
        boolean isAimedAtThreshold = leastPrecise.relativeError() > MAX_ERROR_RATIO * event.relativeError();
        // If the event was reached, the last point is the event itself.
        this.endOfWidened = isAimedAtThreshold ? points.size() - 1 : 0;
        this.firstWidened = IntStream.range(0, endOfWidened)
                .filter(point -> points.get(point).relativeError() > event.relativeError())
                .findFirst()
                .orElse(endOfWidened);
    }

    boolean widensAnyPoint() {
        return firstWidened < endOfWidened;
    }

    boolean isWidened(int point) {
        return point >= firstWidened && point < endOfWidened;
    }

    boolean isLeftOut(int point) {
        return isWidened(point) && leastPrecise.relativeError() > MAX_RELATIVE_ERROR;
    }

    /** Returns a point with an error that can be trusted. */
    Estimate estimate(int point) {
        Estimate own = points.get(point);
        return isWidened(point)
                ? new Estimate(
                        own.log(),
                        withUnseenWeights(leastPrecise.relativeError()),
                        leastPrecise.degreesOfFreedom(),
                        own.paths())
                : own;
    }

    /** A large error comes from a few heavy weights, and the larger it is, the more of their like the sample has missed. */
    private static double withUnseenWeights(double relativeError) {
        return relativeError * (1 + 2 * relativeError);
    }
}
