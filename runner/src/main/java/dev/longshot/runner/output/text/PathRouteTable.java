package dev.longshot.runner.output.text;

import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out the routes of a process: a column for each, with its share and the state in which its likeliest path reaches the
 * event.
 *
 * @param maxRoutes how many routes are shown at most
 * @param maxObservables how many observables are shown at most
 */
public record PathRouteTable(List<Result.Route> all, int maxRoutes, int maxObservables) {
    public static final String SEVERITY = "severity";
    private static final List<String> CLOCKS = List.of("time", "step");
    private static final int DIGITS = 4;

    /** Says whether these are routes of a process that have a likeliest path. */
    public static boolean suits(List<Result.Route> routes) {
        return !routes.isEmpty()
                && routes.stream().noneMatch(route -> route.path().isEmpty());
    }

    /** Says what the table shows, and what it leaves out. */
    public String caption() {
        return "Routes to the event, each with its share of the probability and the end of its likeliest path"
                + RouteTable.shownOf(routes().size(), all.size(), "routes")
                + RouteTable.shownOf(observables().size(), moving().size(), "observables");
    }

    /** Returns the routes shown, the likeliest first. */
    public List<Result.Route> routes() {
        return all.stream().limit(maxRoutes).toList();
    }

    /** Returns the name of what tells the time on every path. */
    public String clock() {
        return CLOCKS.stream().filter(this::isOnEveryPath).findFirst().orElseThrow();
    }

    /** Returns the observables shown, in the model's order. They are those that move the most. */
    public List<String> observables() {
        List<String> shown = moving().stream()
                .sorted(Comparator.comparingDouble(this::range).reversed())
                .limit(maxObservables)
                .toList();
        return moving().stream().filter(shown::contains).toList();
    }

    public Columns columns() {
        Columns rows = new Columns()
                .row(row("", IntStream.rangeClosed(1, routes().size()).mapToObj(number -> "route " + number)))
                .row(row("(share)", routes().stream().map(route -> RouteTable.percent(route.share()))));
        Stream.concat(Stream.of(clock()), observables().stream())
                .forEach(name -> rows.row(row(name, routes().stream().map(route -> end(route, name)))));
        return rows;
    }

    /** Returns the values of something along a route's path. */
    public static List<Double> values(Result.Route route, String name) {
        return route.path().getOrDefault(name, List.of());
    }

    private List<String> moving() {
        return all.get(0).path().keySet().stream()
                .filter(name ->
                        !CLOCKS.contains(name) && !name.equals(SEVERITY) && isOnEveryPath(name) && range(name) > 0)
                .toList();
    }

    private boolean isOnEveryPath(String name) {
        return all.stream().allMatch(route -> route.path().containsKey(name));
    }

    private double range(String name) {
        return routes().stream()
                .mapToDouble(route -> Collections.max(values(route, name)) - Collections.min(values(route, name)))
                .max()
                .orElse(0);
    }

    /** A value that is tiny beside those on the way is 0 but for the error of the search. */
    private String end(Result.Route route, String name) {
        double value = route.designPoint().getOrDefault(name, Double.NaN);
        return Numbers.rounded(Math.abs(value) < 1e-6 * range(name) ? 0 : value, DIGITS);
    }

    private static List<String> row(String first, Stream<String> others) {
        return Stream.concat(Stream.of(first), others).toList();
    }
}
