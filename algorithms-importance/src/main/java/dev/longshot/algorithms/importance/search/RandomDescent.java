package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.Arrays;
import java.util.List;

/**
 * Moves a corner of the event toward the origin by random trials, with a step that grows after a success and shrinks
 * after a failure. A true corner stays where it is. A false one, left by a margin that is flat or jumps, slides to the
 * design point.
 */
final class RandomDescent {
    /** Up to this many continuous coordinates all move. With more, only those that are extreme do. */
    private static final int MAX_MOVED = 10;

    private static final double FIRST_STEP = 0.6;
    private static final double LAST_STEP = 0.02;
    private static final double GROWTH = 1.6;
    private static final double DECAY = 0.93;
    private static final int MAX_TRIALS = 600;

    /** A corner that has moved by less than this was a true one. */
    private static final double LEAST_MOVE = 0.1;

    private final LimitState limitState;

    RandomDescent(LimitState limitState) {
        this.limitState = limitState;
    }

    /** Returns a nearer design point with one face, or else the given one. */
    DesignPoint improve(DesignPoint given) {
        double[] point = given.point().toArray(limitState.dimension());
        int[] moved = movedCoordinates(given, point);
        if (moved.length < 2 || moved.length > MAX_MOVED) {
            return given;
        }
        double[] best = point;
        double step = FIRST_STEP;
        for (int trial = 0; trial < MAX_TRIALS && step > LAST_STEP; trial++) {
            double[] tried = trial(best, moved, step);
            boolean isHit = limitState.isHit(tried);
            best = isHit ? tried : best;
            step = Math.min(1, step * (isHit ? GROWTH : DECAY));
        }
        SparseVector free = partOf(best, moved);
        if (Vectors.distance(best, point) < LEAST_MOVE || free.size() == 0) {
            return given;
        }
        return new DesignPoint(
                SparseVector.of(best),
                List.of(new HalfSpace(free.unit(), free.norm())),
                given.jumps().stream()
                        .filter(jump -> Arrays.binarySearch(moved, jump.normal().indexAt(0)) < 0)
                        .toList());
    }

    /** Returns none for a smooth design point, which the gradient has confirmed already. */
    private int[] movedCoordinates(DesignPoint given, double[] point) {
        int[] continuous = limitState.space().continuous();
        boolean hasContinuousJump = given.jumps().stream()
                .anyMatch(jump -> !limitState.space().isDiscrete(jump.normal().indexAt(0)));
        if (given.faces().size() < 2 && !hasContinuousJump) {
            return new int[0];
        }
        return Arrays.stream(continuous)
                .filter(coordinate -> continuous.length <= MAX_MOVED || point[coordinate] != 0)
                .toArray();
    }

    private double[] trial(double[] point, int[] moved, double step) {
        // On a plane, a step of this length toward a design point about as far away gains this much.
        double present = partOf(point, moved).norm();
        double radius = Math.max(0, present - step * step / (2 * Math.max(1, present)));
        double[] tried = point.clone();
        for (int coordinate : moved) {
            tried[coordinate] += step * limitState.noise().gaussian() / Math.sqrt(moved.length);
        }
        double scale = radius / partOf(tried, moved).norm();
        for (int coordinate : moved) {
            tried[coordinate] *= scale;
        }
        return tried;
    }

    private static SparseVector partOf(double[] point, int[] coordinates) {
        double[] part = new double[point.length];
        Arrays.stream(coordinates).forEach(coordinate -> part[coordinate] = point[coordinate]);
        return SparseVector.of(part);
    }
}
