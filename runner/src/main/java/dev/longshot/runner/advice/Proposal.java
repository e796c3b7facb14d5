package dev.longshot.runner.advice;

import dev.longshot.api.Advisor;
import dev.longshot.runner.format.Columns;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.format.PlainData;
import dev.longshot.runner.format.Toml;
import dev.longshot.runner.output.JsonResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What {@code longshot plan} found. Its {@code toString} is the text that the command prints.
 *
 * @param method the tables that choose the proposed method in a file
 * @param steps what the pilots cost
 */
public record Proposal(
        List<Advisor.Table> tables,
        Map<String, Map<String, Object>> method,
        List<String> notes,
        long seed,
        long steps) {
    private static final int DIGITS = 4;

    public String toJson() {
        Map<String, Object> byName = new LinkedHashMap<>();
        for (Advisor.Table table : tables) {
            byName.put(
                    table.name(),
                    table.rows().stream()
                            .map(row -> keyed(table.columns(), row))
                            .toList());
        }
        Map<String, Object> json = PlainData.object(
                "formatVersion",
                JsonResult.FORMAT_VERSION,
                "seed",
                seed,
                "steps",
                steps,
                "tables",
                byName,
                "notes",
                notes);
        json.putAll(method);
        return PlainData.toJson(json);
    }

    private static Map<String, Object> keyed(List<String> columns, List<Object> row) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            object.put(columns.get(i), row.get(i));
        }
        return object;
    }

    /** Spells a column's key as words. */
    public static String heading(String column) {
        return column.replaceAll("(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    }

    /** Spells a cell of a table. */
    private static String cell(Object value) {
        return value instanceof Number number ? Numbers.rounded(number, DIGITS) : value.toString();
    }

    /** Spells a table, with its head. */
    public static Columns columns(Advisor.Table table) {
        Columns columns = new Columns()
                .row(table.columns().stream().map(Proposal::heading).toList());
        table.rows().forEach(row -> columns.row(row.stream().map(Proposal::cell).toList()));
        return columns;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        notes.forEach(note -> text.append("Note: ").append(note).append("\n\n"));
        for (Advisor.Table table : tables) {
            text.append(table.title())
                    .append('\n')
                    .append(table.rows().isEmpty() ? "" : columns(table))
                    .append('\n');
        }
        return text + toToml();
    }

    public String toToml() {
        return "# Ready to paste; from a pilot of " + Numbers.rounded(steps, 2) + " steps, seed " + seed + "\n"
                + method.entrySet().stream()
                        .map(table -> Toml.table(table.getKey(), table.getValue()))
                        .collect(Collectors.joining("\n"));
    }
}
