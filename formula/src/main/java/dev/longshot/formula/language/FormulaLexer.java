package dev.longshot.formula.language;

import static java.util.Map.entry;

import dev.longshot.formula.language.FormulaToken.Category;
import dev.longshot.formula.term.FormulaSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens, and brings the other spellings of each symbol to the standard one. */
final class FormulaLexer {
    private static final int MAX_CHARACTERS = 1_000_000;

    private static final String DASHES = "\u2212\u2010\u2011\u2012\u2013\u2014";
    /** Many scripts need marks within a word. Subscript digits are part of a name, but a raised one would be a power. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}₀-₉_]*+");

    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d[\\d_]*+\\.?[\\d_]*+|\\.\\d[\\d_]*+)(?:[eE][-+" + DASHES + "]?\\d++)?");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "true", "false");
    private static final Set<String> SYMBOLS =
            Set.of("+", "-", "*", "/", "^", "(", ")", "[", "]", ",", ":", "<", "<=", ">", ">=", "==", "!=");
    private static final Map<String, String> OTHER_SPELLINGS = Map.ofEntries(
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

    /** Symbols that users bring from other languages, each with what to write instead. */
    private static final Map<String, String> MISTAKEN_SYMBOLS = Map.ofEntries(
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

    private final FormulaSource source;
    private final String text;
    private final List<FormulaToken> tokens = new ArrayList<>();
    private int position;

    private FormulaLexer(FormulaSource source) {
        this.source = source;
        this.text = source.text();
    }

    /** Returns the tokens, of which the last marks the end. */
    static List<FormulaToken> tokens(FormulaSource source) {
        if (source.text().length() > MAX_CHARACTERS) {
            throw source.error(
                    MAX_CHARACTERS,
                    "a formula may have at most " + MAX_CHARACTERS + " characters. Use a vector input and sum().");
        }
        return new FormulaLexer(source).read();
    }

    /** Returns the names that a formula mentions, leaving out those of the functions that it calls. */
    static List<FormulaToken> names(FormulaSource source) {
        List<FormulaToken> tokens = tokens(source);
        List<FormulaToken> names = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).category() == Category.NAME && !tokens.get(i + 1).is("(")) {
                names.add(tokens.get(i));
            }
        }
        return names;
    }

    static boolean isName(String word) {
        return NAME.matcher(word).matches() && !KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
    }

    private List<FormulaToken> read() {
        Matcher name = NAME.matcher(text);
        Matcher number = NUMBER.matcher(text);
        while (position < text.length()) {
            if (isBlank(text.charAt(position))) {
                position++;
            } else if (name.region(position, text.length()).lookingAt()) {
                String word = name.group();
                boolean isKeyword = !isName(word);
                add(
                        isKeyword ? Category.SYMBOL : Category.NAME,
                        isKeyword ? word.toLowerCase(Locale.ROOT) : word,
                        name.end());
            } else if (number.region(position, text.length()).lookingAt()) {
                add(Category.NUMBER, withPlainMinus(number.group()).replace("_", ""), number.end());
            } else if (!(position + 2 <= text.length() && readSymbol(2)) && !readSymbol(1)) {
                String character = String.format(Locale.ROOT, "U+%04X", text.codePointAt(position));
                throw source.error(
                        position, "this character (" + character + ") has no meaning in a formula. Remove it.");
            }
        }
        add(Category.END, "", position);
        return tokens;
    }

    /** Reads a symbol of this many characters, and says whether there was one. */
    private boolean readSymbol(int length) {
        String written = withPlainMinus(text.substring(position, position + length));
        if (MISTAKEN_SYMBOLS.containsKey(written)) {
            throw source.error(
                    position, "'" + written + "' has no meaning in a formula. " + MISTAKEN_SYMBOLS.get(written));
        }
        if (!SYMBOLS.contains(written) && !OTHER_SPELLINGS.containsKey(written)) {
            return false;
        }
        add(Category.SYMBOL, OTHER_SPELLINGS.getOrDefault(written, written), position + length);
        return true;
    }

    private void add(Category category, String spelling, int end) {
        tokens.add(new FormulaToken(category, spelling, position));
        position = end;
    }

    /** Includes the invisible characters that come with text pasted from documents. */
    private static boolean isBlank(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT;
    }

    private static String withPlainMinus(String written) {
        String plain = written;
        for (int i = 0; i < DASHES.length(); i++) {
            plain = plain.replace(DASHES.charAt(i), '-');
        }
        return plain;
    }
}
