package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The region behind several planes that meet at its point nearest the origin.
 *
 * @param sides with normals that are linearly independent
 */
public record Corner(List<HalfSpace> sides) {
    private static final double ROUNDING = 1e-9;

    /**
     * Returns the rate at which the density falls with the depth behind each side. These are the Lagrange multipliers of the nearest
     * point. Far from the origin the depths are independent and exponential: K. Breitung, "Asymptotic Approximations for
     * Probability Integrals", Springer, 1994.
     */
    public double[] rates() {
        return Cholesky.of(cosines(), ROUNDING).solve(offsets());
    }

    /**
     * Returns the logarithm of the region's probability, exactly for sides at right angles and else within a factor of about 2. It
     * conditions on one side at a time, and takes the result to be normal again, after N. R. Mendell and R. C. Elston,
     * "Multifactorial qualitative traits: genetic analysis and prediction of recurrence risks", Biometrics 30(1), 41-57, 1974.
     */
    public double logProbability() {
        double[][] covariance = cosines();
        double[] shortfalls = offsets();
        double logProbability = 0;
        for (int side = 0; side < shortfalls.length; side++) {
            double[] column = covariance[side];
            double sd = Math.sqrt(Math.max(ROUNDING, column[side]));
            double bound = shortfalls[side] / sd;
            double mean = StandardNormal.tailMean(bound);
            logProbability += StandardNormal.logTail(bound);
            shortfalls = Vectors.plus(shortfalls, -mean / sd, column);
            double shrinkage = mean * (mean - bound) / (sd * sd);
            Arrays.setAll(covariance, row -> Vectors.plus(covariance[row], -shrinkage * column[row], column));
        }
        return logProbability;
    }

    private double[][] cosines() {
        return sides.stream()
                .map(side -> sides.stream()
                        .mapToDouble(other -> side.normal().dot(other.normal()))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[] offsets() {
        return sides.stream().mapToDouble(HalfSpace::offset).toArray();
    }
}
