package dev.longshot.models.formula.state;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.language.Definitions;
import dev.longshot.models.formula.language.Scope;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The named numbers of a model or an importance function. */
public final class Constants {
    public static final Parameter<Settings> CONSTANTS = Parameter.table(
                    "constants", "Names for numbers, lists of numbers, and formulas of other constants")
            .optional();

    private static final int MOST_COMPARED = 100;

    private final String path;
    private final Scope scope;
    private final Set<String> names;

    /** Declares them in a scope that has no other names yet. */
    public Constants(Settings settings, Scope scope) {
        this.path = settings.path() + "." + CONSTANTS.name();
        this.scope = scope;
        this.names = settings.find(CONSTANTS)
                .map(table -> Definitions.declare(table, scope).keySet())
                .orElse(Set.of());
    }

    /**
     * Refuses an unused constant that looks like a slip for a used one, as {@code --set model.constants.bta=5} leaves.
     * Other unused constants are harmless. Call it once all formulas are read.
     */
    public void checkSpelling() {
        List<String> used =
                names.stream().filter(scope::isUsed).limit(MOST_COMPARED).toList();
        for (String name : names) {
            for (String meant : scope.isUsed(name) ? List.<String>of() : used) {
                if (isSlip(name, meant)) {
                    throw new InputException(
                            path + "." + name, "no formula uses it. Did you mean '" + meant + "'? If not, remove it.");
                }
            }
        }
    }

    /** Looks for another letter case, a letter more or less, or neighbours swapped, but not for mu1 beside mu2. */
    private static boolean isSlip(String name, String meant) {
        String written = name.toLowerCase(Locale.ROOT);
        String right = meant.toLowerCase(Locale.ROOT);
        int same = 0;
        while (same < Math.min(written.length(), right.length()) && written.charAt(same) == right.charAt(same)) {
            same++;
        }
        String rest = written.substring(same);
        String rightRest = right.substring(same);
        boolean isSwap =
                rest.length() > 1 && rightRest.equals("" + rest.charAt(1) + rest.charAt(0) + rest.substring(2));
        return right.length() > 2
                && (written.equals(right)
                        || isSwap
                        || hasExtraLetter(rest, rightRest)
                        || hasExtraLetter(rightRest, rest));
    }

    private static boolean hasExtraLetter(String longer, String shorter) {
        return !longer.isEmpty()
                && !Character.isDigit(longer.charAt(0))
                && longer.substring(1).equals(shorter);
    }
}
