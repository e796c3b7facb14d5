package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The routes of a mixture that no subset simulation has taken, and that shaking would therefore miss. */
final class HiddenRoutes {
    /** This many equally likely design points are taken to be a sample of very many. */
    private static final int MANY_ALIKE = 5;

    private static final double ALIKE_LOG_PROBABILITY = 0.02;

    /** The log probability of the region behind each route's design point; NaN for a diffuse route. */
    private final double[] logRegions;

    private final Set<Integer> taken;
    private final double logTotal;

    /** Takes the hits of the subset simulations, and the logarithm of the event's probability. */
    HiddenRoutes(List<FoundRoute> routes, List<double[]> subsetHits, double logTotal) {
        List<SparseVector> centres = routes.stream().map(FoundRoute::centre).toList();
        this.logRegions = routes.stream()
                .mapToDouble(route ->
                        route.designPoint().map(DesignPoint::logProbability).orElse(Double.NaN))
                .toArray();
        this.taken =
                subsetHits.stream().map(hit -> FoundRoute.nearest(centres, hit)).collect(Collectors.toSet());
        this.logTotal = logTotal;
    }

    /** Returns their share of the probability, given that of every route. */
    double share(double[] shares) {
        // If the severity leads to no distinct design point, other diffuse routes are likely to be slices of the same.
        boolean isLedToDesignPoint = taken.stream().anyMatch(route -> hasDesignPoint(route) && !isOneOfMany(route));
        return hidden().filter(route -> isLedToDesignPoint || hasDesignPoint(route))
                .mapToDouble(route -> shares[route])
                .sum();
    }

    /** Returns the share that their design points suggest, which is known even if sampling has measured nothing. */
    double shareOfRegions() {
        return hidden().filter(this::hasDesignPoint)
                .mapToDouble(route -> Math.exp(logRegions[route] - logTotal))
                .sum();
    }

    /** A subset simulation takes only a few of many like routes, as when any one of thousands of loads may be too high. */
    private IntStream hidden() {
        return IntStream.range(0, logRegions.length)
                .filter(route -> !taken.contains(route))
                .filter(route -> !(isOneOfMany(route) && taken.stream().anyMatch(other -> areAlike(route, other))));
    }

    private boolean hasDesignPoint(int route) {
        return !Double.isNaN(logRegions[route]);
    }

    private boolean isOneOfMany(int route) {
        return IntStream.range(0, logRegions.length)
                        .filter(other -> areAlike(route, other))
                        .count()
                >= MANY_ALIKE;
    }

    private boolean areAlike(int route, int other) {
        return Math.abs(logRegions[route] - logRegions[other]) < ALIKE_LOG_PROBABILITY;
    }
}
