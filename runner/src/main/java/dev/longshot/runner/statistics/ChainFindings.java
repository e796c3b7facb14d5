package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/**
 * What pilots have found out about a Markov chain, beside their plans.
 *
 * @param bounds on the probability of reaching each of some severities
 */
public record ChainFindings(SortedMap<Double, Bounds> bounds, List<JumpRoute> routes) {
    public static final ChainFindings NONE = new ChainFindings(Collections.emptySortedMap(), List.of());

    /** One way to the event, with the natural logarithm of its probability. */
    public record JumpRoute(List<String> transitions, double logProbability) {}

    private record BoundedTailPoint(double severity, Interval log10Probability, double relativeError)
            implements Result.TailPoint {}

    private record ListedRoute(double share, List<String> transitions) implements Result.Route {
        @Override
        public Map<String, Double> designPoint() {
            return Map.of();
        }
    }

    public Optional<Bounds> boundsAt(double severity) {
        return Optional.ofNullable(bounds.get(severity));
    }

    /** Returns the points of the tail curve that can be reached, and whose bounds meet at this precision. */
    public List<Result.TailPoint> tail(double relativeError) {
        return bounds.entrySet().stream()
                .filter(point -> point.getValue().meet(relativeError)
                        && !point.getValue().isZero())
                .<Result.TailPoint>map(point -> new BoundedTailPoint(
                        point.getKey(),
                        point.getValue().log10Interval(),
                        point.getValue().relativeError()))
                .toList();
    }

    /** Gives each route its share of an estimate, or of their own sum if that is more. */
    public RouteAnalysis analyse(Estimate estimate) {
        ToDoubleFunction<JumpRoute> ratio = route -> Math.exp(route.logProbability() - estimate.log());
        double total = Math.max(1, routes.stream().mapToDouble(ratio).sum());
        List<Result.Route> listed = routes.stream()
                .<Result.Route>map(route -> new ListedRoute(ratio.applyAsDouble(route) / total, route.transitions()))
                .filter(route -> route.share() >= RouteAnalysis.LEAST_LISTED)
                .sorted(Comparator.comparingDouble(Result.Route::share).reversed())
                .toList();
        return new RouteAnalysis(listed, Map.of());
    }
}
