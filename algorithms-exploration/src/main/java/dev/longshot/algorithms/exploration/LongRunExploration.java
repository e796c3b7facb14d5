package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.graph.Explorer;
import dev.longshot.algorithms.exploration.graph.StateGraph;
import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.longrun.LogBounds;
import dev.longshot.algorithms.exploration.longrun.LongRunSolver;
import dev.longshot.algorithms.exploration.solving.Work;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Pilot;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.MarkovChain;
import dev.longshot.toolkit.cycles.NoAnswer;
import java.util.Optional;

/**
 * Explores a chain for a steady state or a mean time. A path may spend any time past the frontier, however unlikely it is to get
 * there. So a part of a chain bounds neither, unless it holds a closed class.
 */
final class LongRunExploration<S> {
    /** No severity reaches this, so the exploration of a steady state goes on past the event. */
    private static final double NO_THRESHOLD = Double.NaN;

    private final Model<S> model;
    private final Pilot<S> pilot;
    private final Simulator<S> simulator;
    private final double threshold;
    private final Explorer<S> explorer;

    LongRunExploration(Model<S> model, Pilot<S> pilot, Simulator<S> simulator) {
        this.model = model;
        this.pilot = pilot;
        this.simulator = simulator;
        this.threshold = model.measure() == Measure.MEAN_TIME ? model.threshold() : NO_THRESHOLD;
        this.explorer = new Explorer<>(
                new MarkovChain<>(model.process(), MarkovChain.of(model).transitions(), threshold), false);
    }

    /**
     * Reports bounds that meet, and returns the number of states.
     *
     * @throws StalledException if the chain is too large for these limits
     */
    int solve(int maxStates, long allowance) {
        new ExplorationLimits(maxStates, pilot.stepBudget()).grow(explorer, Long.MAX_VALUE, simulator);
        StateGraph graph = explorer.graph();
        explorer.stateThatEnds().ifPresent(state -> {
            throw NoAnswer.pathEnds(model, state);
        });
        Subchain chain = new Subchain(graph, graph.rows(), threshold);
        LongRunSolver solver =
                new LongRunSolver(chain, new Work(() -> simulator.countSteps(0)), allowance, pilot.relativeError());
        Optional<S> inClass = solver.rowOfClosedClass().stream()
                .mapToObj(explorer::stateOfRow)
                .findFirst()
                .filter(state -> !chain.startsAtEvent());
        boolean isPartial = solver.canReach(chain.frontier());
        if (inClass.isPresent() && model.measure() == Measure.MEAN_TIME) {
            throw isPartial || solver.canReach(chain.event())
                    ? NoAnswer.mayNeverCome(model, inClass.get())
                    : NoAnswer.because(
                            "the event never comes, so its mean time is infinite. It holds in no state that a path can reach.");
        } else if (isPartial && inClass.isEmpty()) {
            throw new StalledException(
                    "The chain has more than the " + graph.rows()
                            + " states that were explored, and a steady state or a mean"
                            + " time is solved only on all of them. Allow more 'states', or try 'importance-sampling' or 'ams'.");
        }
        double[] severities = graph.severitiesOfRows();
        LogBounds bounds = model.measure() == Measure.MEAN_TIME
                ? solver.meanTime()
                : solver.steadyState(row -> severities[row] >= model.threshold());
        if (bounds.relativeError() < 1) {
            pilot.reportBounds(model.threshold(), bounds.low(), bounds.high());
        }
        if (bounds.relativeError() <= pilot.relativeError()) {
            return graph.rows();
        } else if (isPartial || solver.closedClasses() > 1) {
            throw NoAnswer.because("a path can get to " + NoAnswer.describe(model, inClass.orElseThrow())
                    + ", which lies in a closed class that no path"
                    + " leaves, and the chain is too large to weigh that against the rest. Add a way out, start in the class that you mean, or"
                    + " run 'explore' with more 'states' and 'work'.");
        }
        throw new StalledException(
                "The states could not be solved within the work allowed. Raise 'work', or try 'importance-sampling' or 'ams'.");
    }
}
