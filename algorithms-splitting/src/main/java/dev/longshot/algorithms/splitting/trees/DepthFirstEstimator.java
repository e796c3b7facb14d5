package dev.longshot.algorithms.splitting.trees;

import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.SimulatorPool;
import dev.longshot.toolkit.cycles.CycleEstimator;
import java.util.List;

/** An estimator whose replication is the mean of independent trees. */
abstract class DepthFirstEstimator extends CycleEstimator {
    static final Parameter<Integer> ROOTS = Parameter.integer(
                    "roots", "Independent paths that a replication starts; left unset, a pilot chooses")
            .atLeast(1)
            .optional();

    /** Makes a tree on this simulator. The plan is complete, except perhaps for the number of roots. */
    abstract <S> SplittingTree<S> tree(Settings plan, Simulator<S> simulator);

    @Override
    public Family family() {
        return Family.SPLITTING;
    }

    @Override
    protected <S> void replicateProbability(Problem<S> problem, Settings plan, Replication<S> replication) {
        int roots = plan.get(ROOTS);
        double logWeight = -Math.log(roots);
        List<TreeStatistics> parts = SimulatorPool.of(replication).gather(roots, (simulator, from, to) -> {
            SplittingTree<S> tree = tree(plan, simulator);
            for (int root = from; root < to; root++) {
                tree.grow(logWeight);
            }
            return tree.statistics();
        });
        parts.stream().reduce(TreeStatistics::merge).orElseThrow().report(replication);
    }

    /** Chooses the number of roots, unless it is given. */
    final <S> Settings withRoots(Problem<S> problem, Settings plan, Pilot<S> pilot) {
        return plan.find(ROOTS).isPresent()
                ? plan
                : plan.with(ROOTS, runTreePilot(problem, plan, pilot).chooseRoots(pilot));
    }

    final <S> TreePilot runTreePilot(Problem<S> problem, Settings plan, Pilot<S> pilot) {
        return TreePilot.run(tree(plan, pilot.simulator(problem.importance())), pilot);
    }
}
