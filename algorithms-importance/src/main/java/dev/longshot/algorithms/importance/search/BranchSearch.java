package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.function.ToDoubleFunction;

/** Follows each branch of an event of the form "this or that" on its own, since the severity shows only one at a time. */
public final class BranchSearch {
    private static final int PILOT_SIZE = 100;

    /** Branches with no design point get a subset simulation, up to this many. */
    private static final int MAX_PILOTS = 16;

    private BranchSearch() {}

    public static void findRoutes(LimitState limitState, AdaptiveMixture mixture, RouteSearch search) {
        double[] origin = new double[limitState.dimension()];
        int pilots = 0;
        for (ToDoubleFunction<double[]> margin : limitState.branchMargins()) {
            if (!limitState.allowsSearch(0.5)) {
                break;
            }
            boolean isFound = search.descendFrom(origin, margin);
            if (!isFound && pilots++ < MAX_PILOTS) {
                double logLeast = Math.max(-700, mixture.logProbability() + RouteAdmission.LOG_RELEVANT);
                search.followTypicalHits(SubsetPilot.onMargin(limitState, margin, PILOT_SIZE)
                        .run(logLeast, limitState.stepsLeft(0.5) / 4, (level, logProbability, variance) -> {})
                        .hits());
            }
        }
        mixture.refit();
    }
}
