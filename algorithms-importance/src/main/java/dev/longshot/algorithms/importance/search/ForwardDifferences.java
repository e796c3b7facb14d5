package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.function.ToDoubleFunction;

/**
 * Estimates the gradient of a margin in the continuous coordinates. It moves whole blocks of them first, and looks into
 * only those that change the margin. So a margin that depends on few of many coordinates costs few evaluations.
 */
final class ForwardDifferences {
    /** Large enough for a program that prints six digits, and small beside the curvature of usual margins. */
    private static final double STEP = 0.01;

    private static final int BLOCKS = 8;

    /** Up to this many coordinates are moved one by one. */
    private static final int FEW = 16;

    private final LimitState limitState;
    private final ToDoubleFunction<double[]> margin;
    private final int[] coordinates;

    ForwardDifferences(LimitState limitState, ToDoubleFunction<double[]> margin) {
        this.limitState = limitState;
        this.margin = margin;
        this.coordinates = limitState.space().continuous();
    }

    /** Takes the margin at the point. An entry that is not finite counts as 0. */
    SparseVector gradientAt(double[] point, double value) {
        double[] gradient = new double[point.length];
        if (Double.isFinite(value)) {
            fill(gradient, point, value, 0, coordinates.length);
        }
        return SparseVector.of(gradient);
    }

    private void fill(double[] gradient, double[] point, double value, int from, int to) {
        int blockSize = to - from <= FEW ? 1 : (to - from + BLOCKS - 1) / BLOCKS;
        if (blockSize == 1) {
            limitState.announceFixed(to - from, i -> moved(point, from + i, from + i + 1));
        }
        for (int first = from; first < to; first += blockSize) {
            int end = Math.min(to, first + blockSize);
            double slope = (margin.applyAsDouble(moved(point, first, end)) - value) / STEP;
            if (end - first == 1) {
                gradient[coordinates[first]] = Double.isFinite(slope) ? slope : 0;
            } else if (slope != 0) {
                fill(gradient, point, value, first, end);
            }
        }
    }

    private double[] moved(double[] point, int first, int end) {
        double[] moved = point.clone();
        for (int k = first; k < end; k++) {
            // No sum of these moves with whole coefficients is 0, so they do not cancel in a contrast such as a - b - c
            // + d.
            moved[coordinates[k]] += STEP * (1 + Math.pow(Math.sin(k - first), 2));
        }
        return moved;
    }
}
