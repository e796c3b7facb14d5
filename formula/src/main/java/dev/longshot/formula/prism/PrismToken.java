package dev.longshot.formula.prism;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.Place;
import dev.longshot.formula.term.FormulaSource;
import java.util.List;

/**
 * A word, number, quoted name or symbol.
 *
 * @param text without the quotes, for a quoted name
 * @param start where it begins in the text of its file
 */
public record PrismToken(Kind kind, String text, Origin origin, int line, int start) implements Place {
    /** The classes of token. */
    public enum Kind {
        WORD,
        INTEGER,
        REAL,
        QUOTED,
        SYMBOL,
        END
    }

    /** A text, and the name of its file or else the key of the setting that holds it. */
    public record Origin(String name, String text, boolean isFile) {}

    /** Messages quote no more of a line than this, on each side of a token. */
    private static final int REACH = 200;

    /** Says whether this is one of some words or symbols. */
    public boolean is(String... texts) {
        return kind != Kind.QUOTED && List.of(texts).contains(text);
    }

    int end() {
        return start + text.length() + (kind == Kind.QUOTED ? 2 : 0);
    }

    @Override
    public FormulaSource source() {
        int end = start;
        while (end < Math.min(origin.text().length(), start + REACH)
                && origin.text().charAt(end) != '\n') {
            end++;
        }
        return new FormulaSource(
                origin.name() + (origin.isFile() ? ":" + line : ""),
                origin.text().substring(quoteStart(), end));
    }

    @Override
    public InputException error(String problem) {
        return source().error(start - quoteStart(), problem);
    }

    /** Makes the error for finding this in the place of something else. */
    public InputException unexpected(String expected) {
        return error("expected " + expected + ", but found " + (kind == Kind.END ? "the end" : "'" + text + "'") + ".");
    }

    private int quoteStart() {
        int begin = start;
        while (begin > Math.max(0, start - REACH) && origin.text().charAt(begin - 1) != '\n') {
            begin--;
        }
        return begin;
    }
}
