package dev.longshot.runner.statistics;

import dev.longshot.api.Route;
import dev.longshot.runner.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Why the event happens.
 *
 * @param routes the likeliest first
 * @param importanceFactors those of all routes, averaged by their shares; the largest first
 */
public record RouteAnalysis(List<Result.Route> routes, Map<String, Double> importanceFactors) {
    /** The analysis of a method that tells no routes apart. */
    public static final RouteAnalysis NONE = new RouteAnalysis(List.of(), Map.of());

    /** A route is listed only if its share is at least this fraction of the largest. */
    static final double LEAST_LISTED = 1e-3;

    private record ListedRoute(double share, Map<String, Double> designPoint, Map<String, List<Double>> path)
            implements Result.Route {}

    /** Takes the shares by the index of the route. One that the algorithm does not describe is left out. */
    static RouteAnalysis of(List<Route> described, SortedMap<Integer, Double> shares) {
        double largest = shares.values().stream().max(Double::compare).orElse(0.0);
        List<Result.Route> routes = new ArrayList<>();
        Map<String, Double> factors = new LinkedHashMap<>();
        shares.subMap(0, described.size()).forEach((index, share) -> {
            Route route = described.get(index);
            route.designPoint().keySet().forEach(input -> factors.putIfAbsent(input, 0.0));
            route.importanceFactors().forEach((input, factor) -> factors.merge(input, share * factor, Double::sum));
            if (share >= LEAST_LISTED * largest && !route.designPoint().isEmpty()) {
                routes.add(new ListedRoute(share, route.designPoint(), route.path()));
            }
        });
        routes.sort(Comparator.comparingDouble(Result.Route::share).reversed());
        return new RouteAnalysis(List.copyOf(routes), normalized(factors));
    }

    private static Map<String, Double> normalized(Map<String, Double> factors) {
        double total =
                factors.values().stream().mapToDouble(Double::doubleValue).sum();
        Map<String, Double> sorted = new LinkedHashMap<>();
        if (total > 0) {
            factors.entrySet().stream()
                    .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                    .forEach(factor -> sorted.put(factor.getKey(), factor.getValue() / total));
        }
        return Collections.unmodifiableMap(sorted);
    }
}
