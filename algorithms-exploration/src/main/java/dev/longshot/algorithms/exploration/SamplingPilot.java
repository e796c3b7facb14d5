package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.sampling.SolvedChain;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.ChainRoutes;
import dev.longshot.toolkit.MarkovChain;
import dev.longshot.toolkit.ReplicationSize;
import java.util.ArrayList;
import java.util.List;

/** Draws paths on a solved chain: some to the event, for the routes, and some past the frontier, to size the run. */
final class SamplingPilot<S> {
    private static final int ROUTE_PATHS = 1000;
    private static final long ROUTE_STEPS = 300_000;

    /** The remainder is measured on this many hits, and fewer than {@link #MIN_HITS} say too little of it. */
    private static final int ENOUGH_HITS = 40;

    private static final int MIN_HITS = 5;

    private static final int PATHS_FOR_LENGTH = 8;

    private final MarkovChain<S> chain;
    private final SolvedChain solved;
    private final Pilot<S> pilot;
    private final Simulator<S> simulator;

    SamplingPilot(MarkovChain<S> chain, SolvedChain solved, Pilot<S> pilot, Simulator<S> simulator) {
        this.chain = chain;
        this.solved = solved;
        this.pilot = pilot;
        this.simulator = simulator;
    }

    /** Reports the routes through the explored states. Returns false if their paths proved too long to draw. */
    boolean reportRoutes() {
        if (solved.toEvent().isEmpty()) {
            return true;
        }
        double logProbability = Solution.log(solved.solution().event());
        ChainRoutes<S> routes = new ChainRoutes<>(chain);
        long lastStep = simulator.steps() + Math.min(ROUTE_STEPS, pilot.stepBudget() / 2);
        boolean hasDrawnAny = false;
        for (int i = 0; i < ROUTE_PATHS && simulator.steps() + routes.jumpsTaken() < lastStep; i++) {
            List<Integer> path = new ArrayList<>();
            Particle<S> particle = simulator.start();
            double logWeight = solved.toEvent()
                    .get()
                    .draw(chain, simulator, particle, jump -> path.add(jump) && simulator.steps() < lastStep);
            simulator.release(particle);
            if (logWeight > Double.NEGATIVE_INFINITY) {
                routes.add(path, Math.exp(logWeight - logProbability));
                hasDrawnAny = true;
            }
        }
        routes.report(pilot, logProbability);
        return hasDrawnAny || pilot.stepBudget() / 2 < ROUTE_STEPS;
    }

    /**
     * Measures how often a path goes on from the frontier to the event.
     *
     * @throws StalledException if that is too seldom to be seen, and may matter all the same
     */
    double measureHitRate() {
        double exploredOverGap = solved.solution().event() / solved.solution().frontier();
        // If this many paths all miss, the remainder is small beside the error that was asked for.
        double decisivePaths = MIN_HITS / (exploredOverGap * pilot.relativeError());
        long before = simulator.steps();
        SolvedChain.Remainder seen = SolvedChain.Remainder.NONE;
        do {
            seen = seen.plus(solved.countRemainder(chain, simulator, 1));
        } while (seen.hits() < ENOUGH_HITS
                && seen.paths() > 0
                && seen.paths() < Math.max(ENOUGH_HITS, decisivePaths)
                && Math.max(seen.paths(), simulator.steps() - before) < pilot.stepBudget() / 2);
        if (seen.hits() < MIN_HITS && seen.paths() < decisivePaths) {
            throw new StalledException("The bounds lie too far apart to sample what is between them. Raise 'states' or"
                    + " 'work', or try 'importance-sampling'.");
        }
        double total = exploredOverGap + seen.mean();
        pilot.reportProgress(
                Double.POSITIVE_INFINITY,
                Solution.log(solved.solution().frontier()) + Math.log(total),
                seen.variance() / (double) seen.paths() / (total * total));
        return seen.mean();
    }

    /** Returns the paths of one replication. It draws a few to learn their length. */
    int size(double hitRate) {
        long before = simulator.steps();
        for (int i = 0; i < PATHS_FOR_LENGTH; i++) {
            solved.countRemainder(chain, simulator, 1);
        }
        double total = solved.solution().event() / solved.solution().frontier() + hitRate;
        // Where hits are rarer than this, the error comes from the allowance for one that was not seen.
        double variance = Math.max(hitRate / total, pilot.relativeError()) / total;
        return ReplicationSize.choose(pilot, variance, (double) (simulator.steps() - before) / PATHS_FOR_LENGTH);
    }
}
