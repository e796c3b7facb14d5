package dev.longshot.models.formula.language;

/** A word of a formula in its standard spelling, and the place where it starts. */
record Token(Kind kind, String text, int place) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    String quoted() {
        return kind == Kind.END ? "the end" : quote(text);
    }

    static String quote(String word) {
        return "'" + (word.length() > 40 ? word.substring(0, 40) + "..." : word) + "'";
    }
}
