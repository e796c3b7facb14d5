package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.sampling.ConditionedPaths;
import dev.longshot.algorithms.exploration.sampling.SolvedChain;
import dev.longshot.algorithms.exploration.solving.Committors;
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

    /** If one path takes a fifth of the steps for routes, none are shown, since the short paths may lack its route. */
    private static final int LONG_PATH_DIVISOR = 5;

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

    /** Reports the routes through the explored states, unless their paths are too long to draw. */
    void reportRoutes() {
        solved.pathsTo(Committors.EVENT).ifPresent(this::reportRoutes);
    }

    /**
     * Measures how often a path goes on from the frontier to the event.
     *
     * @throws StalledException if that is too seldom to be seen, and may matter all the same
     */
    double measureHitRate() {
        // If this many paths all miss, the remainder is small beside the error that was asked for.
        double decisivePaths = MIN_HITS / (exploredOverGap() * pilot.relativeError());
        long lastStep = simulator.steps() + pilot.stepBudget() / 2;
        SolvedChain.Tally seen = SolvedChain.Tally.NONE;
        while (seen.hits() < ENOUGH_HITS
                && seen.paths() < Math.min((double) pilot.stepBudget(), Math.max(ENOUGH_HITS, decisivePaths))
                && simulator.steps() < lastStep
                && solved.pathsTo(Committors.FRONTIER).isPresent()) {
            seen = seen.plus(solved.countPath(Committors.FRONTIER, chain, simulator, 1, lastStep));
        }
        if (seen.hits() < MIN_HITS && seen.paths() < Math.max(MIN_HITS, decisivePaths)) {
            throw new StalledException(
                    "The bounds lie too far apart to sample what is between them, or its paths are too"
                            + " long. Try 'importance-sampling', or more 'states' if the heap has 500 MB for each million.");
        }
        return seen.mean();
    }

    /** Returns the paths of one replication to each goal. It draws a few to learn their length. */
    int size(double hitRate) {
        long before = simulator.steps();
        for (int i = 0; i < 2 * PATHS_FOR_LENGTH; i++) {
            solved.countPath(i % 2, chain, simulator, 1, before + pilot.stepBudget() / 4);
        }
        double total = Math.max(exploredOverGap() + hitRate, 1.0 / (double) Math.max(1, pilot.stepBudget()));
        // Where hits are rarer than this, the error comes from the allowance for one that was not seen.
        double variance = Math.max(hitRate / total, pilot.relativeError()) / total;
        return ReplicationSize.choose(pilot, variance, (double) (simulator.steps() - before) / PATHS_FOR_LENGTH);
    }

    private double exploredOverGap() {
        return solved.solution().event() / solved.solution().frontier();
    }

    private void reportRoutes(ConditionedPaths paths) {
        double logProbability = Solution.log(solved.solution().event());
        ChainRoutes<S> routes = new ChainRoutes<>(chain);
        long steps = Math.min(ROUTE_STEPS, pilot.stepBudget() / 2);
        long lastStep = simulator.steps() + steps;
        for (int i = 0; i < ROUTE_PATHS && simulator.steps() + routes.jumpsTaken() < lastStep; i++) {
            List<Integer> path = new ArrayList<>();
            Particle<S> particle = simulator.start();
            double logWeight = paths.draw(
                    chain, simulator, particle, jump -> path.add(jump) && path.size() < steps / LONG_PATH_DIVISOR);
            simulator.release(particle);
            if (path.size() >= steps / LONG_PATH_DIVISOR) {
                return;
            } else if (logWeight > Double.NEGATIVE_INFINITY) {
                routes.add(path, Math.exp(logWeight - logProbability));
            }
        }
        routes.report(pilot, logProbability);
    }
}
