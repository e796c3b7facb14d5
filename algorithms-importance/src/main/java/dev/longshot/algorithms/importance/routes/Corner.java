package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The region behind several planes that meet at its point nearest the origin. Far from the origin, the depths of its hits behind
 * the planes are independent and exponential, and their rates are the Lagrange multipliers of that point. See K. Breitung,
 * "Asymptotic Approximations for Probability Integrals", Springer, 1994.
 */
public final class Corner {

    private static final double ROUNDING = 1e-9;

    private final double[] rates;
    private final double[] newParts;
    private final double squaredDistance;

    /** Takes sides whose normals are linearly independent. */
    public Corner(List<HalfSpace> sides) {
        double[][] cosines = sides.stream()
                .map(side -> sides.stream()
                        .mapToDouble(other -> side.normal().dot(other.normal()))
                        .toArray())
                .toArray(double[][]::new);
        double[] offsets = sides.stream().mapToDouble(HalfSpace::offset).toArray();
        Cholesky factor = Cholesky.of(cosines, ROUNDING);
        this.rates = factor.solve(offsets);
        this.newParts = factor.diagonal();
        this.squaredDistance = Vectors.dot(rates, offsets);
    }

    /**
     * Returns the rate at which the density falls behind a side. Depth is measured along the part of its normal that is at right
     * angles to those of the earlier sides.
     */
    public double rateBehind(int side) {
        return rates[side] * newParts[side];
    }

    /** Returns about the logarithm of the region's probability. It is exact for sides at right angles. */
    public double logProbability() {
        return IntStream.range(0, rates.length)
                        .mapToDouble(this::rateBehind)
                        .map(rate -> StandardNormal.logTail(rate) + rate * rate / 2)
                        .sum()
                - squaredDistance / 2;
    }
}
