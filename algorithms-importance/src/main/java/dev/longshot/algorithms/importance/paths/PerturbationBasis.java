package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;

/**
 * Chooses, among small perturbations of a state, some that span them all, and as many readings that tell those apart.
 * It is Gaussian elimination on the readings in their order. So the model's variables are preferred to what it derives from
 * them, and their units do not matter.
 */
final class PerturbationBasis {
    /** The error of a finite difference, relative to the numbers that it was computed from. */
    private static final double TRUNCATION = 1e-6;

    private static final double ROUNDING_ULPS = 100;

    /** A difference counts from this multiple of its error on, and is as good as any from the second. */
    private static final double SIGNIFICANT = 10;

    private static final double ACCURATE = 1e4;

    /** The index of the perturbation, and that of the reading, for each vector of the basis. */
    private final int[] kept;

    private final int[] coordinates;

    /** Each vector on those readings. It is 0 on the readings of the vectors before it. */
    private final double[][] vectors;

    /** Each perturbation as a combination of the vectors. */
    private final double[][] combinations;

    /**
     * Reduces the perturbations.
     *
     * @param differences the change of each reading under each perturbation, the oldest first. They are overwritten.
     */
    PerturbationBasis(double[] readings, double[][] differences) {
        int count = differences.length;
        int most = Math.min(count, readings.length);
        double[][] magnitudes = new double[count][readings.length];
        double[][] factors = new double[count][most];
        boolean[] isKept = new boolean[count];
        int[] pivots = new int[most];
        int[] rows = new int[most];
        int rank = 0;
        for (int reading = 0; reading < readings.length && rank < most; reading++) {
            int pivot = choosePivot(differences, magnitudes, isKept, reading, readings[reading]);
            if (pivot < 0) {
                continue;
            }
            isKept[pivot] = true;
            factors[pivot][rank] = 1;
            for (int other = 0; other < count; other++) {
                if (!isKept[other] && differences[other][reading] != 0) {
                    double factor = differences[other][reading] / differences[pivot][reading];
                    factors[other][rank] = factor;
                    for (int later = reading; later < readings.length; later++) {
                        differences[other][later] -= factor * differences[pivot][later];
                        magnitudes[other][later] += Math.abs(factor * differences[pivot][later]);
                    }
                }
            }
            pivots[rank] = pivot;
            rows[rank++] = reading;
        }
        this.kept = Arrays.copyOf(pivots, rank);
        this.coordinates = Arrays.copyOf(rows, rank);
        this.combinations = factors;
        this.vectors = new double[rank][rank];
        for (int vector = 0; vector < rank; vector++) {
            for (int axis = vector; axis < rank; axis++) {
                vectors[vector][axis] = differences[kept[vector]][coordinates[axis]];
            }
        }
    }

    int rank() {
        return kept.length;
    }

    /** Returns the index of the perturbation behind a vector of the basis. */
    int kept(int vector) {
        return kept[vector];
    }

    /** Takes the change of a linear function under each kept perturbation, and returns that along each vector. */
    double[] alongVectors(double[] ofKept) {
        double[] changes = new double[rank()];
        for (int vector = 0; vector < changes.length; vector++) {
            changes[vector] = ofKept[vector] - changeUnder(kept[vector], changes);
        }
        return changes;
    }

    /** Returns the function's change under any of the perturbations. */
    double changeUnder(int perturbation, double[] alongVectors) {
        return Vectors.dot(alongVectors, combinations[perturbation]);
    }

    /** Returns the function's slope in each of this many readings. */
    double[] slope(double[] alongVectors, int readings) {
        double[] slope = new double[readings];
        for (int vector = rank() - 1; vector >= 0; vector--) {
            double rest = alongVectors[vector];
            for (int axis = vector + 1; axis < rank(); axis++) {
                rest -= vectors[vector][axis] * slope[coordinates[axis]];
            }
            slope[coordinates[vector]] = rest / vectors[vector][vector];
        }
        return slope;
    }

    /** Prefers the youngest perturbation that is accurate, since an old one may have grown too large to be linear. */
    private static int choosePivot(
            double[][] differences, double[][] magnitudes, boolean[] isKept, int reading, double value) {
        int pivot = -1;
        double best = SIGNIFICANT;
        for (int index = differences.length - 1; index >= 0 && best < ACCURATE; index--) {
            double size = Math.abs(differences[index][reading]);
            double quality = size == 0 || isKept[index]
                    ? 0
                    : size / (TRUNCATION * (size + magnitudes[index][reading]) + ROUNDING_ULPS * Math.ulp(value));
            if (quality > best) {
                best = quality;
                pivot = index;
            }
        }
        return pivot;
    }
}
