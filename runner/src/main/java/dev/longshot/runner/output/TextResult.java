package dev.longshot.runner.output;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.format.Columns;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.format.Toml;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The result as people read it. */
public final class TextResult {
    private TextResult() {}

    /** Returns the answer, its cost, what {@code auto} chose, and the warnings. */
    public static String brief(Findings findings) {
        StringBuilder text = new StringBuilder(headline(findings).toString().replaceAll("(?m)^  ", ""));
        if (!findings.trials().isEmpty()) {
            text.append("\nTo use what auto chose without the trials, paste this into the file:\n");
            findings.tables()
                    .forEach((name, table) -> text.append(name.equals("model") ? "" : Toml.table(name, table)));
        }
        findings.notes().forEach(note -> text.append("\nNote: ").append(note).append('\n'));
        findings.warnings()
                .forEach(warning -> text.append("\nWarning: ").append(warning).append('\n'));
        return text.toString();
    }

    /** Returns the table of levels and the tail curve. */
    public static String details(Findings findings) {
        StringBuilder text = new StringBuilder();
        if (!findings.levels().isEmpty()) {
            text.append("\nLevels, each given the one before:\n").append(levels(findings));
        }
        if (!findings.tail().isEmpty()) {
            Columns rows = new Columns().row("severity", "probability", "interval");
            for (Result.TailPoint point : findings.tail()) {
                Interval log = point.log10Probability();
                rows.row(Numbers.rounded(point.severity(), 6), Numbers.probability(log.value(), 3), range(log, 3));
            }
            text.append("\nTail curve:\n").append(rows);
        }
        return text.toString();
    }

    /** Returns the answers and their cost, each as a name and a value. */
    public static Columns headline(Findings findings) {
        Columns rows = new Columns();
        rows.row("Probability", probability(findings));
        rows.row(Numbers.percent(findings.confidence()) + " interval", interval(findings));
        findings.quantile()
                .ifPresent(quantile -> rows.row(
                        "Quantile",
                        span(quantile) + " is exceeded with probability "
                                + Numbers.rounded(
                                        findings.answers().quantileProbability().orElseThrow(), 3)));
        findings.conditional().forEach((name, mean) -> rows.row("Mean " + name, span(mean) + " at the event"));
        rows.row("Method", method(findings));
        rows.row("Cost", cost(findings));
        double crude = findings.log10CrudeSeconds();
        if (Double.isFinite(crude) && findings.tables().containsKey("importance")) {
            rows.row(
                    "Crude Monte Carlo",
                    "would need about " + Numbers.rounded(Numbers.powerOfTen(findings.log10CrudeSteps()), 2)
                            + " steps: " + Numbers.duration(crude) + " at this run's pace");
        }
        return rows;
    }

    /** Returns the table of levels, with its head. */
    public static Columns levels(Findings findings) {
        Set<String> diagnostics = new TreeSet<>();
        findings.levels()
                .forEach(level -> diagnostics.addAll(level.diagnostics().keySet()));
        Columns rows = new Columns()
                .row(Stream.concat(Stream.of("level", "probability", "steps"), diagnostics.stream())
                        .toList());
        for (Result.Level level : findings.levels()) {
            List<String> cells = new ArrayList<>(List.of(
                    level.level() == Double.POSITIVE_INFINITY ? "event" : Numbers.rounded(level.level(), 5),
                    span(level.probability()),
                    Numbers.rounded(level.steps(), 3)));
            diagnostics.forEach(name ->
                    cells.add(Numbers.rounded(level.diagnostics().getOrDefault(name, Double.NaN), 3)));
            rows.row(cells);
        }
        return rows;
    }

    /** Spells an interval of probabilities that is given in decimal logarithms. */
    public static String range(Interval log10, int digits) {
        return Numbers.probability(log10.low(), digits) + " to " + Numbers.probability(log10.high(), digits);
    }

    private static String probability(Findings findings) {
        String value = findings.replications() == 0
                ? "unknown"
                : Numbers.probability(findings.log10Estimate(), digits(findings));
        return value + (findings.isComplete() ? "" : " (incomplete)");
    }

    private static String interval(Findings findings) {
        return range(findings.log10Interval(), digits(findings)) + " (relative error "
                + (Double.isFinite(findings.relativeError())
                        ? Numbers.rounded(100 * findings.relativeError(), 2) + "%)"
                        : "unknown)");
    }

    private static String method(Findings findings) {
        StringBuilder text =
                new StringBuilder(String.valueOf(findings.settings("algorithm").get("name")));
        for (String aid : List.of("importance", "shaking")) {
            if (findings.tables().containsKey(aid)) {
                text.append(", ")
                        .append(aid)
                        .append(" '")
                        .append(findings.settings(aid).get("name"))
                        .append('\'');
            }
        }
        return text.append(", seed ").append(findings.seed()).toString();
    }

    private static String cost(Findings findings) {
        return findings.replications() + (findings.replications() == 1 ? " replication, " : " replications, ")
                + Numbers.rounded((double) findings.steps(), 3) + " steps, "
                + Numbers.duration(Math.log10(findings.cpuSeconds())) + " of CPU in "
                + Numbers.duration(Math.log10(findings.wallSeconds()))
                + (findings.cost().isFullyTimed() ? "" : " in this process")
                + (findings.cost().recalled() == 0 ? "" : " (" + findings.cost().recalled() + " from the journal)");
    }

    private static int digits(Findings findings) {
        return digits(findings.relativeError());
    }

    /** Shows the digits that the error leaves meaningful, and one more. */
    public static int digits(double relativeError) {
        return relativeError > 0 ? (int) Math.max(3, Math.min(12, Math.ceil(1 - Math.log10(relativeError)))) : 6;
    }

    private static String span(Interval interval) {
        int digits = digits((interval.high() - interval.low()) / 2 / Math.abs(interval.value()));
        return Numbers.rounded(interval.value(), digits) + " (" + Numbers.rounded(interval.low(), digits) + " to "
                + Numbers.rounded(interval.high(), digits) + ")";
    }
}
