package dev.longshot.runner.config;

import dev.longshot.api.InputException;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.format.Toml;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A setting that a sweep varies, by its dotted key, and the values that it takes. */
public record SweepAxis(String key, List<Object> values) {
    /** The most points of a whole grid. */
    public static final int MAX_POINTS = 10_000;

    private static final String FORMS = "KEY=A,B,C, KEY=LOW:HIGH:COUNT or KEY=LOW:HIGH:COUNT:log";

    /** Fewer than a double holds, so that 0.1 + 0.2 is 0.3 and the square root of 100 is 10. */
    private static final MathContext RANGE_DIGITS = new MathContext(14);

    public SweepAxis {
        key = variableKey(key);
        values = values.stream().map(SweepAxis::plain).toList();
        if (values.isEmpty()) {
            throw new InputException(key, "has no values to sweep over.");
        }
        Set<String> seen = new HashSet<>();
        for (Object value : values) {
            if (!seen.add(Toml.inline(value))) {
                throw new InputException(key, "has the value " + Toml.inline(value) + " twice.");
            }
        }
    }

    /** Reads what follows {@code --vary}. */
    public static SweepAxis parse(String typed) {
        String[] sides = typed.split("=", 2);
        if (sides.length < 2 || sides[1].isBlank()) {
            throw new InputException("--vary " + typed, "must be written " + FORMS + ".");
        }
        List<Object> parts = split(sides[1], ':');
        if (parts.size() == 1 || !(parts.get(0) instanceof Number low)) {
            List<Object> values = split(sides[1], ',');
            if (values.contains("")) {
                throw new InputException("--vary " + typed, "has an empty value. Remove a comma.");
            }
            return new SweepAxis(sides[0], values);
        }
        boolean isLogarithmic = parts.size() == 4 && parts.get(3).equals("log");
        if ((parts.size() == 3 || isLogarithmic)
                && parts.get(1) instanceof Number high
                && parts.get(2) instanceof Number count
                && count.doubleValue() == count.intValue()) {
            return range(sides[0], low.doubleValue(), high.doubleValue(), count.intValue(), isLogarithmic);
        }
        throw new InputException(
                "--vary " + typed, "must be written " + FORMS + ", where COUNT is the number of values.");
    }

    /** Spaces this many values evenly, both ends included. */
    public static SweepAxis range(String key, double low, double high, int count, boolean isLogarithmic) {
        if (!(low < high && Double.isFinite(high - low)) || count < 2 || count > MAX_POINTS) {
            throw new InputException(
                    key,
                    "a range goes from a low number to a higher one, and then gives the number of values, from 2 to "
                            + MAX_POINTS + ".");
        } else if (isLogarithmic && low <= 0) {
            throw new InputException(key, "a logarithmic range must start above 0.");
        }
        List<Object> values = new ArrayList<>(List.of(low));
        for (int i = 1; i < count - 1; i++) {
            values.add(
                    isLogarithmic
                            ? new BigDecimal(Math.pow(10, between(Math.log10(low), Math.log10(high), i, count)))
                                    .round(RANGE_DIGITS)
                                    .doubleValue()
                            : between(low, high, i, count));
        }
        values.add(high);
        return new SweepAxis(key, values);
    }

    /** Returns a key without blanks, and refuses one that names no setting of a single point. */
    public static String variableKey(String typed) {
        List<String> path = ExperimentTables.path(typed);
        String key = String.join(".", path);
        if (path.size() < 2 || path.contains("")) {
            throw new InputException(
                    typed, "must be written TABLE.KEY, as in model.threshold or model.constants." + key + ".");
        } else if (path.get(0).equals(ExperimentTables.RUN)
                && (RunOptions.OUTPUT_KEYS.contains(path.get(1)) || path.get(1).equals("json"))) {
            throw new InputException(key, "is an output of the whole sweep, and cannot vary.");
        }
        return key;
    }

    /** Refuses to vary a key if that would discard the value of any of these others. */
    public static void requireNoneReplaced(String key, List<String> others) {
        for (String other : others) {
            if (ExperimentTables.replaces(key, other)) {
                throw new InputException(
                        key, "is varied, which would discard what was also given for " + other + ". Give only one.");
            }
        }
    }

    public boolean isNumeric() {
        return values.stream().allMatch(Number.class::isInstance);
    }

    /** Works in decimals, so that the middle of -0.3 and 0.3 is 0. */
    private static double between(double low, double high, int index, int count) {
        return BigDecimal.valueOf(low)
                .multiply(BigDecimal.valueOf(count - 1L - index))
                .add(BigDecimal.valueOf(high).multiply(BigDecimal.valueOf(index)))
                .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL64)
                .doubleValue();
    }

    private static Object plain(Object value) {
        return Settings.of("", Map.of("value", value)).asMap().getOrDefault("value", value);
    }

    /** Reads the values between separators that stand outside all quotes and brackets. */
    private static List<Object> split(String text, char separator) {
        List<Object> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (quote != 0) {
                i += next == '\\' && quote == '"' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (next == separator && depth == 0) {
                values.add(Toml.value(text.substring(start, i).strip()));
                start = i + 1;
            } else {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        values.add(Toml.value(text.substring(start).strip()));
        return values;
    }
}
