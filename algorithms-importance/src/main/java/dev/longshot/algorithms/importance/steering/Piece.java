package dev.longshot.algorithms.importance.steering;

import dev.longshot.algorithms.importance.numerics.SparseVector;

/**
 * How far the event is by one route, if it is to come after a certain number of steps, which is called the lag. The
 * distance is in standard deviations of the noise that is still to come.
 *
 * @param firstLag the shortest lag that this piece stands for
 * @param lastLag the longest
 * @param offset the distance is about this, less the slope times the {@link Readings}
 * @param bend how the distance departs from that, where the model is not linear
 * @param crossingRate the chance that the event is new at one of the lags, over the normal density of the distance
 * @param survival the chance that a path on this route is not stopped first
 * @param direction the gain in distance from each Gaussian of the next step
 */
public record Piece(
        int firstLag,
        int lastLag,
        double offset,
        SparseVector slope,
        Bend bend,
        double crossingRate,
        double survival,
        SparseVector direction) {
    double distance(double[] readings) {
        return bend.apply(offset - slope.dot(readings));
    }
}
