package dev.longshot.formula.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The tokens of a text in the PRISM language, and how far a parser has read them. */
public final class PrismTokens {
    private static final int MAX_TOKENS = 2_000_000;
    private static final int MAX_TOKEN_LENGTH = 1000;

    /** Each group but the last is a kind of token, in the order of {@link #KINDS}. */
    private static final Pattern TOKEN = Pattern.compile("([A-Za-z_]\\w*+)"
            + "|(\\d*+\\.\\d++(?:[eE][-+]?\\d++)?|\\d++[eE][-+]?\\d++)"
            + "|(\\d++)"
            + "|\"([^\"\\p{Cc}]*+)\""
            + "|(<=>|<=|>=|=>|!=|->|\\.\\.|/(?!/)|[-+*^<>=!&|?:;,'()\\[\\]{}])"
            + "|([\\s\\h]++|//[^\\n]*+)");

    private static final List<PrismToken.Kind> KINDS = List.of(
            PrismToken.Kind.WORD,
            PrismToken.Kind.REAL,
            PrismToken.Kind.INTEGER,
            PrismToken.Kind.QUOTED,
            PrismToken.Kind.SYMBOL);

    /** PRISM also reserves the letters of its operators, which other tools let models use as names. */
    private static final Set<String> RESERVED = Set.of(
            "bool",
            "clock",
            "const",
            "ctmc",
            "double",
            "dtmc",
            "endinit",
            "endinvariant",
            "endmodule",
            "endrewards",
            "endsystem",
            "false",
            "formula",
            "func",
            "global",
            "init",
            "int",
            "invariant",
            "label",
            "max",
            "mdp",
            "min",
            "module",
            "rewards",
            "system",
            "true");

    private final List<PrismToken> tokens;
    private int position;

    private PrismTokens(List<PrismToken> tokens) {
        this.tokens = tokens;
    }

    public static PrismTokens of(PrismToken.Origin origin) {
        List<PrismToken> tokens = new ArrayList<>();
        Matcher matcher = TOKEN.matcher(origin.text());
        int line = 1;
        for (int start = 0; start < origin.text().length(); start = matcher.end()) {
            PrismToken here = new PrismToken(PrismToken.Kind.END, "", origin, line, start);
            if (!matcher.region(start, origin.text().length()).lookingAt()) {
                throw here.error(
                        origin.text().charAt(start) == '"'
                                ? "this quote is not closed on its line."
                                : "this character is not part of the PRISM language.");
            }
            for (int group = 1; group <= KINDS.size(); group++) {
                if (matcher.start(group) >= 0) {
                    if (tokens.size() >= MAX_TOKENS || matcher.end() - start > MAX_TOKEN_LENGTH) {
                        throw here.error("a file may have " + MAX_TOKENS + " words, numbers and symbols, each of up to "
                                + MAX_TOKEN_LENGTH + " characters.");
                    }
                    tokens.add(new PrismToken(KINDS.get(group - 1), matcher.group(group), origin, line, start));
                }
            }
            for (int i = start; i < matcher.end(); i++) {
                line += origin.text().charAt(i) == '\n' ? 1 : 0;
            }
        }
        PrismToken last = tokens.isEmpty()
                ? new PrismToken(PrismToken.Kind.END, "", origin, 1, 0)
                : tokens.get(tokens.size() - 1);
        return ending(tokens, last);
    }

    /** Makes the tokens of a part of a text, which is not empty. */
    static PrismTokens of(List<PrismToken> part) {
        return ending(part, part.get(part.size() - 1));
    }

    private static PrismTokens ending(List<PrismToken> part, PrismToken last) {
        List<PrismToken> tokens = new ArrayList<>(part);
        tokens.add(new PrismToken(PrismToken.Kind.END, "", last.origin(), last.line(), last.end()));
        return new PrismTokens(tokens);
    }

    public PrismToken peek() {
        return peek(0);
    }

    /** Returns the token after this many others that are still to be read. */
    public PrismToken peek(int skipped) {
        return tokens.get(Math.min(position + skipped, tokens.size() - 1));
    }

    public boolean isAtEnd() {
        return peek().kind() == PrismToken.Kind.END;
    }

    public PrismToken next() {
        PrismToken token = peek();
        position += isAtEnd() ? 0 : 1;
        return token;
    }

    /** Reads these words or symbols if they come next, in this order, and says whether they did. */
    public boolean skip(String... sequence) {
        boolean matches = IntStream.range(0, sequence.length).allMatch(i -> peek(i).is(sequence[i]));
        position += matches ? sequence.length : 0;
        return matches;
    }

    public PrismToken expect(String text) {
        if (!peek().is(text)) {
            throw peek().unexpected("'" + text + "'");
        }
        return next();
    }

    /** Reads a word that is not reserved. */
    public PrismToken name() {
        if (peek().kind() != PrismToken.Kind.WORD || RESERVED.contains(peek().text())) {
            throw peek().unexpected("a name");
        }
        return next();
    }

    /** Reads one or more items, with a symbol between each two. */
    public <T> List<T> separatedBy(String symbol, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (skip(symbol));
        return items;
    }

    /** Returns the tokens that are still to be read. */
    List<PrismToken> rest() {
        return tokens.subList(position, tokens.size() - 1);
    }
}
