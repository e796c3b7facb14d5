package dev.longshot.algorithms.importance.numerics;

import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A block of Sobol points under the nested scrambling of A. B. Owen, "Randomly permuted (t,m,s)-nets and
 * (t,s)-sequences", Lecture Notes in Statistics 106, 299-317, 1995. Each point is uniform on the cube, and together they
 * are spread more evenly than independent ones.
 *
 * <p>The initial direction numbers are those of S. Joe and F. Y. Kuo, "Constructing Sobol sequences with better
 * two-dimensional projections", SIAM Journal on Scientific Computing 30(5), 2635-2654, 2008, doi:10.1137/070709359.
 */
public final class ScrambledSobol {
    public static final int DIMENSIONS = 13;

    /** For each dimension after the first: the inner coefficients of its polynomial, then its direction numbers. */
    private static final int[][] INITIAL = {
        {0, 1},
        {1, 1, 3},
        {1, 1, 3, 1},
        {2, 1, 1, 1},
        {1, 1, 1, 3, 3},
        {4, 1, 3, 5, 13},
        {2, 1, 1, 5, 5, 17},
        {4, 1, 1, 5, 5, 5},
        {7, 1, 1, 7, 11, 19},
        {11, 1, 1, 5, 1, 1},
        {13, 1, 1, 1, 3, 11},
        {14, 1, 3, 5, 5, 31}
    };

    private static final int BITS_PER_DRAW = 16;

    private final Noise noise;
    private final int digits;
    private final int[][] directions = new int[DIMENSIONS][];

    /** For each dimension, whether to flip a digit. The digits before it, with a leading 1, are the index. */
    private final BitSet[] flips = new BitSet[DIMENSIONS];

    /** Prepares this many points. They are spread best if that is a power of two. */
    public ScrambledSobol(int points, Noise noise) {
        this.noise = noise;
        this.digits = Integer.SIZE - Integer.numberOfLeadingZeros(points - 1);
        Arrays.setAll(directions, this::directionNumbers);
        Arrays.setAll(flips, dimension -> randomBits(1 << digits));
    }

    /** Returns one coordinate of one point, strictly between 0 and 1. Ask only once for each. */
    public double coordinate(int point, int dimension) {
        int plain = 0;
        for (int digit = 0; digit < digits; digit++) {
            plain ^= (point >> digit & 1) * directions[dimension][digit];
        }
        int scrambled = plain;
        for (int after = 0; after < digits; after++) {
            if (flips[dimension].get((plain | 1 << digits) >> (after + 1))) {
                scrambled ^= 1 << after;
            }
        }
        return Math.min(Math.nextDown(1.0), Math.scalb(scrambled + noise.uniform(), -digits));
    }

    private int[] directionNumbers(int dimension) {
        int[] numbers = new int[digits];
        for (int k = 0; k < digits; k++) {
            numbers[k] = dimension == 0 ? 1 : nextNumber(INITIAL[dimension - 1], numbers, k);
        }
        Arrays.setAll(numbers, k -> numbers[k] << (digits - 1 - k));
        return numbers;
    }

    private static int nextNumber(int[] initial, int[] earlier, int k) {
        int degree = initial.length - 1;
        if (k < degree) {
            return initial[k + 1];
        }
        int number = earlier[k - degree] ^ (earlier[k - degree] << degree);
        for (int j = 1; j < degree; j++) {
            number ^= (initial[0] >> (degree - 1 - j) & 1) * (earlier[k - j] << j);
        }
        return number;
    }

    private BitSet randomBits(int count) {
        BitSet bits = new BitSet(count);
        for (int from = 0; from < count; from += BITS_PER_DRAW) {
            int drawn = noise.below(1 << BITS_PER_DRAW);
            for (int bit = 0; bit < BITS_PER_DRAW; bit++) {
                bits.set(from + bit, (drawn >> bit & 1) == 1);
            }
        }
        return bits;
    }
}
