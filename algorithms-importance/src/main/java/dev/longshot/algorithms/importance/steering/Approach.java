package dev.longshot.algorithms.importance.steering;

import java.util.List;

/**
 * One route over a range of hitting times, which are counted in steps from the start.
 *
 * @param route its index among the routes of the plan
 * @param ending the first route that ends as this one does, so that only their middles tell them apart
 * @param length the longest lag that a piece could have
 * @param logRate the logarithm of the chance of the event at each longer lag, which the state no longer changes
 * @param pieces in the order of their lags
 */
public record Approach(
        int route, int ending, int firstTime, int lastTime, int length, double logRate, List<Piece> pieces) {
    /** The last hitting time of a model without a horizon. */
    public static final int NO_END = Integer.MAX_VALUE;
}
