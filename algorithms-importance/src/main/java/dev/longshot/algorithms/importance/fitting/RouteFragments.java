package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Joins routes that are parts of one. Chains and boxes can end in different places of the same broad route, and each
 * part would then be fitted to a slice of its hits, and shown as a route of its own. Two routes are one if their hits do
 * not thin out between them.
 */
final class RouteFragments {
    /** Hits this near each other, in standard deviations, cannot have a gap between them. */
    private static final double TOO_NEAR_FOR_GAP = 2;

    /** Routes are one if the hits midway are at least this dense, beside those around the lesser route. */
    private static final double LEAST_DENSITY_MIDWAY = 0.5;

    /** A distant route that is this much less likely than another stays, since a fit to both would overlook it. */
    private static final double LOG_FAR_LESSER = Math.log(10);

    private RouteFragments() {}

    /** Changes the list in place. Smooth design points and cut sets of two-valued inputs always stay. */
    static void join(List<FoundRoute> routes, HitPool pool, InputSpace space) {
        boolean hasJoined = true;
        while (hasJoined && routes.size() > 1) {
            List<HitPool.Portion> portions =
                    pool.byRoute(routes.stream().map(FoundRoute::centre).toList());
            hasJoined = IntStream.range(0, routes.size())
                    .filter(index -> mayBeFragment(routes.get(index), space))
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            index -> portions.get(index).logProbability()))
                    .anyMatch(index -> joinToNearest(routes, index, portions, space.dimension()));
        }
    }

    private static boolean mayBeFragment(FoundRoute route, InputSpace space) {
        return route.designPoint()
                .map(found -> found.faces().size() > 1
                        || found.jumps().stream()
                                .anyMatch(jump -> space.jumps(jump.normal().indexAt(0)).length != 1))
                .orElse(true);
    }

    private static boolean joinToNearest(
            List<FoundRoute> routes, int index, List<HitPool.Portion> portions, int dimension) {
        FoundRoute part = routes.get(index);
        int nearest = IntStream.range(0, routes.size())
                .filter(other -> other != index)
                .boxed()
                .min(Comparator.comparingDouble(
                        other -> routes.get(other).centre().distanceTo(part.centre())))
                .orElseThrow();
        FoundRoute whole = routes.get(nearest);
        boolean areBothDiffuse =
                part.designPoint().isEmpty() && whole.designPoint().isEmpty();
        // A design point yields only to a likelier route, and a diffuse route to any whose hits are not far fewer.
        double logExcess =
                portions.get(index).logProbability() - portions.get(nearest).logProbability();
        boolean yields = areBothDiffuse || logExcess < (part.designPoint().isPresent() ? 0 : Math.log(10));
        if (!yields
                || part.isKeptApart()
                || whole.isKeptApart()
                || !areOne(portions.get(index), portions.get(nearest), dimension)) {
            return false;
        }
        if (areBothDiffuse) {
            WeightedHits hits = portions.get(index).and(portions.get(nearest));
            routes.set(nearest, FoundRoute.around(hits.significantMean(dimension)));
            routes.get(nearest).absorb(whole);
        }
        routes.get(nearest).absorb(part);
        routes.remove(index);
        return true;
    }

    /** Projects the hits on the line between the two means, and compares three windows of equal width. */
    private static boolean areOne(HitPool.Portion first, HitPool.Portion second, int dimension) {
        if (Math.min(first.hits().effectiveSize(), second.hits().effectiveSize()) < RouteFit.MIN_EFFECTIVE_SIZE) {
            return false;
        }
        double[] from = first.hits().significantMean(dimension).toArray(dimension);
        SparseVector line = SparseVector.of(
                Vectors.plus(second.hits().significantMean(dimension).toArray(dimension), -1, from));
        if (line.norm() < TOO_NEAR_FOR_GAP) {
            return true;
        } else if (Math.abs(first.logProbability() - second.logProbability()) > LOG_FAR_LESSER
                && line.norm() > 2 * TOO_NEAR_FOR_GAP) {
            return false;
        }
        WeightedHits both = first.and(second);
        double start = line.dot(from);
        DoubleUnaryOperator weightAround = position -> both.average(hit ->
                Math.abs((line.dot(hit) - start) / (line.norm() * line.norm()) - position) < 0.15 ? 1 : 0);
        return weightAround.applyAsDouble(0.5)
                > LEAST_DENSITY_MIDWAY * Math.min(weightAround.applyAsDouble(0), weightAround.applyAsDouble(1));
    }
}
