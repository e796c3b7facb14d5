package dev.longshot.algorithms.importance.space;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Finds the uniform draws that a model only compares with a fixed probability, as in {@code uniform() < p}. They can
 * then be treated as the discrete inputs that they are.
 */
final class JumpDetection {
    // The Gaussians between which a jump is looked for. Above the second, a uniform rounds to 1.
    private static final double LOWEST = -37;
    private static final double HIGHEST = 8;

    private static final double TOLERANCE = 1e-8;

    private final ToDoubleFunction<double[]> severity;
    private final double[] first;
    private final double[] second;

    JumpDetection(ToDoubleFunction<double[]> severity, int dimension, Noise noise) {
        this.severity = severity;
        this.first = new double[dimension];
        this.second = new double[dimension];
        noise.gaussians(first, 0, dimension);
        noise.gaussians(second, 0, dimension);
    }

    /** Returns the one jump of a coordinate if the severity has just that one, at two unrelated points; else none. */
    double[] jumpOf(int coordinate) {
        DoubleUnaryOperator along = value -> severity.applyAsDouble(Vectors.with(first, coordinate, value));
        double low = LOWEST;
        double high = HIGHEST;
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
        boolean isConfirmed =
                below != above && isSameAtSecond(coordinate, LOWEST, low) && isSameAtSecond(coordinate, high, HIGHEST);
        return isConfirmed ? new double[] {(low + high) / 2} : new double[0];
    }

    private boolean isSameAtSecond(int coordinate, double one, double other) {
        return severity.applyAsDouble(Vectors.with(second, coordinate, one))
                == severity.applyAsDouble(Vectors.with(second, coordinate, other));
    }
}
