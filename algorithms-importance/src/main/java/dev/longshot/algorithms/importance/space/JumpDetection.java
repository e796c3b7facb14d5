package dev.longshot.algorithms.importance.space;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Finds the continuous draws that a model only compares with a fixed bound, as in {@code uniform() < p}. They can
 * then be treated as the discrete inputs that they are.
 */
final class JumpDetection {
    /** A jump is looked for within this distance of 0. Above it, a uniform rounds to 1. */
    private static final double FURTHEST = 8;

    /** Once this many evaluations have gone to draws with no jump, no further draw is tried. */
    private static final int MAX_WASTED = 400;

    private static final double TOLERANCE = 1e-8;

    private final ToDoubleFunction<double[]> severity;
    private final double[] first;
    private final double[] second;
    private int evaluations;
    private int wasted;

    JumpDetection(ToDoubleFunction<double[]> severity, int dimension, Noise noise) {
        this.severity = point -> {
            evaluations++;
            return severity.applyAsDouble(point);
        };
        this.first = new double[dimension];
        this.second = new double[dimension];
        noise.gaussians(first, 0, dimension);
        noise.gaussians(second, 0, dimension);
    }

    /** Returns the one jump of a coordinate if the severity has just that one, at two unrelated points; else none. */
    double[] jumpOf(int coordinate) {
        int before = evaluations;
        double[] jump = wasted < MAX_WASTED ? bisect(coordinate) : new double[0];
        wasted += jump.length == 0 ? evaluations - before : 0;
        return jump;
    }

    private double[] bisect(int coordinate) {
        DoubleUnaryOperator along = value -> severity.applyAsDouble(Vectors.with(first, coordinate, value));
        double low = -FURTHEST;
        double high = FURTHEST;
        double below = along.applyAsDouble(low);
        double above = along.applyAsDouble(high);
        // The first try is in the body, where a continuous input shows at once.
        for (double middle = 0.1; below != above && high - low > TOLERANCE; middle = (low + high) / 2) {
            double value = along.applyAsDouble(middle);
            if (value != below && value != above) {
                return new double[0];
            }
            low = value == below ? middle : low;
            high = value == below ? high : middle;
        }
        boolean isConfirmed = below != above
                && isSameAtSecond(coordinate, -FURTHEST, low)
                && isSameAtSecond(coordinate, high, FURTHEST)
                && !isSameAtSecond(coordinate, low, high);
        return isConfirmed ? new double[] {(low + high) / 2} : new double[0];
    }

    private boolean isSameAtSecond(int coordinate, double one, double other) {
        return severity.applyAsDouble(Vectors.with(second, coordinate, one))
                == severity.applyAsDouble(Vectors.with(second, coordinate, other));
    }
}
