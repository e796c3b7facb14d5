package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.function.ToDoubleFunction;

/**
 * A point with its margin.
 *
 * @param margin NaN if the model failed there
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Probe(double[] point, double margin) {
    /** The boundary of the event is located to within this distance. */
    private static final double TOLERANCE = 5e-4;

    /** A ray is tried at these multiples of its direction, until one is a hit. */
    private static final double[] MULTIPLES = {1, 1.02, 1.2, 1.6, 2.5, 5};

    static Probe at(double[] point, ToDoubleFunction<double[]> margin) {
        return new Probe(point, margin.applyAsDouble(point));
    }

    boolean isHit() {
        return margin >= 0;
    }

    /**
     * Finds a hit on the boundary of the event, along a ray from a base. If there is none within a radius, it returns
     * the miss at the base plus the direction.
     */
    static Probe onRay(double[] base, double[] direction, double radius, ToDoubleFunction<double[]> margin) {
        Probe first = at(Vectors.plus(base, 1, direction), margin);
        if (first.isHit() || Double.isNaN(first.margin)) {
            Probe inner = at(base, margin);
            return inner.isHit() ? inner : between(inner, first, margin);
        }
        Probe miss = first;
        for (int i = 1; i < MULTIPLES.length && MULTIPLES[i] * Vectors.norm(direction) <= radius; i++) {
            Probe further = at(Vectors.plus(base, MULTIPLES[i], direction), margin);
            if (further.isHit()) {
                return between(miss, further, margin);
            }
            miss = further;
        }
        return first;
    }

    /**
     * Closes in on the boundary by linear interpolation, and by bisection whenever that has gained little. The outer
     * point may be one at which the model fails; if no hit lies before it, the last miss is returned.
     */
    private static Probe between(Probe innerMiss, Probe outer, ToDoubleFunction<double[]> margin) {
        Probe miss = innerMiss;
        Probe beyond = outer;
        double width = Vectors.distance(miss.point, beyond.point);
        boolean interpolates = true;
        while (width > TOLERANCE) {
            double linear = miss.margin / (miss.margin - beyond.margin);
            double least = Math.min(0.5, 0.9 * TOLERANCE / width);
            double fraction = interpolates && linear >= 0 ? Math.max(least, Math.min(1 - least, linear)) : 0.5;
            Probe middle = at(Vectors.plus(miss.point, fraction, Vectors.plus(beyond.point, -1, miss.point)), margin);
            boolean isBeyond = middle.isHit() || (Double.isNaN(middle.margin) && !beyond.isHit());
            beyond = isBeyond ? middle : beyond;
            miss = isBeyond ? miss : middle;
            double left = isBeyond ? fraction : 1 - fraction;
            interpolates = left <= 0.5;
            width *= left;
        }
        return beyond.isHit() ? beyond : miss;
    }
}
