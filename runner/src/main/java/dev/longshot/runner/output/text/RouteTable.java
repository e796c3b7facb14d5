package dev.longshot.runner.output.text;

import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.statistics.RouteAnalysis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out the likeliest routes and the most important inputs: a column for each route, and a row for each input.
 *
 * @param maxRoutes how many routes are shown at most
 * @param maxInputs how many inputs are shown at most
 */
public record RouteTable(RouteAnalysis analysis, int maxRoutes, int maxInputs) {
    private static final int DIGITS = 4;

    /** Says what the table shows, and what it leaves out. */
    public String caption() {
        return "Routes to the event, each with its share of the probability and its design point"
                + shownOf(routes().size(), analysis.routes().size(), "routes")
                + shownOf(inputs().size(), analysis.importanceFactors().size(), "inputs");
    }

    /** Returns the inputs shown, the most important first. */
    public List<String> inputs() {
        return analysis.importanceFactors().keySet().stream().limit(maxInputs).toList();
    }

    /** Returns the routes shown, the likeliest first. */
    public List<Result.Route> routes() {
        return analysis.routes().stream().limit(maxRoutes).toList();
    }

    /** Returns the heading of each route shown. */
    public List<String> routeNames() {
        return IntStream.rangeClosed(1, routes().size())
                .mapToObj(number -> "route " + number)
                .toList();
    }

    public Columns columns() {
        Columns rows = new Columns()
                .row(row("input", "importance", routeNames().stream()))
                .row(row("(share)", "", routes().stream().map(route -> percent(route.share()))));
        for (String input : inputs()) {
            String factor = percent(analysis.importanceFactors().getOrDefault(input, 0.0));
            rows.row(row(input, factor, routes().stream().map(route -> value(route, input))));
        }
        return rows;
    }

    private static List<String> row(String first, String second, Stream<String> others) {
        List<String> cells = new ArrayList<>(List.of(first, second));
        others.forEach(cells::add);
        return cells;
    }

    private static String value(Result.Route route, String input) {
        Double value = route.designPoint().get(input);
        return value == null ? "-" : Numbers.rounded(value, DIGITS);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static String shownOf(int shown, int all, String things) {
        return shown < all ? "; " + shown + " of " + all + " " + things : "";
    }
}
