package dev.longshot.runner.config;

import dev.longshot.api.InputException;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.format.Nesting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of an experiment, as the user gave them. It is immutable. */
public final class ExperimentTables {
    public static final String RUN = "run";
    private static final List<String> TABLES = List.of("model", "importance", "shaking", "algorithm", RUN);
    private static final List<String> STOPPING_RULES = List.of("relative-error", "replications");
    private static final List<String> INCIDENTAL_KEYS =
            List.of("threads", "journal", "executor", "report", "csv", "save-plan", "json");

    private final Map<String, Object> tables;

    public ExperimentTables(Map<String, ?> tables) {
        this.tables = Settings.of("", tables).asMap();
        this.tables.forEach((name, table) -> {
            if (!(table instanceof Map)) {
                throw new InputException(name, "must stand under a heading in single brackets, one of " + TABLES + ".");
            }
            if (!TABLES.contains(name)) {
                throw new InputException(name, "unknown table. " + InputException.suggest(name, TABLES));
            }
        });
    }

    public Optional<Settings> table(String name) {
        return tables.get(name) instanceof Map<?, ?> table
                ? Optional.of(Settings.of(name, copy(table)))
                : Optional.empty();
    }

    /** Returns the plain data of all tables. */
    public Map<String, Object> asMap() {
        return tables;
    }

    /**
     * Sets a dotted key. A new name for a plugin other than the model drops the old one's parameters, and one stopping
     * rule replaces the other.
     */
    public ExperimentTables set(String key, Object value) {
        List<String> path = path(key);
        if (path.size() < 2 || path.contains("")) {
            throw new InputException(key, "must be written TABLE.KEY, as in model.threshold.");
        }
        Nesting.requireAllowed(path.get(0) + "." + path.get(1), value, path.size() - 1);
        String name = path.get(0);
        Map<String, Object> table = copy(table(name).map(Settings::asMap).orElse(Map.of()));
        if (path.get(1).equals("name")
                && !name.equals("model")
                && !value.toString()
                        .equalsIgnoreCase(table.getOrDefault("name", value).toString())) {
            table.clear();
        }
        if (name.equals(RUN) && STOPPING_RULES.contains(path.get(1))) {
            STOPPING_RULES.forEach(table::remove);
        }
        Map<String, Object> changed = copy(tables);
        changed.put(name, put(table, path.subList(1, path.size()), value, key));
        return new ExperimentTables(changed);
    }

    /** Returns a note if a dotted key would be new in a nested table. Any name is valid there, so a typo is no error. */
    public Optional<String> newKeyNote(String key) {
        String[] path = key.split("\\s*\\.\\s*", -1);
        Object within = tables;
        for (int depth = 0; depth < path.length && within instanceof Map<?, ?> table; depth++) {
            within = table.get(path[depth]);
            if (within == null && depth >= 2) {
                return Optional.of(key + " adds '" + path[depth] + "', which the file does not have. "
                        + InputException.suggest(path[depth], copy(table).keySet()));
            }
        }
        return Optional.empty();
    }

    /** Returns the value of a dotted key, if it has one. */
    public Optional<Object> find(String key) {
        Optional<Object> found = Optional.of(tables);
        for (String part : path(key)) {
            found = found.map(within -> within instanceof Map<?, ?> table ? table.get(part) : null);
        }
        return found;
    }

    /** Returns the tables that repeat a run which had this seed. They lack the keys that change no digit, some of which would overwrite files. */
    public ExperimentTables toRepeat(long seed) {
        ExperimentTables kept = set("run.seed", seed);
        for (String key : INCIDENTAL_KEYS) {
            kept = kept.without(RUN, key);
        }
        return kept;
    }

    /** Returns each table under its name. */
    public Map<String, Map<String, Object>> byName() {
        Map<String, Map<String, Object>> byName = new LinkedHashMap<>();
        tables.forEach((name, table) -> byName.put(name, copy((Map<?, ?>) table)));
        return byName;
    }

    /** Removes one key of a table. */
    public ExperimentTables without(String name, String key) {
        Map<String, Object> table = copy(table(name).map(Settings::asMap).orElse(Map.of()));
        table.remove(key);
        Map<String, Object> changed = copy(tables);
        changed.put(name, table);
        return new ExperimentTables(changed);
    }

    /** Says whether setting the first dotted key discards a value of the second. */
    static boolean replaces(String key, String other) {
        return (other + ".").startsWith(key + ".")
                || Stream.of(key, other)
                        .allMatch(one -> STOPPING_RULES.stream().anyMatch(rule -> one.equals(RUN + "." + rule)));
    }

    /** Splits a dotted key into its parts. */
    static List<String> path(String key) {
        return Arrays.stream(key.split("\\.", -1)).map(String::strip).toList();
    }

    private static Map<String, Object> put(Map<?, ?> table, List<String> path, Object value, String key) {
        Map<String, Object> changed = copy(table);
        String first = path.get(0);
        if (path.size() == 1) {
            changed.put(first, value);
        } else if (changed.getOrDefault(first, Map.of()) instanceof Map<?, ?> inner) {
            changed.put(first, put(inner, path.subList(1, path.size()), value, key));
        } else {
            throw new InputException(key, "'" + first + "' is not a table. Set it as a whole.");
        }
        return changed;
    }

    private static Map<String, Object> copy(Map<?, ?> table) {
        Map<String, Object> copy = new LinkedHashMap<>();
        table.forEach((key, value) -> copy.put(key.toString(), value));
        return copy;
    }
}
