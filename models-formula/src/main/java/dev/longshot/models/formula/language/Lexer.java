package dev.longshot.models.formula.language;

import static java.util.Map.entry;

import dev.longshot.models.formula.language.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens, and brings the other spellings of each symbol to the standard one. */
final class Lexer {
    static final int MOST_CHARACTERS = 1_000_000;

    private static final String DASHES = "\u2212\u2010\u2011\u2012\u2013\u2014";
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*+");
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d[\\d_]*+\\.?[\\d_]*+|\\.\\d[\\d_]*+)(?:[eE][-+" + DASHES + "]?\\d++)?");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "true", "false");
    private static final Set<String> SYMBOLS =
            Set.of("+", "-", "*", "/", "^", "(", ")", "[", "]", ",", ":", "<", "<=", ">", ">=", "==", "!=");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            entry("**", "^"),
            entry("&&", "and"),
            entry("||", "or"),
            entry("!", "not"),
            entry("×", "*"),
            entry("·", "*"),
            entry("⋅", "*"),
            entry("÷", "/"),
            entry("≤", "<="),
            entry("≥", ">="),
            entry("≠", "!="));
    private static final Map<String, String> CURES = Map.ofEntries(
            entry("=", "Write '==' to compare."),
            entry("=>", "Write '>='."),
            entry("=<", "Write '<='."),
            entry("<>", "Write '!='."),
            entry("&", "Write 'and'."),
            entry("|", "Write 'or', or abs(x) for an absolute value."),
            entry("%", "Write mod(a, b) for a remainder, or 0.05 for 5%."),
            entry("?", "Write if(condition, a, b)."),
            entry(";", "Separate arguments with commas."),
            entry("{", "Group with round brackets."),
            entry("}", "Group with round brackets."),
            entry("²", "Write '^2'."),
            entry("³", "Write '^3'."));

    private final Source source;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int place;

    private Lexer(Source source) {
        this.source = source;
        this.text = source.text();
    }

    /** Returns the tokens, of which the last marks the end. */
    static List<Token> tokens(Source source) {
        if (source.text().length() > MOST_CHARACTERS) {
            throw source.error(
                    MOST_CHARACTERS,
                    "a formula may have at most " + MOST_CHARACTERS + " characters. Use a vector input and sum().");
        }
        return new Lexer(source).read();
    }

    /** Returns the names that a formula mentions, leaving out those of the functions that it calls. */
    static List<Token> names(Source source) {
        List<Token> tokens = tokens(source);
        List<Token> names = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).kind() == Kind.NAME && !tokens.get(i + 1).is("(")) {
                names.add(tokens.get(i));
            }
        }
        return names;
    }

    static boolean isName(String word) {
        return NAME.matcher(word).matches() && !KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
    }

    private List<Token> read() {
        Matcher name = NAME.matcher(text);
        Matcher number = NUMBER.matcher(text);
        while (place < text.length()) {
            if (isBlank(text.charAt(place))) {
                place++;
            } else if (name.region(place, text.length()).lookingAt()) {
                String word = name.group();
                boolean isKeyword = !isName(word);
                add(isKeyword ? Kind.SYMBOL : Kind.NAME, isKeyword ? word.toLowerCase(Locale.ROOT) : word, name.end());
            } else if (number.region(place, text.length()).lookingAt()) {
                add(Kind.NUMBER, plainMinus(number.group()).replace("_", ""), number.end());
            } else if (!(place + 2 <= text.length() && readSymbol(2)) && !readSymbol(1)) {
                String character = String.format(Locale.ROOT, "U+%04X", text.codePointAt(place));
                throw source.error(place, "this character (" + character + ") has no meaning in a formula. Remove it.");
            }
        }
        add(Kind.END, "", place);
        return tokens;
    }

    private boolean readSymbol(int length) {
        String written = plainMinus(text.substring(place, place + length));
        if (CURES.containsKey(written)) {
            throw source.error(place, "'" + written + "' has no meaning in a formula. " + CURES.get(written));
        }
        if (!SYMBOLS.contains(written) && !SPELLINGS.containsKey(written)) {
            return false;
        }
        add(Kind.SYMBOL, SPELLINGS.getOrDefault(written, written), place + length);
        return true;
    }

    private void add(Kind kind, String spelling, int end) {
        tokens.add(new Token(kind, spelling, place));
        place = end;
    }

    /** Counts in the spaces that cannot be seen, which come with text pasted from documents. */
    private static boolean isBlank(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT;
    }

    private static String plainMinus(String written) {
        String plain = written;
        for (int i = 0; i < DASHES.length(); i++) {
            plain = plain.replace(DASHES.charAt(i), '-');
        }
        return plain;
    }
}
