package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.search.BranchSearch;
import dev.longshot.algorithms.importance.search.InputForcing;
import dev.longshot.algorithms.importance.search.RouteSearch;
import dev.longshot.algorithms.importance.search.Scouts;
import dev.longshot.algorithms.importance.search.SubsetPilot;
import dev.longshot.algorithms.importance.space.Evaluator;
import dev.longshot.algorithms.importance.space.InputNames;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Route;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A short form of {@link StaticPilot}, for a cheap stand-in of a model. It passes no verdict, since the stand-in is only
 * a guess and its caller measures the weights anyway.
 */
public final class StandInPilot {
    private static final long STEPS = 12_000;
    private static final int SUBSET_SIZE = 100;
    private static final int SCOUTS = 800;
    private static final double LEAST_LOG_PROBABILITY = -800;
    private static final Refinement.Effort EFFORT = new Refinement.Effort(400, 0.05, false);

    private final LimitState limitState;
    private final AdaptiveMixture mixture;

    private StandInPilot(LimitState limitState, AdaptiveMixture mixture) {
        this.limitState = limitState;
        this.mixture = mixture;
    }

    /**
     * Searches for the routes, and fits a mixture to them.
     *
     * @param knownHits points of the event that the search might not find by itself
     * @return nothing if no point reaches the event
     */
    public static Optional<StandInPilot> run(InputSpace space, Evaluator standIn, List<double[]> knownHits) {
        LimitState limitState = new LimitState(space, standIn, Long.MAX_VALUE / 2);
        SubsetPilot.Outcome first = new SubsetPilot(limitState, limitState::score, SUBSET_SIZE)
                .run(LEAST_LOG_PROBABILITY, 4 * STEPS, (level, logProbability, variance) -> {});
        limitState = new LimitState(space, standIn, standIn.steps() * 3 + STEPS);
        AdaptiveMixture mixture = new AdaptiveMixture(space, false, first.logProbability());
        RouteSearch search = new RouteSearch(limitState, mixture);
        Scouts scouts = new Scouts(limitState, mixture, search, SCOUTS);

        search.descendFrom(new double[space.dimension()], limitState::margin);
        search.followTypicalHits(first.hits());
        BranchSearch.findRoutes(limitState, mixture, search);
        for (double[] hit : knownHits) {
            if (!search.isInKnownRegion(hit) && limitState.allowsSearch(0.7) && limitState.isHit(hit)) {
                search.followFarHit(hit);
            }
        }
        if (mixture.routes().isEmpty()) {
            scouts.findAnyHits().stream().limit(3).forEach(search::followFarHit);
        }
        if (mixture.routes().isEmpty()) {
            return Optional.empty();
        }
        mixture.refit();
        new InputForcing(limitState, mixture, search).findRoutes();
        scouts.findRoutes();
        new Refinement(limitState, mixture, search, EFFORT).run(1);
        return Optional.of(new StandInPilot(limitState, mixture));
    }

    public Mixture mixture() {
        return mixture.mixture();
    }

    /** Returns the centre of each route. */
    public List<SparseVector> centres() {
        return mixture.centres();
    }

    /**
     * Describes the routes, in the order of their centres.
     *
     * @param count how many of the likeliest get a design point
     * @param valuesAt turns those points into the user's units
     */
    public List<Route> routes(
            InputNames names, int count, Function<List<double[]>, List<Map<Integer, Double>>> valuesAt) {
        return new RouteDescriptions(limitState, names).of(mixture.states(), count, valuesAt);
    }
}
