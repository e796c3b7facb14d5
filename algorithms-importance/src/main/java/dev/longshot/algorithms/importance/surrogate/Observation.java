package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;

/**
 * A true evaluation of the model.
 *
 * @param margins that of each branch of the event; all NaN if the model failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Observation(double[] point, double[] margins) {
    double margin() {
        return Arrays.stream(margins).max().orElse(Double.NaN);
    }

    boolean isHit() {
        return margin() >= 0;
    }

    boolean hasFailed() {
        return Double.isNaN(margin());
    }

    /** Returns the distance from the medians, in standard deviations. */
    double radius() {
        return Vectors.norm(point);
    }
}
