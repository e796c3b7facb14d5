package dev.longshot.runner.planning.jumps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToLongFunction;

/**
 * Cuts one half of the law of a draw into slices that each give one outcome of a step. Bisection between two different
 * outcomes cannot pass over a third, so it finds even a slice of 1e-15 there. It misses one between two equal outcomes.
 */
public final class DrawSlices {
    static final double MEDIAN = 0.5;

    /** After this many slices the search skips to {@link #FAR_TAIL}, and finds as many more. */
    private static final int MAX_SLICES = 64;

    private static final double FAR_TAIL = 1e-3;

    /** An outcome that differs at each of {@link #PROBES} tails this close together is taken to vary smoothly. */
    private static final double NEARBY = 1e-4;

    private static final int PROBES = 5;

    /**
     * The draws whose tail probability lies in a range.
     *
     * @param isSmooth whether the outcome varies within it. Such a slice is the last.
     */
    public record Slice(double outer, double inner, boolean isSmooth) {
        public double probability() {
            return inner - outer;
        }
    }

    private DrawSlices() {}

    /**
     * Returns the slices from the median outward.
     *
     * @param outcome gives what a step does when its draw has this tail probability, as a number that differs between outcomes
     * @param least a probability that is too small to matter
     */
    public static List<Slice> of(DoubleToLongFunction outcome, double least) {
        List<Slice> slices = new ArrayList<>();
        double inner = MEDIAN;
        while (inner > least && slices.size() < 2 * MAX_SLICES) {
            inner = slices.size() == MAX_SLICES ? Math.min(inner, FAR_TAIL) : inner;
            if (variesSmoothly(outcome, inner)) {
                slices.add(new Slice(0, inner, true));
                break;
            }
            long here = outcome.applyAsLong(inner);
            DoublePredicate differs = tail -> outcome.applyAsLong(tail) != here;
            double outer = differs.test(least) ? lastWhere(differs, least, inner, 0) : 0;
            slices.add(new Slice(outer, inner, false));
            inner = outer;
        }
        return slices;
    }

    private static boolean variesSmoothly(DoubleToLongFunction outcome, double tail) {
        long[] seen = new long[PROBES];
        for (int probe = 0; probe < PROBES; probe++) {
            seen[probe] = outcome.applyAsLong(tail * (1 - (probe + 1) * NEARBY));
            for (int earlier = 0; earlier < probe; earlier++) {
                if (seen[earlier] == seen[probe]) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Bisects for the largest tail at which a test holds, between one where it does and a larger one where it does not.
     *
     * @param droppedBits how many of the last bits of the answer are not needed
     */
    static double lastWhere(DoublePredicate test, double holds, double fails, int droppedBits) {
        // Positive doubles are ordered as their bits are.
        long low = Double.doubleToLongBits(holds);
        long high = Double.doubleToLongBits(fails);
        while (high - low > 1L << droppedBits) {
            long middle = (low + high) >>> 1;
            if (test.test(Double.longBitsToDouble(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Double.longBitsToDouble(low);
    }
}
