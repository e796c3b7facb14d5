package dev.longshot.models.formula.laws;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * The parameters of one distribution, as numbers. They describe it before any shift: {@code mean} has the location taken off. A
 * {@code cov} shows as {@code sd}.
 */
final class LawParameters {
    private final LawTable table;
    private final double[] values;

    /** Takes a value for each formula of the input. */
    LawParameters(LawTable table, double[] values) {
        this.table = table;
        this.values = values;
    }

    DistributionFamily family() {
        return table.family();
    }

    boolean has(String key) {
        return table.has(keyFor(key));
    }

    /** Says whether no parameter depends on other inputs, so that the distribution is made only once. */
    boolean areConstant() {
        return table.isConstant();
    }

    /** Returns what is added to each value. */
    double shift() {
        return family().isShiftable() && table.has("location") ? stated("location") : 0;
    }

    double number(String key) {
        if (keyFor(key).equals("cov")) {
            if (stated("mean") == 0 && table.isConstant("mean") && stated("cov") != 0) {
                throw table.error("cov", "needs a mean other than 0, since sd = cov x |mean|. Give sd instead.");
            }
            return stated("cov") * Math.abs(stated("mean"));
        }
        return key.equals("mean") ? stated(key) - shift() : stated(key);
    }

    double number(String key, double fallback) {
        return has(key) ? number(key) : fallback;
    }

    double positive(String key) {
        return where(key, "above 0", value -> value > 0);
    }

    /** Reads a number under a rule that completes "must be ...". */
    double where(String key, String rule, DoublePredicate test) {
        double value = number(key);
        if (test.test(value)) {
            return value;
        }
        String subject = keyFor(key).equals("cov")
                ? "gives an sd that "
                : key.equals("mean") && shift() != 0 ? "less the location, it " : "";
        throw error(key, subject + "must be " + rule + ", not " + NumberText.of(value) + ".");
    }

    /** Returns a parameter as the user gave it. */
    double stated(String key) {
        return finite(key, values[table.entry(key).first()]);
    }

    double[] list(String key) {
        LawTable.Entry entry = table.entry(key);
        return Arrays.stream(values, entry.first(), entry.first() + entry.count())
                .map(value -> finite(key, value))
                .toArray();
    }

    List<LawParameters> components() {
        return table.components().stream()
                .map(component -> new LawParameters(component, values))
                .toList();
    }

    InputException error(String key, String problem) {
        return table.error(keyFor(key), problem);
    }

    InputException error(String problem) {
        return table.error(problem);
    }

    private String keyFor(String key) {
        return key.equals("sd") && table.has("cov") ? "cov" : key;
    }

    private double finite(String key, double value) {
        if (!Double.isFinite(value)) {
            throw error(
                    key,
                    "must be finite, not " + value
                            + ". Look for a division by 0, or the root or logarithm of a negative number.");
        }
        return value;
    }
}
