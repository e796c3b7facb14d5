package dev.longshot.algorithms.exploration.sampling;

import dev.longshot.algorithms.exploration.solving.Committors;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.Optional;

/** A converged solution, and the paths that it lets one draw. It is immutable, and serves all threads. */
public final class SolvedChain {
    /** The weights with which some paths have reached the event, over the probability of the goal that they were led to. */
    public record Tally(long paths, long hits, double sum, double sumOfSquares) {
        public static final Tally NONE = new Tally(0, 0, 0, 0);

        public Tally plus(Tally other) {
            return new Tally(
                    paths + other.paths, hits + other.hits, sum + other.sum, sumOfSquares + other.sumOfSquares);
        }

        /** Returns the probability of the event, given the goal. */
        public double mean() {
            return sum / (double) Math.max(1, paths);
        }

        /** Returns the variance of that estimate. */
        public double variance() {
            double count = (double) Math.max(1, paths);
            return Math.max(0, sumOfSquares / count - mean() * mean()) / count;
        }
    }

    private final Solution solution;
    private final Optional<ConditionedPaths> toEvent;
    private final Optional<ConditionedPaths> toFrontier;

    public SolvedChain(Solver.Outcome solved) {
        this.solution = solved.solution();
        this.toEvent = pathsTo(Committors.EVENT, solved);
        this.toFrontier = pathsTo(Committors.FRONTIER, solved);
    }

    public Solution solution() {
        return solution;
    }

    /** Returns the paths to a goal, {@link Committors#EVENT} or {@link Committors#FRONTIER}, if it can be reached. */
    public Optional<ConditionedPaths> pathsTo(int goal) {
        return goal == Committors.EVENT ? toEvent : toFrontier;
    }

    /**
     * Leads a path to a goal, lets it go on by itself from there, and counts it as one of this many.
     *
     * @param lastStep the count of the simulator's steps at which a path that is still being led is given up
     */
    public <S> Tally countPath(int goal, MarkovChain<S> chain, Simulator<S> simulator, int paths, long lastStep) {
        if (pathsTo(goal).isEmpty()) {
            return Tally.NONE;
        }
        Particle<S> particle = simulator.start();
        double logWeight = pathsTo(goal).get().draw(chain, simulator, particle, jump -> simulator.steps() < lastStep);
        double weight = 0;
        if (logWeight > Double.NEGATIVE_INFINITY) {
            simulator.advance(particle, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            simulator.countHit(particle, logWeight - Math.log(paths));
            weight = particle.hasReachedEvent() ? Math.exp(logWeight - Solution.log(solution.of(goal))) : 0;
        }
        simulator.release(particle);
        return new Tally(1, weight > 0 ? 1 : 0, weight, weight * weight);
    }

    private static Optional<ConditionedPaths> pathsTo(int goal, Solver.Outcome solved) {
        return solved.solution().of(goal) > 0 ? Optional.of(new ConditionedPaths(solved, goal)) : Optional.empty();
    }
}
