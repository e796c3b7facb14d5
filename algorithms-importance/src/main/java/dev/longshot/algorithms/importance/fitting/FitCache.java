package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits laws to hits, and keeps each until its hits have changed much. Fitting can cost far more than a cheap model. */
final class FitCache {
    private static final int MAX_FITTED_HITS = 1500;

    /** A fit is repeated once the effective size of its hits has changed by this factor. */
    private static final double STALE_FACTOR = 1.15;

    private record Fitted<T>(T laws, double effectiveSize, int flanks) {
        boolean suits(WeightedHits hits, int presentFlanks) {
            double size = hits.effectiveSize();
            return flanks == presentFlanks
                    && Math.max(size, effectiveSize) <= STALE_FACTOR * Math.min(size, effectiveSize);
        }
    }

    private final InputSpace space;
    private final Map<FoundRoute, Fitted<Mixture>> ofRoutes = new HashMap<>();
    private @Nullable Fitted<List<Candidate>> overall;

    FitCache(InputSpace space) {
        this.space = space;
    }

    /** Returns the part of the mixture that serves one route. */
    Mixture ofRoute(FoundRoute route, WeightedHits hits) {
        int flanks = route.flanks().size() + (route.narrowLaw().isPresent() ? 1 : 0);
        Fitted<Mixture> fitted = ofRoutes.get(route);
        if (fitted == null || !fitted.suits(hits, flanks)) {
            fitted = new Fitted<>(
                    RouteFit.of(route, hits.thinned(MAX_FITTED_HITS), space), hits.effectiveSize(), flanks);
            ofRoutes.put(route, fitted);
        }
        return fitted.laws();
    }

    /** Returns the laws that are fitted to the hits of all routes at once. */
    List<Candidate> overall(WeightedHits hits) {
        if (overall == null || !overall.suits(hits, 0)) {
            List<Candidate> laws =
                    new ArrayList<>(new ComponentFit(space, hits.thinned(MAX_FITTED_HITS)).candidates(List.of()));
            RouteFit.widened(laws).ifPresent(laws::add);
            overall = new Fitted<>(laws, hits.effectiveSize(), 0);
        }
        return overall.laws();
    }
}
