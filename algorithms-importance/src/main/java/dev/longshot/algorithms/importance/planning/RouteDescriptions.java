package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.search.HitReduction;
import dev.longshot.algorithms.importance.space.InputNames;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Route;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts the routes into the user's terms: a design point and importance factors for each. */
final class RouteDescriptions {
    /** Only this many of the likeliest routes get a design point, since each costs an evaluation and room in the plan. */
    private static final int MAX_DESIGN_POINTS = 100;

    /** With more inputs than this, a design point leaves out those that are at their median. */
    private static final int MAX_INPUTS_IN_FULL = 200;

    /** The mean hit gives a route's factors if the hits are worth this many independent ones. */
    private static final double MIN_EFFECTIVE_SIZE = 20;

    private final LimitState limitState;
    private final InputNames names;

    RouteDescriptions(LimitState limitState, InputNames names) {
        this.limitState = limitState;
        this.names = names;
    }

    List<Route> of(List<AdaptiveMixture.RouteState> states) {
        return of(
                states,
                MAX_DESIGN_POINTS,
                points -> points.stream().map(limitState::valuesAt).toList());
    }

    /**
     * Gives a design point only to this many of the likeliest routes.
     *
     * @param valuesAt turns those points into the user's units
     */
    List<Route> of(
            List<AdaptiveMixture.RouteState> states,
            int count,
            Function<List<double[]>, List<Map<Integer, Double>>> valuesAt) {
        List<Integer> likeliest = IntStream.range(0, states.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -states.get(index).share()))
                .limit(count)
                .toList();
        List<double[]> points =
                likeliest.stream().map(states::get).map(this::pointOf).toList();
        List<Map<Integer, Double>> values = valuesAt.apply(points);
        return IntStream.range(0, states.size())
                .mapToObj(index -> {
                    int rank = likeliest.indexOf(index);
                    return Route.of(
                            rank < 0 ? Map.of() : named(points.get(rank), values.get(rank)),
                            names.importanceFactors(
                                    directionOf(states.get(index)).toArray(limitState.dimension())));
                })
                .toList();
    }

    /** A diffuse route shows the hit that lies furthest its way, with every input reduced as far as the event allows. */
    private double[] pointOf(AdaptiveMixture.RouteState state) {
        FoundRoute route = state.route();
        return route.designPoint()
                .map(found -> found.point().toArray(limitState.dimension()))
                .orElseGet(() -> new HitReduction(limitState, limitState::isHit)
                        .reduce(state.hits().points().stream()
                                .max(Comparator.comparingDouble(route.centre()::dot))
                                .orElseGet(() -> route.anyHit(limitState.dimension()))));
    }

    /**
     * Returns the direction of a smooth design point, as FORM does. Any other route has that of its mean hit, which is
     * the same thing where the boundary is a plane.
     */
    private SparseVector directionOf(AdaptiveMixture.RouteState state) {
        Optional<DesignPoint> smooth =
                state.route().designPoint().filter(found -> found.jumps().isEmpty());
        if (smooth.isPresent()) {
            List<HalfSpace> faces = smooth.get().faces();
            return faces.size() == 1 ? faces.get(0).normal() : smooth.get().point();
        }
        SparseVector mean = state.hits().effectiveSize() >= MIN_EFFECTIVE_SIZE
                ? state.hits().significantMean(limitState.dimension())
                : state.route().centre();
        return mean.size() > 0 ? mean : SparseVector.of(pointOf(state));
    }

    private Map<String, Double> named(double[] point, Map<Integer, Double> byCoordinate) {
        Map<String, Double> values = new LinkedHashMap<>();
        byCoordinate.forEach((coordinate, value) -> {
            if (Double.isFinite(value) && (point.length <= MAX_INPUTS_IN_FULL || point[coordinate] != 0)) {
                values.put(names.of(coordinate), value);
            }
        });
        return values;
    }
}
