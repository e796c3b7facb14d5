package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.graph.Explorer;
import dev.longshot.algorithms.exploration.graph.StateGraph;
import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.algorithms.exploration.solving.Work;
import dev.longshot.api.Pilot;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.Optional;

/**
 * Explores and solves in rounds, each with four times the states of the one before, until the bounds meet or a limit
 * is reached. After each round it reports the closest bounds so far.
 */
final class Rounds<S> {
    static final int FIRST_STATES = 100;
    static final int GROWTH = 4;

    /** Bounds this close end the rounds at once. */
    private static final double EXACT = 1e-6;

    /** Bounds that are as close as was asked for are narrowed further, while the rounds have cost less than this. */
    private static final long CHEAP_WORK = 30_000_000;

    /** Exploring an edge takes as long as sweeping this many. */
    private static final int WORK_PER_EDGE = 100;

    /**
     * What the rounds have found.
     *
     * @param converged the last solution that converged, if any did
     * @param error half the distance of the closest bounds, over their middle
     * @param lastWork the work of the last solution
     */
    record Found(StateGraph graph, Optional<Solver.Outcome> converged, Solution last, double error, long lastWork) {}

    private final MarkovChain<S> chain;
    private final Pilot<S> pilot;
    private final Simulator<S> simulator;
    private final Explorer<S> explorer;
    private final Work work;
    private double logLow = Double.NEGATIVE_INFINITY;
    private double logHigh;

    Rounds(MarkovChain<S> chain, Explorer<S> explorer, Pilot<S> pilot, Simulator<S> simulator) {
        this.chain = chain;
        this.pilot = pilot;
        this.simulator = simulator;
        this.explorer = explorer;
        this.work = new Work(() -> simulator.countSteps(0));
    }

    /** Takes the most states, and the work that one solution may take. */
    Found run(int maxStates, long allowance) {
        StateGraph graph = explorer.graph();
        Solver solver = new Solver(work, allowance, true);
        Optional<Solver.Outcome> converged = Optional.empty();
        for (long states = FIRST_STATES; ; states *= GROWTH) {
            boolean isLast = !new ExplorationLimits(maxStates, pilot.stepBudget()).grow(explorer, states, simulator);
            // Until the event is seen the lower bound is 0, so there is nothing to solve for.
            if (graph.hasSeenEvent() || isLast) {
                long before = work.done();
                Solver.Outcome outcome = solver.solve(new Subchain(graph, graph.rows(), chain.threshold()));
                double error = narrowTo(outcome.solution());
                converged = outcome.solution().isConverged() ? Optional.of(outcome) : converged;
                if (isLast || !outcome.solution().isConverged() || isCloseEnough(error)) {
                    return new Found(graph, converged, outcome.solution(), error, work.done() - before);
                }
            }
        }
    }

    /** Reports the closest bounds so far, and returns their relative error. */
    private double narrowTo(Solution solution) {
        logLow = Math.max(logLow, solution.logLow());
        logHigh = Math.min(logHigh, solution.logHigh());
        pilot.reportBounds(chain.threshold(), logLow, logHigh);
        return Solution.relativeError(logLow, logHigh);
    }

    private boolean isCloseEnough(double error) {
        boolean isCheap = work.done() + (long) WORK_PER_EDGE * explorer.graph().edges() < CHEAP_WORK;
        return error <= pilot.relativeError() && (error <= EXACT || !isCheap);
    }
}
