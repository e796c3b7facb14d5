package dev.longshot.runner.output;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.output.json.ResultJson;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.sweep.SweepPoint;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes the answers of runs as CSV, one row for each. */
final class AnswersCsv {
    /** The heading has these columns in every release, after those of the settings. */
    static final String FIRST_COLUMNS = "status,estimate,low,high,relativeError,log10Estimate,";

    private static final List<String> LAST_COLUMNS = List.of("algorithm", "seed", "steps", "warnings");

    private AnswersCsv() {}

    static String of(List<SweepPoint> points) {
        List<Map<String, String>> rows = points.stream().map(AnswersCsv::cells).toList();
        Set<String> columns = new LinkedHashSet<>(points.get(0).settings().keySet());
        columns.addAll(List.of(FIRST_COLUMNS.split(",")));
        rows.forEach(row -> row.keySet().stream()
                .filter(name -> !LAST_COLUMNS.contains(name))
                .forEach(columns::add));
        columns.addAll(LAST_COLUMNS);
        return line(columns, Csv::text)
                + rows.stream()
                        .map(row -> line(columns, name -> row.getOrDefault(name, "")))
                        .collect(Collectors.joining());
    }

    private static String line(Set<String> columns, UnaryOperator<String> cell) {
        return columns.stream().map(cell).collect(Collectors.joining(",", "", "\n"));
    }

    private static Map<String, String> cells(SweepPoint point) {
        Map<String, String> cells = new LinkedHashMap<>();
        point.settings()
                .forEach((key, value) -> cells.put(
                        key,
                        value instanceof Number number
                                ? Csv.number(number)
                                : Csv.text(value instanceof String text ? text : Toml.inline(value))));
        cells.put("status", point.status());
        cells.put("warnings", Csv.text(point.absence().orElseGet(() -> String.join(" ", point.warnings()))));
        point.result().ifPresent(result -> addResult(cells, result));
        return cells;
    }

    private static void addResult(Map<String, String> cells, RunResult result) {
        Map<String, Object> json = ResultJson.probability(result.answer(), result);
        for (Map<?, ?> fields : List.of(json, (Map<?, ?>) Objects.requireNonNull(json.get("interval")))) {
            for (String name : FIRST_COLUMNS.split(",", -1)) {
                if (fields.get(name) instanceof Number number) {
                    cells.put(name, Csv.number(number));
                }
            }
        }
        if (result.isComplement() && result.hasEstimate()) {
            add(cells, "complement", result.log10Interval(), Numbers::powerOfTen);
        }
        result.details().furtherAnswers().forEach((name, interval) -> add(cells, name, interval, value -> value));
        cells.put(
                "algorithm",
                Csv.text(String.valueOf(result.settings("algorithm").get("name"))));
        cells.put("seed", Long.toString(result.seed()));
        cells.put("steps", Long.toString(result.cost().steps()));
    }

    private static void add(Map<String, String> cells, String name, Interval interval, DoubleFunction<Number> number) {
        cells.put(name, Csv.number(number.apply(interval.value())));
        cells.put(name + " low", Csv.number(number.apply(interval.low())));
        cells.put(name + " high", Csv.number(number.apply(interval.high())));
    }
}
