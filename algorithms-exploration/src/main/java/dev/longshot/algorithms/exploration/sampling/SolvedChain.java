package dev.longshot.algorithms.exploration.sampling;

import dev.longshot.algorithms.exploration.solving.Committors;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.MarkovChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A converged solution, and the paths that it lets one draw. It is immutable, and serves all threads. */
public final class SolvedChain {
    /** A path to the event seldom fails, and only where the committors are coarse. */
    private static final int MAX_FAILURES = 100_000;

    /** The weights of paths that were led to the frontier and went on by themselves, over the probability of getting there. */
    public record Remainder(long paths, long hits, double sum, double sumOfSquares) {
        public static final Remainder NONE = new Remainder(0, 0, 0, 0);

        public Remainder plus(Remainder other) {
            return new Remainder(
                    paths + other.paths, hits + other.hits, sum + other.sum, sumOfSquares + other.sumOfSquares);
        }

        /** Returns the probability of the event, given the frontier. */
        public double mean() {
            return sum / (double) Math.max(1, paths);
        }

        /** Returns the variance of one path, with one hit more than were seen. */
        public double variance() {
            return (sumOfSquares + 1) / (double) Math.max(1, paths) - mean() * mean();
        }
    }

    private final Solution solution;
    private final Optional<ConditionedPaths> toEvent;
    private final Optional<ConditionedPaths> toFrontier;

    public SolvedChain(Solver.Outcome solved) {
        this.solution = solved.solution();
        this.toEvent = pathsTo(Committors.EVENT, solution.event(), solved);
        this.toFrontier = pathsTo(Committors.FRONTIER, solution.frontier(), solved);
    }

    public Solution solution() {
        return solution;
    }

    /** Returns the paths that reach the event through explored states, if there are any. */
    public Optional<ConditionedPaths> toEvent() {
        return toEvent;
    }

    /** Counts this many such paths, with weights that sum to exactly their probability. */
    public <S> void countExplored(MarkovChain<S> chain, Simulator<S> simulator, int paths) {
        List<Particle<S>> hits = new ArrayList<>();
        double[] weights = new double[paths];
        double logProbability = Solution.log(solution.event());
        for (int failures = 0; hits.size() < paths && toEvent.isPresent(); ) {
            Particle<S> particle = simulator.start();
            double logWeight = toEvent.get().draw(chain, simulator, particle, transition -> true);
            weights[hits.size()] = Math.exp(logWeight - logProbability);
            if (weights[hits.size()] > 0) {
                hits.add(particle);
            } else if (++failures > MAX_FAILURES) {
                throw new StalledException(
                        "No path could be led to the event. Try fewer 'states', or another algorithm.");
            }
        }
        double total = Arrays.stream(weights).sum();
        for (int i = 0; i < hits.size(); i++) {
            simulator.countHit(hits.get(i), logProbability + Math.log(weights[i] / total));
        }
    }

    /** Leads a path to the frontier, lets it go on by itself, and counts it as one of this many. */
    public <S> Remainder countRemainder(MarkovChain<S> chain, Simulator<S> simulator, int paths) {
        if (toFrontier.isEmpty()) {
            return Remainder.NONE;
        }
        Particle<S> particle = simulator.start();
        double logWeight = toFrontier.get().draw(chain, simulator, particle, transition -> true);
        double weight = 0;
        if (logWeight > Double.NEGATIVE_INFINITY) {
            simulator.advance(particle, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            simulator.countHit(particle, logWeight - Math.log(paths));
            weight = particle.hasReachedEvent() ? Math.exp(logWeight - Solution.log(solution.frontier())) : 0;
        }
        simulator.release(particle);
        return new Remainder(1, weight > 0 ? 1 : 0, weight, weight * weight);
    }

    private static Optional<ConditionedPaths> pathsTo(int goal, double probability, Solver.Outcome solved) {
        return probability > 0 ? Optional.of(new ConditionedPaths(solved, goal)) : Optional.empty();
    }
}
