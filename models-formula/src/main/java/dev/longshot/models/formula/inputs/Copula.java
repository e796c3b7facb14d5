package dev.longshot.models.formula.inputs;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Correlates independent standard Gaussians in place. Each row of the Cholesky factor is kept from its first entry on,
 * so chains and separate blocks of correlations cost in proportion to their number.
 */
public final class Copula {
    public static final Parameter<List<Settings>> CORRELATIONS = Parameter.table(
                    "correlations", "Correlations of the underlying Gaussians, each with `between` (names) and `value`")
            .list()
            .optional();

    private static final Parameter<List<String>> BETWEEN = Parameter.text(
                    "between", "The names of which every pair is correlated")
            .list();
    private static final Parameter<String> VALUE = Parameter.text("value", "The correlation, between -1 and 1");
    private static final long MOST_ENTRIES = 2_001_000;
    private static final double LEAST_PIVOT = 1e-12;

    private final int[] slots;
    private final double[][] rows;

    /** The rows of the matrix that one table of the file ties together. */
    private record Group(String key, List<Integer> rows, double value) {}

    private Copula(int[] slots, double[][] rows) {
        this.slots = slots;
        this.rows = rows;
    }

    /**
     * Reads the correlations of a model.
     *
     * @param constants the scope of the values
     * @param gaussians gives each name that may be correlated the place of its Gaussians
     * @param names names such a place in messages
     */
    public static Copula read(Settings model, Scope constants, Scope gaussians, IntFunction<String> names) {
        gaussians.offerConstantsOf(constants);
        List<Integer> slots = new ArrayList<>();
        Map<Integer, Integer> rowOfSlot = new HashMap<>();
        List<Group> groups = new ArrayList<>();
        long pairs = 0;
        for (Settings given : model.find(CORRELATIONS).orElse(List.of())) {
            Settings table = given.checked(List.of(BETWEEN, VALUE));
            int[] members = members(table, constants, gaussians);
            pairs += (long) members.length * (members.length - 1) / 2;
            checkSize(model, pairs);
            for (int i = 0; i < members.length; i++) {
                if (rowOfSlot.putIfAbsent(members[i], slots.size()) == null) {
                    slots.add(members[i]);
                }
                members[i] = rowOfSlot.getOrDefault(members[i], 0);
            }
            double value = new Arguments(table, constants)
                    .where("value", "above -1 and below 1, for a positive definite matrix", r -> Math.abs(r) < 1);
            groups.add(new Group(
                    table.path(), Arrays.stream(members).sorted().boxed().toList(), value));
        }
        IntFunction<String> rowNames = row -> names.apply(slots.get(row));
        double[][] rows = matrix(model, slots.size(), groups, rowNames);
        factorize(model, rows, rowNames);
        return new Copula(slots.stream().mapToInt(slot -> slot).toArray(), rows);
    }

    /** Works upward from the last row, which leaves the Gaussians that the other rows read untouched. */
    public void correlate(double[] memory) {
        for (int i = rows.length - 1; i > 0; i--) {
            double[] row = rows[i];
            int first = i + 1 - row.length;
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * memory[slots[first + j]];
            }
            memory[slots[i]] = sum;
        }
    }

    private static int[] members(Settings table, Scope declared, Scope gaussians) {
        List<Integer> members = new ArrayList<>();
        for (String name : table.get(BETWEEN)) {
            Source source = new Source(table.path() + ".between", name);
            if (declared.has(name) && !gaussians.has(name)) {
                throw source.error(
                        "has no noise of its own to correlate. Name an input, or a variable with a diffusion.");
            }
            Term term = gaussians.parse(source);
            if (!(term instanceof Read read)) {
                throw source.error("must be a name, or elements of a vector such as z[1] or z[1:3].");
            }
            for (int i = 0; i < Math.max(1, read.size()) && members.size() <= MOST_ENTRIES; i++) {
                members.add(read.slot() + i);
            }
        }
        if (members.size() < 2 || members.stream().distinct().count() < members.size()) {
            throw table.invalid(BETWEEN, "must list two or more different names, such as [\"a\", \"b\"], or a vector.");
        }
        return members.stream().mapToInt(slot -> slot).toArray();
    }

    private static double[][] matrix(Settings model, int size, List<Group> groups, IntFunction<String> names) {
        int[] lengths = new int[size];
        for (Group group : groups) {
            for (int row : group.rows()) {
                lengths[row] = Math.max(lengths[row], row - group.rows().get(0) + 1);
            }
        }
        checkSize(model, Arrays.stream(lengths).asLongStream().sum());
        double[][] rows = new double[size][];
        Arrays.setAll(rows, row -> new double[lengths[row]]);
        for (Group group : groups) {
            for (int row : group.rows()) {
                for (int k = 0; group.rows().get(k) < row; k++) {
                    int column = group.rows().get(k);
                    int entry = lengths[row] - 1 - (row - column);
                    if (rows[row][entry] != 0 && rows[row][entry] != group.value()) {
                        throw new InputException(
                                group.key(),
                                names.apply(column) + " and " + names.apply(row)
                                        + " have another correlation already. Give each pair once.");
                    }
                    rows[row][entry] = group.value();
                }
            }
        }
        return rows;
    }

    private static void factorize(Settings model, double[][] rows, IntFunction<String> names) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int first = i + 1 - row.length;
            double pivot = 1;
            for (int j = first; j < i; j++) {
                double[] earlier = rows[j];
                int earlierFirst = j + 1 - earlier.length;
                double entry = row[j - first];
                for (int k = Math.max(first, earlierFirst); k < j; k++) {
                    entry -= row[k - first] * earlier[k - earlierFirst];
                }
                row[j - first] = entry / earlier[earlier.length - 1];
                pivot -= row[j - first] * row[j - first];
            }
            if (pivot < LEAST_PIVOT) {
                throw model.invalid(
                        CORRELATIONS,
                        "the correlation matrix is not positive definite: the correlations of " + names.apply(i)
                                + " contradict those among the names listed before it. Weaken them, or add the"
                                + " missing pairs, which count as 0.");
            }
            row[row.length - 1] = Math.sqrt(pivot);
        }
    }

    private static void checkSize(Settings model, long entries) {
        if (entries > MOST_ENTRIES) {
            throw model.invalid(
                    CORRELATIONS,
                    "are too many: the limit is a full matrix of 2000 rows. List related pairs next to each other, "
                            + "or build the dependence from a shared input.");
        }
    }
}
