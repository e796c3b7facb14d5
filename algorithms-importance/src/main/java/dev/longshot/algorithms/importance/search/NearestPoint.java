package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The point nearest the origin in the intersection of some half-spaces.
 *
 * @param binding the half-spaces on whose boundary it lies
 */
record NearestPoint(SparseVector point, List<HalfSpace> binding) {
    private static final int SWEEPS = 300;

    /** Solves the dual problem one multiplier at a time, which is Hildreth's method. */
    static NearestPoint in(List<HalfSpace> halfSpaces, int dimension) {
        int count = halfSpaces.size();
        double[][] cosines = new double[count][count];
        for (int k = 0; k < count; k++) {
            SparseVector normal = halfSpaces.get(k).normal();
            Arrays.setAll(cosines[k], other -> normal.dot(halfSpaces.get(other).normal()));
        }
        double[] multipliers = new double[count];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int k = count - 1; k >= 0; k--) {
                double shortfall = halfSpaces.get(k).offset() - Vectors.dot(cosines[k], multipliers);
                multipliers[k] = Math.max(0, multipliers[k] + shortfall);
            }
        }
        double[] point = new double[dimension];
        List<HalfSpace> binding = new ArrayList<>();
        for (int k = count - 1; k >= 0; k--) {
            if (multipliers[k] > 0) {
                halfSpaces.get(k).normal().addTo(point, multipliers[k]);
                binding.add(halfSpaces.get(k));
            }
        }
        return new NearestPoint(SparseVector.of(point), binding);
    }
}
