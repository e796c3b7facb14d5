package dev.longshot.models.formula.language;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;

/** The text of a formula, and the key that it was found under. */
public record Source(String key, String text) {
    private static final int CONTEXT = 50;
    private static final String INDENT = "\n    ";

    /** Reads the formula, or the plain number, under a key. */
    public static Source of(Settings table, String name) {
        return new Source(table.path() + "." + name, table.get(Parameter.text(name, "A number or a formula")));
    }

    /** Spells a number for a message, to full precision. */
    public static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Makes the complaint about a mistake, with a caret under its place. */
    public InputException error(int place, String problem) {
        String before = before(place);
        String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
        return new InputException(key, problem + INDENT + before + after(place) + INDENT + caret);
    }

    /** Makes the complaint about the formula as a whole. */
    public InputException error(String problem) {
        return error(text.length() - text.stripLeading().length(), problem);
    }

    /** Makes the failure of a run in which this formula has no value; the circumstances are like "x = -1". */
    public EvaluationException notANumber(String circumstances) {
        return new EvaluationException(key + " is not a number (NaN) for " + circumstances
                + ". Look for the root or logarithm of a negative number, 0 / 0, or an overflow." + INDENT + after(0));
    }

    private String before(int place) {
        int from = Math.max(0, place - CONTEXT);
        return (from > 0 ? "..." : "") + oneLine(from, place);
    }

    private String after(int place) {
        int to = Math.min(text.length(), Math.max(place, CONTEXT) + CONTEXT);
        return oneLine(place, to) + (to < text.length() ? "..." : "");
    }

    private String oneLine(int from, int to) {
        return text.substring(from, to).replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]", " ");
    }
}
