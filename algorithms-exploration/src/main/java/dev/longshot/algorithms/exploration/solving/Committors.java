package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * For each row, the probability of getting from there to the event, and to the frontier, within some numbers of
 * {@linkplain Ticks ticks}. They only guide paths whose weights are exact, so they keep six digits and skip numbers of
 * ticks where memory is short.
 *
 * <p>A solver's vector holds the two probabilities of row i at 2i and 2i + 1.
 */
public final class Committors {
    /** The place of each probability in the pair of its row. */
    public static final int EVENT = 0;

    public static final int FRONTIER = 1;

    private static final int MAX_NUMBERS = 8_000_000;
    private static final int MAX_TABLES = 2048;
    private static final int MIN_TABLES = 3;

    /** Between the tables that were kept, this many are interpolated for each doubling of the ticks. */
    private static final int STEPS_PER_DOUBLING = 128;

    private final int rows;
    private final boolean isWanted;

    /** Each number is the upper half of a double, which keeps its whole range. */
    private final NavigableMap<Long, int[]> tables = new TreeMap<>();

    /**
     * The probabilities for some numbers of ticks, between two that were kept.
     *
     * @param fewestTicks the least number of ticks that has this same table
     * @param share how far it lies from the one before toward the one after
     */
    @SuppressWarnings("ArrayRecordComponent") // A view of arrays that never change.
    public record Table(long fewestTicks, int[] before, int[] after, double share) {
        /** Returns the probability of a row, multiplied by {@link Solution#ONE}. */
        public double of(int row, int goal) {
            int low = before[2 * row + goal];
            int high = after[2 * row + goal];
            // The bits of a double rise about as its logarithm does, so this follows a power of the ticks closely.
            long bits = low == 0 ? high : low + (long) (share * (high - low));
            return Double.longBitsToDouble(bits << Integer.SIZE);
        }
    }

    /** Takes whether paths will be drawn. If not, nothing is kept. */
    Committors(Subchain chain, boolean isWanted) {
        this.rows = chain.rows();
        this.isWanted = isWanted;
    }

    /** Returns a table that is above 0 wherever the goal can be reached in this many ticks. */
    public Table forTicks(long ticks) {
        Map.Entry<Long, int[]> before = tables.floorEntry(ticks);
        Map.Entry<Long, int[]> after = tables.higherEntry(ticks);
        if (before == null) {
            int[] first = tables.firstEntry().getValue();
            return new Table(0, first, first, 0);
        } else if (after == null || before.getKey() == ticks) {
            return new Table(before.getKey(), before.getValue(), before.getValue(), 0);
        }
        long step = Math.max(1, Long.highestOneBit(ticks) / STEPS_PER_DOUBLING);
        long fewest = Math.max(before.getKey() + 1, ticks / step * step);
        double share =
                Math.log((double) fewest / before.getKey()) / Math.log((double) after.getKey() / before.getKey());
        return new Table(fewest, before.getValue(), after.getValue(), share);
    }

    /** Returns the factor from one number of ticks that is kept to the next, if they go up to this many. */
    double spacing(double ticks) {
        int room = Math.max(MIN_TABLES, Math.min(MAX_TABLES, MAX_NUMBERS / (2 * rows)));
        return ticks <= room ? 1 : Math.pow(ticks, 1.0 / (room - 1));
    }

    boolean isWanted() {
        return isWanted;
    }

    void put(long ticks, double[] vector) {
        if (isWanted) {
            int[] halves = new int[2 * rows];
            Arrays.setAll(halves, i -> (int) (Double.doubleToRawLongBits(vector[i]) >>> Integer.SIZE));
            tables.put(ticks, halves);
        }
    }
}
