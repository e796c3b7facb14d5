package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A law for several directions at once that keeps near the surface of a ball. The distance from the centre and the direction are
 * independent. The direction has the law that A. T. A. Wood takes to bound that of a Gaussian, in "Simulation of the von Mises Fisher
 * distribution", Communications in Statistics - Simulation and Computation 23(1), 157-164, 1994.
 *
 * @param axes orthonormal, and at least two
 * @param offset how far the centre lies behind the origin, along the first axis
 * @param concentration how much the direction favours the first axis: from 0, for not at all, to below 1
 * @param logDistance the law of the logarithm of the distance
 */
public record Shell(List<SparseVector> axes, double offset, double concentration, AxisLaw.Laplace logDistance) {
    /** Returns the logarithm of this density over the true one. */
    double logRatio(double[] point) {
        double[] fromCentre = projections(point);
        double squaredLength = Vectors.dot(fromCentre, fromCentre);
        fromCentre[0] += offset;
        double distance = Vectors.norm(fromCentre);
        if (distance == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        int count = axes.size();
        double ofDirection = (count - 1) * Math.log(sine() / (1 - concentration * fromCentre[0] / distance));
        double ofDistance = logDistance.logDensity(Math.log(distance)) - count * Math.log(distance);
        double ofConstants = LogGamma.value(count / 2.0) + (count / 2.0 - 1) * Math.log(2);
        return ofDirection + ofDistance + ofConstants + squaredLength / 2;
    }

    /** Turns independent Gaussians along the axes into a sample, in place. They give its direction, and the uniform its distance. */
    void transform(double[] point, double uniform) {
        double[] given = projections(point);
        double length = Vectors.norm(given);
        double scale = Math.exp(logDistance.draw(uniform, 0)) / (length + concentration * given[0]);
        for (int k = 0; k < given.length; k++) {
            double wanted = k == 0 ? scale * (given[0] + concentration * length) - offset : scale * sine() * given[k];
            axes.get(k).addTo(point, wanted - given[k]);
        }
    }

    private double sine() {
        return Math.sqrt((1 - concentration) * (1 + concentration));
    }

    private double[] projections(double[] point) {
        double[] projections = new double[axes.size()];
        for (int k = 0; k < projections.length; k++) {
            projections[k] = axes.get(k).dot(point);
        }
        return projections;
    }
}
