package dev.longshot.runner.config.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts quotes around keys in other scripts, such as σ. TOML allows only ASCII without them. */
final class BareKeys {
    /** A comment, a string of any of the four kinds, or a word. */
    private static final Pattern TOKEN = Pattern.compile(
            "#[^\\n]*+|\"\"\"(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{3,5}|'''(?:[^']++|'(?!''))*+'{3,5}"
                    + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'|(?<word>[\\p{L}\\p{M}\\p{N}_-]++)");

    /** What follows a key: the rest of a dotted one, then an equals sign or the end of a heading. */
    private static final Pattern AFTER_KEY = Pattern.compile("[ \\t]*+[=.\\]]");

    private BareKeys() {}

    static String quoted(String toml) {
        if (isAscii(toml)) {
            return toml;
        }
        Matcher afterKey = AFTER_KEY.matcher(toml);
        Matcher token = TOKEN.matcher(toml);
        StringBuilder text = new StringBuilder();
        while (token.find()) {
            String word = token.group("word");
            if (word != null
                    && !isAscii(word)
                    && afterKey.region(token.end(), toml.length()).lookingAt()) {
                token.appendReplacement(text, "\"$0\"");
            }
        }
        return token.appendTail(text).toString();
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(character -> character < 128);
    }
}
