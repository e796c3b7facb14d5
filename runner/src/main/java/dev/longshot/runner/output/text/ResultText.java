package dev.longshot.runner.output.text;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.engine.calls.CallCounts;
import dev.longshot.runner.run.CallReport;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.statistics.Quantity;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What {@code run} prints. */
public final class ResultText {
    private static final int ROUTES_SHOWN = 5;
    private static final int INPUTS_SHOWN = 10;
    private static final int SOLVED_DIGITS = 7;
    private static final int MAX_NINES = 6;
    private static final double SECONDS_OF_YEAR = 365.25 * 86_400;

    private ResultText() {}

    /** Returns the brief text with the table of levels, the tail curve, and what {@code auto} chose. */
    public static String detailed(RunResult result) {
        return brief(result) + details(result) + choiceOfAuto(result);
    }

    /** Returns the answer, its cost, and the warnings and notes. */
    public static String brief(RunResult result) {
        StringBuilder text = new StringBuilder(headline(result).toString().replaceAll("(?m)^  ", ""));
        List<Result.Route> found = result.details().analysis().routes();
        if (JumpRouteTable.suits(found)) {
            text.append('\n')
                    .append(result.isComplement() ? JumpRouteTable.CAPTION_OF_COMPLEMENT : JumpRouteTable.CAPTION)
                    .append(":\n");
            text.append(new JumpRouteTable(found, ROUTES_SHOWN).columns());
        } else if (PathRouteTable.suits(found)) {
            PathRouteTable routes = new PathRouteTable(found, ROUTES_SHOWN, INPUTS_SHOWN);
            text.append('\n').append(routes.caption()).append(":\n").append(routes.columns());
        } else if (!found.isEmpty()) {
            RouteTable routes = new RouteTable(result.details().analysis(), ROUTES_SHOWN, INPUTS_SHOWN);
            text.append('\n').append(routes.caption()).append(":\n").append(routes.columns());
        }
        result.warnings()
                .forEach(warning -> text.append("\nWarning: ").append(warning).append('\n'));
        result.notes().forEach(note -> text.append("\nNote: ").append(note).append('\n'));
        return text.toString();
    }

    private static String choiceOfAuto(RunResult result) {
        StringBuilder text = new StringBuilder();
        // What suits the opposite event would be taken for the model's own.
        if (!result.trials().isEmpty() && !result.isOpposite()) {
            text.append("\nTo use what auto chose without the trials, paste this into the file:\n");
            result.tables().forEach((name, table) -> text.append(name.equals("model") ? "" : pasted(name, table)));
        }
        return text.toString();
    }

    /** Leaves out the nested tables of an algorithm. They are long, they suit only this very model, and its pilot fills them. */
    private static String pasted(String name, Map<String, Object> table) {
        Map<String, Object> kept = new LinkedHashMap<>(table);
        if (name.equals("algorithm")) {
            kept.values()
                    .removeIf(value -> value instanceof Map
                            || (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)));
        }
        return Toml.table(name, kept);
    }

    private static String details(RunResult result) {
        StringBuilder text = new StringBuilder();
        if (!result.details().levels().isEmpty()) {
            text.append("\nLevels, each given the one before:\n").append(levels(result));
        }
        if (!result.details().tail().isEmpty()) {
            Columns rows = new Columns().row("severity", "probability", "interval");
            for (Result.TailPoint point : result.details().tail()) {
                Interval log = point.log10Probability();
                rows.row(Numbers.rounded(point.severity(), 6), Numbers.probability(log.value(), 3), range(log, 3));
            }
            text.append("\nTail curve:\n").append(rows);
            result.details()
                    .tailNote()
                    .ifPresent(note -> text.append("\nNote: ").append(note).append('\n'));
        }
        return text.toString();
    }

    /** Returns the answers and their cost, each as a name and a value. */
    public static Columns headline(RunResult result) {
        Columns rows = new Columns();
        String mark = result.isComplete() ? "" : result.rough().isPresent() ? " (rough, incomplete)" : " (incomplete)";
        Quantity quantity = result.quantity();
        String label = quantity.noun().substring(0, 1).toUpperCase(Locale.ROOT)
                + quantity.noun().substring(1);
        if (result.showsComplement()) {
            rows.row(label, oneMinus(result) + mark).row("Complement", probability(result));
        } else {
            rows.row(label, probability(result) + (result.hasEstimate() ? quantity.unit() : "") + mark);
        }
        String event = result.isComplement() ? "the complement" : "the event";
        boolean isSampled = result.event()
                .log10Bounds()
                .filter(bounds -> !result.hasEstimate() || bounds.equals(result.log10Interval()))
                .isEmpty();
        if (isSampled) {
            rows.row(
                    (result.showsComplement() ? "Its " : "") + Numbers.percent(result.confidence()) + " interval",
                    interval(result));
        }
        if (result.bounds().isPresent()) {
            String origin =
                    result.isSolved() ? " (solved, not sampled)" : isSampled ? " (the estimate is sampled)" : "";
            rows.row(result.showsComplement() ? "Its certain bounds" : "Certain bounds", bounds(result) + origin);
        }
        if (result.hasEstimate() && Double.isFinite(result.reliabilityIndex().value())) {
            Interval index = result.reliabilityIndex();
            rows.row(
                    "Reliability index",
                    result.isSolved() ? Numbers.rounded(index.value(), digits(result)) : withInterval(index));
        }
        result.nines().filter(nines -> nines.value() >= 1).ifPresent(nines -> rows.row("Nines", nines(nines.value())));
        result.details()
                .quantile()
                .ifPresent(quantile -> rows.row(
                        "Quantile",
                        withInterval(quantile) + " is exceeded with probability "
                                + Numbers.rounded(
                                        result.details().quantileProbability().orElseThrow(), 3)));
        result.details()
                .conditional()
                .forEach((name, mean) -> rows.row("Mean " + name, withInterval(mean) + " at " + event));
        result.details()
                .timeStep()
                .ifPresent(
                        ratio -> rows.row("At half the step", withInterval(ratio) + " times the " + quantity.noun()));
        rows.row("Method", method(result));
        rows.row("Cost", cost(result));
        result.cost().calls().ifPresent(calls -> addCalls(rows, calls, result));
        double crude = result.log10CrudeSeconds();
        if (Double.isFinite(crude) && result.tables().containsKey("importance")) {
            rows.row(
                    "Crude Monte Carlo",
                    "would need about " + Numbers.rounded(Numbers.powerOfTen(result.log10CrudeSteps()), 2) + " steps: "
                            + Numbers.duration(crude) + " at this run's pace");
        }
        return rows;
    }

    /** Returns the table of levels, with its head. */
    public static Columns levels(RunResult result) {
        Set<String> diagnostics = new TreeSet<>();
        result.details()
                .levels()
                .forEach(level -> diagnostics.addAll(level.diagnostics().keySet()));
        Columns rows = new Columns()
                .row(Stream.concat(Stream.of("level", "probability", "steps"), diagnostics.stream())
                        .toList());
        for (Result.Level level : result.details().levels()) {
            List<String> cells = new ArrayList<>(List.of(
                    level.level() == Double.POSITIVE_INFINITY ? "event" : Numbers.rounded(level.level(), 5),
                    withInterval(level.probability()),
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

    /** Spells the bounds of a result that has them, rounded outward so that they still hold. */
    public static String bounds(RunResult result) {
        Interval log10 = result.shown().log10Bounds().orElseThrow();
        return Numbers.probability(log10.low(), digits(result), RoundingMode.FLOOR) + " to "
                + Numbers.probability(log10.high(), digits(result), RoundingMode.CEILING);
    }

    static String probability(RunResult result) {
        return result.hasEstimate()
                ? Numbers.probability(result.shown().log10Interval().value(), digits(result))
                : "unknown";
    }

    /** Spells one minus the estimate, with just the digits that the estimate is shown with. */
    public static String oneMinus(RunResult result) {
        if (!result.hasEstimate()) {
            return "unknown";
        }
        String estimate = probability(result);
        boolean hasManyNines = result.log10Estimate() < -MAX_NINES && Double.isFinite(result.log10Estimate());
        return hasManyNines
                ? "1 - " + estimate
                : BigDecimal.ONE
                        .subtract(new BigDecimal(estimate))
                        .max(BigDecimal.ZERO)
                        .toPlainString();
    }

    /** Spells the nines of an unavailability, with the time that it stands for. */
    public static String nines(double nines) {
        return Numbers.rounded(nines, 3) + ", or as an unavailability "
                + Numbers.duration(Math.log10(SECONDS_OF_YEAR) - nines) + " a year";
    }

    private static String interval(RunResult result) {
        return range(result.shown().log10Interval(), digits(result)) + " (relative error "
                + percentError(result.shown().relativeError()) + ")";
    }

    public static String percentError(double error) {
        return Double.isFinite(error) ? Numbers.rounded(100 * error, 2) + "%" : "unknown";
    }

    private static String method(RunResult result) {
        StringBuilder text =
                new StringBuilder(String.valueOf(result.settings("algorithm").get("name")));
        for (String table : List.of("importance", "shaking")) {
            if (result.tables().containsKey(table)) {
                text.append(", ")
                        .append(table)
                        .append(" '")
                        .append(result.settings(table).get("name"))
                        .append('\'');
            }
        }
        return text.append(", seed ").append(result.seed()).toString();
    }

    private static String cost(RunResult result) {
        return result.cost().replications() + (result.cost().replications() == 1 ? " replication, " : " replications, ")
                + Numbers.rounded((double) result.cost().steps(), 3) + " steps, "
                + Numbers.duration(Math.log10(result.cost().cpuSeconds())) + " of CPU in "
                + Numbers.duration(Math.log10(result.cost().wallSeconds()))
                + (result.cost().isFullyTimed() ? "" : " in this process")
                + (result.cost().fromJournal() == 0 ? "" : " (" + result.cost().fromJournal() + " from the journal)");
    }

    private static void addCalls(Columns rows, CallReport calls, RunResult result) {
        CallCounts counts = calls.counts();
        rows.row(
                "Calls",
                counts.made()
                        + (counts.fromJournal() > 0 ? ", " + counts.fromJournal() + " of them from the journal" : "")
                        + (counts.retries() > 0 ? ", " + counts.retries() + " to retry a failure" : "")
                        + (counts.repeats() > 0 ? ", " + counts.repeats() + " to check an earlier reply" : ""));
        if (counts.failed() > 0) {
            double log10Weight = calls.log10FailedWeight();
            double share = Math.pow(10, log10Weight - result.log10Estimate());
            rows.row(
                    "Failed calls",
                    counts.failed()
                            + (Double.isFinite(log10Weight)
                                    ? ", with a weight of about " + Numbers.probability(log10Weight, 2)
                                            + (share <= 1
                                                    ? ", or " + Numbers.rounded(100 * share, 2) + "% of the estimate"
                                                    : "")
                                    : ", of a weight that no sample has measured"));
        }
    }

    public static int digits(RunResult result) {
        return Math.min(digits(result.shown().relativeError()), result.isSolved() ? SOLVED_DIGITS : Integer.MAX_VALUE);
    }

    /** Shows the digits that the error leaves meaningful, and one more. */
    public static int digits(double relativeError) {
        return relativeError > 0 ? (int) Math.max(3, Math.min(12, Math.ceil(1 - Math.log10(relativeError)))) : 6;
    }

    static String withInterval(Interval interval) {
        int digits = digits((interval.high() - interval.low()) / 2 / Math.abs(interval.value()));
        return Numbers.rounded(interval.value(), digits) + " (" + Numbers.rounded(interval.low(), digits) + " to "
                + Numbers.rounded(interval.high(), digits) + ")";
    }
}
