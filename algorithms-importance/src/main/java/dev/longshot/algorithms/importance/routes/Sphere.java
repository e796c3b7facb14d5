package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The outside of a ball around the medians, in some directions. A sum of squares gives one, as in an amplitude or a miss distance.
 * Its hits spread all around it, so no design point and no chain describes them.
 *
 * @param axes orthonormal; the first points away from the centre, to the design point
 * @param offset how far the centre lies from the origin
 */
public record Sphere(List<SparseVector> axes, double offset, double radius) {
    /** Returns how far a point lies from the centre, along the axes. */
    public double distanceOf(double[] point) {
        double squares = 0;
        for (int k = 0; k < axes.size(); k++) {
            squares += Math.pow(axes.get(k).dot(point) + (k == 0 ? offset : 0), 2);
        }
        return Math.sqrt(squares);
    }

    /** Returns the variance along each axis under the exponential tilt that makes the radius the typical distance. */
    public double tiltedVariance() {
        double count = axes.size();
        return Math.max(1.01, 2 * radius * radius / (count + Math.hypot(count, 2 * offset * radius)));
    }

    /** Returns the mean along the first axis under that tilt. */
    public double tiltedMean() {
        return (tiltedVariance() - 1) * offset;
    }

    public SparseVector meanHit() {
        SparseVector first = axes.get(0);
        return new SparseVector(
                IntStream.range(0, first.size()).map(first::indexAt).toArray(),
                IntStream.range(0, first.size())
                        .mapToDouble(k -> tiltedMean() * first.valueAt(k))
                        .toArray());
    }

    /** Returns the saddle-point approximation of the probability outside. */
    public double logProbability() {
        double variance = tiltedVariance();
        double logChernoff =
                axes.size() / 2.0 * Math.log(variance) + tilt() * (offset * offset * variance - radius * radius);
        return logChernoff - Math.log(Math.max(1, overshoot()));
    }

    private double tilt() {
        return (1 - 1 / tiltedVariance()) / 2;
    }

    /** Returns how many times the Chernoff bound exceeds the probability. */
    private double overshoot() {
        double variance = tiltedVariance();
        return tilt() * variance * Math.sqrt(2 * Math.PI * (2 * axes.size() + 4 * offset * offset * variance));
    }
}
