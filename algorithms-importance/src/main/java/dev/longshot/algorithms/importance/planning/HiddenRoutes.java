package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The routes of a mixture that no subset simulation has taken, and that shaking would therefore miss. */
final class HiddenRoutes {
    /** This many equally likely design points are taken to be a sample of very many. */
    private static final int MANY_ALIKE = 5;

    private static final double ALIKE_LOG_PROBABILITY = 0.02;

    /** Like design points explain a subset simulation if their regions hold this share of its estimate. */
    private static final double EXPLAINING_SHARE = 0.2;

    /** The log probability of the region behind each route's design point; NaN for a diffuse route. */
    private final double[] logRegions;

    private final Set<Integer> taken = new HashSet<>();
    private final double logOfSubsets;

    /** Takes the hits of the subset simulations, and the logarithm of their estimate. */
    HiddenRoutes(List<FoundRoute> routes, List<double[]> subsetHits, double logOfSubsets) {
        this.logRegions = routes.stream()
                .mapToDouble(route ->
                        route.designPoint().map(DesignPoint::logProbability).orElse(Double.NaN))
                .toArray();
        this.logOfSubsets = logOfSubsets;
        List<SparseVector> centres = routes.stream().map(FoundRoute::centre).toList();
        for (double[] hit : subsetHits) {
            int nearest = FoundRoute.nearest(centres, hit);
            // A hit on a route that is not listed has a nearest centre too.
            if (routes.get(nearest).designPoint().stream().allMatch(found -> found.regionContains(hit))) {
                taken.add(nearest);
            }
        }
    }

    /** Returns their share of the probability, given that of every route. */
    double share(double[] shares) {
        // Unless the severity leads to design points, other diffuse routes are likely to be more slices of the same.
        boolean countsDiffuse = isLedToDesignPoints();
        return routes().filter(route -> isHidden(route) && (countsDiffuse || hasDesignPoint(route)))
                .mapToDouble(route -> Math.min(shares[route], mostShare(route)))
                .sum();
    }

    /** The few that are listed of many like routes get the hits of all the others, and would seem to be major. */
    private double mostShare(int route) {
        return isOneOfMany(route) ? Math.exp(logRegions[route] - logOfSubsets) : 1;
    }

    /** Returns the share that the design points of some of them suggest, for want of a measured one. */
    double shareOfRegions(IntPredicate isChosen, double logProbability) {
        return regionsOver(isChosen.and(this::isHidden), Math.max(logProbability, logOfSubsets));
    }

    private boolean isLedToDesignPoints() {
        return taken.stream().anyMatch(route -> hasDesignPoint(route) && !isOneOfMany(route))
                || regionsOver(route -> !isHidden(route), logOfSubsets) > EXPLAINING_SHARE;
    }

    private double regionsOver(IntPredicate isChosen, double logTotal) {
        return routes().filter(isChosen.and(this::hasDesignPoint))
                .mapToDouble(route -> Math.exp(logRegions[route] - logTotal))
                .sum();
    }

    /** A subset simulation takes only a few of many like routes, as when any one of thousands of loads may be too high. */
    private boolean isHidden(int route) {
        return !taken.contains(route)
                && !(taken.stream().anyMatch(other -> areAlike(route, other)) && isOneOfMany(route));
    }

    private boolean isOneOfMany(int route) {
        return routes().filter(other -> areAlike(route, other))
                        .limit(MANY_ALIKE)
                        .count()
                == MANY_ALIKE;
    }

    private boolean areAlike(int route, int other) {
        return Math.abs(logRegions[route] - logRegions[other]) < ALIKE_LOG_PROBABILITY;
    }

    private boolean hasDesignPoint(int route) {
        return !Double.isNaN(logRegions[route]);
    }

    private IntStream routes() {
        return IntStream.range(0, logRegions.length);
    }
}
