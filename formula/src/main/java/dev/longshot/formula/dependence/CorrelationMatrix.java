package dev.longshot.formula.dependence;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The correlations among the standard Gaussians behind some variables. Pairs that are not given have correlation 0.
 *
 * <p>Each row is kept from its first nonzero entry to the diagonal. So bands and separate blocks cost in proportion to
 * their number of correlations.
 */
public final class CorrelationMatrix {
    /** The lower triangle of a full matrix of 2000 rows. */
    public static final long MAX_ENTRIES = 2_001_000;

    private static final double MIN_PIVOT = 1e-12;

    /** A smooth function of distance gives a matrix that is singular to within rounding. Its correlations are weakened by this share. */
    private static final double NUGGET = 1e-9;

    /** The correlation of each pair in a list of variables. */
    @FunctionalInterface
    public interface Entries {
        /** Takes two positions in the list, of which the first is the smaller. */
        double between(int first, int second);
    }

    /** The rows of a list of variables, with their correlations. */
    private record Group(String key, List<Integer> rows, Entries entries) {}

    private final String key;
    private final List<Integer> slotOfRow = new ArrayList<>();
    private final Map<Integer, Integer> rowOfSlot = new HashMap<>();
    private final List<Group> groups = new ArrayList<>();
    private long pairs;
    private boolean allowsNugget;
    private String remark = "";

    /** Takes the key to blame for an error in the matrix as a whole. */
    public CorrelationMatrix(String key) {
        this.key = key;
    }

    /**
     * Gives a correlation to every pair among two or more different scalar variables.
     *
     * @param groupKey the key to blame if one of these pairs has another correlation already
     */
    public void add(String groupKey, List<Variable> variables, Entries entries) {
        List<Integer> slots = variables.stream().map(Variable::slot).distinct().toList();
        if (slots.size() < Math.max(2, variables.size()) || variables.stream().anyMatch(Variable::isVector)) {
            throw new IllegalArgumentException("a correlation needs two or more different scalar variables");
        }
        pairs += (long) slots.size() * (slots.size() - 1) / 2;
        checkSize(pairs);
        for (int slot : slots) {
            if (rowOfSlot.putIfAbsent(slot, slotOfRow.size()) == null) {
                slotOfRow.add(slot);
            }
        }
        groups.add(new Group(groupKey, slots.stream().map(rowOfSlot::get).toList(), entries));
    }

    /** Accepts a matrix that only rounding keeps from being positive definite. */
    public void allowNearlySingular() {
        allowsNugget = true;
    }

    /** Adds a sentence to the message for a matrix that is not positive definite. */
    public void remarkOnFailure(String sentence) {
        remark = " " + sentence;
    }

    /**
     * Factorizes the matrix.
     *
     * @param slotNames names a slot in messages
     * @throws InputException if a pair has two correlations, or the matrix is too large or not positive definite
     */
    public GaussianCopula toCopula(IntFunction<String> slotNames) {
        IntFunction<String> rowNames = row -> slotNames.apply(slotOfRow.get(row));
        double[][] rows = lowerTriangle(rowNames);
        int failedRow = factorize(rows, 1);
        if (failedRow >= 0 && allowsNugget) {
            rows = lowerTriangle(rowNames);
            failedRow = factorize(rows, 1 - NUGGET);
        }
        if (failedRow >= 0) {
            throw new InputException(
                    key,
                    "the correlation matrix is not positive definite: the correlations of " + rowNames.apply(failedRow)
                            + " contradict those among the names listed before it. Weaken them, or add the missing pairs, which count as 0."
                            + remark);
        }
        return new GaussianCopula(slotOfRow.stream().mapToInt(slot -> slot).toArray(), rows);
    }

    /** Lays out the entries below the diagonal, with room for the diagonal. */
    private double[][] lowerTriangle(IntFunction<String> names) {
        int[] lengths = new int[slotOfRow.size()];
        for (Group group : groups) {
            int firstRow = Collections.min(group.rows());
            for (int row : group.rows()) {
                lengths[row] = Math.max(lengths[row], row - firstRow + 1);
            }
        }
        checkSize(Arrays.stream(lengths).asLongStream().sum());
        double[][] rows = new double[lengths.length][];
        Arrays.setAll(rows, row -> new double[lengths[row]]);
        for (Group group : groups) {
            for (int second = 1; second < group.rows().size(); second++) {
                for (int first = 0; first < second; first++) {
                    int row = Math.max(group.rows().get(first), group.rows().get(second));
                    int column = Math.min(group.rows().get(first), group.rows().get(second));
                    int entry = lengths[row] - 1 - (row - column);
                    double correlation = group.entries().between(first, second);
                    if (rows[row][entry] != 0 && rows[row][entry] != correlation) {
                        throw new InputException(
                                group.key(),
                                names.apply(column) + " and " + names.apply(row)
                                        + " have another correlation already. Give each pair once.");
                    }
                    rows[row][entry] = correlation;
                }
            }
        }
        return rows;
    }

    /**
     * Replaces the rows by those of the Cholesky factor, which start in the same columns.
     *
     * @param factor multiplies every correlation
     * @return the row at which the matrix proves not to be positive definite, or -1
     */
    private static int factorize(double[][] rows, double factor) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int first = i + 1 - row.length;
            double pivot = 1;
            for (int j = first; j < i; j++) {
                double[] earlier = rows[j];
                int earlierFirst = j + 1 - earlier.length;
                double entry = factor * row[j - first];
                for (int k = Math.max(first, earlierFirst); k < j; k++) {
                    entry -= row[k - first] * earlier[k - earlierFirst];
                }
                row[j - first] = entry / earlier[earlier.length - 1];
                pivot -= row[j - first] * row[j - first];
            }
            if (pivot < MIN_PIVOT) {
                return i;
            }
            row[row.length - 1] = Math.sqrt(pivot);
        }
        return -1;
    }

    private void checkSize(long entries) {
        if (entries > MAX_ENTRIES) {
            throw new InputException(
                    key,
                    "are too many: the limit is a full matrix of 2000 rows. List related pairs next to each other, "
                            + "or build the dependence from a shared input.");
        }
    }
}
