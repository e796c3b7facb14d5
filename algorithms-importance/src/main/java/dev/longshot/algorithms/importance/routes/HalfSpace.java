package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.SparseVector;

/**
 * The points whose projection on a direction is at least an offset.
 *
 * @param normal of length 1
 */
public record HalfSpace(SparseVector normal, double offset) {
    /** Returns the points that have this coordinate at or beyond this value, seen from 0. */
    public static HalfSpace beyond(int coordinate, double value) {
        return new HalfSpace(SparseVector.single(coordinate, Math.copySign(1, value)), Math.abs(value));
    }

    /** Returns how far inside a point lies; negative if it lies outside. */
    public double depthOf(double[] point) {
        return normal.dot(point) - offset;
    }
}
