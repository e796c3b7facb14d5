package dev.longshot.runner.output;

import dev.longshot.runner.config.format.Numbers;

/** Spells the cells of a CSV file. */
final class Csv {
    private Csv() {}

    /** Quotes text, and puts an apostrophe before any that a spreadsheet would run as a formula. */
    static String text(String text) {
        String inert = text.matches("(?s)[\\s\\p{Z}\\p{C}]*[-=+@].*") ? "'" + text : text;
        return inert.matches("[\\w\\[\\].-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /** Leaves the cell empty for a number that is not finite. */
    static String number(Number number) {
        return number instanceof Double value && !Double.isFinite(value) ? "" : Numbers.exact(number);
    }
}
