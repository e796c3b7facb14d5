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

    private final int rows;
    private final boolean isWanted;
    private final NavigableMap<Long, Table> tables = new TreeMap<>();

    /** The probabilities for one number of ticks. Each is the upper half of a double, which keeps its whole range. */
    public static final class Table {
        private final int[] values;

        private Table(double[] vector, int rows) {
            values = new int[2 * rows];
            Arrays.setAll(values, i -> (int) (Double.doubleToRawLongBits(vector[i]) >>> Integer.SIZE));
        }

        /** Returns the probability of a row, multiplied by {@link Solution#ONE}. */
        public double of(int row, int goal) {
            return Double.longBitsToDouble((long) values[2 * row + goal] << Integer.SIZE);
        }
    }

    /** Takes whether paths will be drawn. If not, nothing is kept. */
    Committors(Subchain chain, boolean isWanted) {
        this.rows = chain.rows();
        this.isWanted = isWanted;
    }

    /** Returns the table for at least this many ticks, or else the last. */
    public Table forTicks(long ticks) {
        Map.Entry<Long, Table> entry = tables.ceilingEntry(ticks);
        return (entry == null ? tables.lastEntry() : entry).getValue();
    }

    /** Returns the fewest ticks that have the same table as these. */
    public long fewestTicksLike(long ticks) {
        Long before = tables.lowerKey(Math.min(ticks, tables.lastKey()));
        return before == null ? 0 : before + 1;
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
            tables.put(ticks, new Table(vector, rows));
        }
    }
}
