package dev.longshot.models.formula;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Term;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the {@code constants} of a model or an importance function. */
final class ConstantsReader {
    static final Parameter<Settings> CONSTANTS = Parameter.table(
                    "constants", "Names for numbers, lists of numbers, and formulas of other constants")
            .optional();

    /** Only this many used constants are compared with, so that the check takes linear time. */
    private static final int MAX_COMPARED = 100;

    private final String path;
    private final Scope scope;
    private final Map<String, Term> values;

    /** Declares them in a scope that has no other names yet. */
    ConstantsReader(Settings settings, Scope scope) {
        this.path = FormulaTables.key(settings, CONSTANTS.name());
        this.scope = scope;
        this.values = settings.find(CONSTANTS)
                .map(table -> FormulaTables.declareAll(table, scope))
                .orElse(Map.of());
    }

    /** Returns the value of each, in the order of the file. */
    Map<String, Term> values() {
        return values;
    }

    /**
     * Refuses an unused constant that looks like a misspelling of a used one, as after {@code --set
     * model.constants.bta=5}. Other unused constants are harmless. Call it once all formulas are read.
     */
    void checkSpelling() {
        List<String> used = values.keySet().stream()
                .filter(scope::isUsed)
                .limit(MAX_COMPARED)
                .toList();
        for (String name : values.keySet()) {
            for (String usedName : scope.isUsed(name) ? List.<String>of() : used) {
                if (isMisspelling(name, usedName)) {
                    throw new InputException(
                            path + "." + name,
                            "no formula uses it. Did you mean '" + usedName + "'? If not, remove it.");
                }
            }
        }
    }

    /**
     * Looks for another letter case, a letter more or less, or neighbours swapped. Names that differ in a digit, like
     * mu1 and mu2, do not count.
     */
    private static boolean isMisspelling(String name, String usedName) {
        String written = name.toLowerCase(Locale.ROOT);
        String intended = usedName.toLowerCase(Locale.ROOT);
        int commonPrefix = 0;
        while (commonPrefix < Math.min(written.length(), intended.length())
                && written.charAt(commonPrefix) == intended.charAt(commonPrefix)) {
            commonPrefix++;
        }
        String rest = written.substring(commonPrefix);
        String intendedRest = intended.substring(commonPrefix);
        boolean isSwap =
                rest.length() > 1 && intendedRest.equals("" + rest.charAt(1) + rest.charAt(0) + rest.substring(2));
        return intended.length() > 2
                && (written.equals(intended)
                        || isSwap
                        || hasExtraLetter(rest, intendedRest)
                        || hasExtraLetter(intendedRest, rest));
    }

    private static boolean hasExtraLetter(String longer, String shorter) {
        return !longer.isEmpty()
                && !Character.isDigit(longer.charAt(0))
                && longer.substring(1).equals(shorter);
    }
}
