package dev.longshot.runner.config.format;

import dev.longshot.api.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.io.JsonStringEncoder;

/** The syntax of experiment files. */
public final class Toml {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\s*-?\\d+,\\d");
    private static final Pattern BARE_POINT = Pattern.compile("[=\\[,]\\s*-?(\\.\\d|\\d+\\.(\\D|$))");
    private static final Pattern BARE_WORD = Pattern.compile("=\\s*\\p{L}");
    private static final int LONGEST_EXCERPT = 120;

    private Toml() {}

    /** Parses a file's text; a syntax error names the line, shows it and suggests a fix. */
    public static Map<String, Object> parse(String text) {
        TextFile.requireAllowedSize("the text", text.length());
        try {
            return PlainData.readToml(text);
        } catch (JacksonException problem) {
            TokenStreamLocation place = problem.getLocation();
            long number =
                    place == null ? 0 : Math.min(place.getLineNr(), text.lines().count());
            if (number < 1) {
                throw new InputException("syntax", problem.getOriginalMessage());
            }
            String line =
                    text.lines().skip(number - 1).findFirst().orElseThrow().strip();
            String excerpt = line.length() > LONGEST_EXCERPT ? line.substring(0, LONGEST_EXCERPT) + "..." : line;
            throw new InputException(
                    "line " + number, problem.getOriginalMessage() + "." + hint(line) + "\n    " + excerpt);
        }
    }

    /** Reads a value typed on the command line: as TOML if it is that, else as a number, else as text. */
    public static Object value(String typed) {
        try {
            Map<String, Object> table = PlainData.readToml("value = " + typed);
            return table.size() == 1 ? table.getOrDefault("value", typed) : typed;
        } catch (JacksonException notToml) {
            return typed.matches("[-+]?(\\d++\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.valueOf(typed) : typed;
        }
    }

    /** Writes one table, ready to paste into a file. */
    public static String table(String name, Map<?, ?> values) {
        StringBuilder text = new StringBuilder("[" + name + "]\n");
        values.forEach((key, value) -> text.append(pair(key.toString(), value)).append('\n'));
        return text.toString();
    }

    /** Writes a whole file. The tables within its tables get headings of their own, so that no line is very long. */
    public static String file(Map<String, ? extends Map<String, ?>> tables) {
        List<String> sections = new ArrayList<>();
        tables.forEach((name, table) -> {
            Map<String, Object> plain = new LinkedHashMap<>(table);
            plain.values().removeIf(value -> !nestedTables(value).isEmpty());
            sections.add(table(name, plain));
            table.forEach((key, value) -> {
                String heading = name + "." + key(key);
                nestedTables(value)
                        .forEach(nested ->
                                sections.add(table(value instanceof List ? "[" + heading + "]" : heading, nested)));
            });
        });
        return String.join("\n", sections);
    }

    private static List<Map<?, ?>> nestedTables(Object value) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        return items.stream().allMatch(Map.class::isInstance)
                ? items.stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList()
                : List.of();
    }

    private static String pair(String key, Object value) {
        return key(key) + " = " + inline(value);
    }

    private static String key(String key) {
        return BARE_KEY.matcher(key).matches() ? key : inline(key);
    }

    /** Writes one value, on one line. */
    public static String inline(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> pair(entry.getKey().toString(), entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Toml::inline).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof String string) {
            StringBuilder quoted = new StringBuilder("\"");
            JsonStringEncoder.getInstance().quoteAsString(string, quoted);
            // TOML escapes one more control character than JSON does.
            return quoted.append('"').toString().replace("\177", "\\u007F");
        }
        return value instanceof Number number
                ? Numbers.exact(number).replace("Infinity", "inf").replace("NaN", "nan")
                : value.toString();
    }

    private static String hint(String line) {
        if (line.matches(".*[\u2018\u2019\u201C\u201D\u201E].*")) {
            return " Use straight quotes (\").";
        } else if (line.matches(".*[\u2212\u2013].*")) {
            return " Use a plain minus sign (-).";
        } else if (line.matches(".*[\\p{Zs}\\p{Cf}&&[^ ]].*")) {
            return " The line holds an invisible character or a no-break space; retype it.";
        } else if (DECIMAL_COMMA.matcher(line).find()) {
            return " Write numbers with a decimal point and no commas.";
        } else if (BARE_POINT.matcher(line).find()) {
            return " A decimal point needs a digit on each side, as in 0.5 or 1.0.";
        }
        return BARE_WORD.matcher(line).find() ? " Text needs quotes; true and false are lower case." : "";
    }
}
