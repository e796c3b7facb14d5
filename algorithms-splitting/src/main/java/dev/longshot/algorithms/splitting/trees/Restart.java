package dev.longshot.algorithms.splitting.trees;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.splitting.levels.CopyCount;
import dev.longshot.algorithms.splitting.levels.LevelPlanning;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.Levels;
import java.util.List;

/**
 * The estimator {@code restart}: a path splits whenever it crosses a level upward. The retrials die when they fall back
 * under that level, and the original goes on with their weight.
 *
 * <p>M. Villén-Altamirano and J. Villén-Altamirano, "RESTART: a straightforward method for fast simulation of rare
 * events", Proceedings of the Winter Simulation Conference, 282-289, 1994. The code follows the account in P. L'Ecuyer,
 * F. Le Gland, P. Lezaud and B. Tuffin, "Splitting techniques", in Rare Event Simulation using Monte Carlo Methods,
 * Wiley, 39-61, 2009, section 1.2.2 of its preprint of September 2008.
 *
 * <p>{@code factors[k]} is that account's O_k, the original included. The retrials are its non-original copies, and the
 * {@code lowestRegion} of a branch begins at its creation level. A weight is one over the product of the factors of the
 * levels below the path.
 */
@AutoService(Estimator.class)
public final class Restart extends DepthFirstEstimator {
    private static final double STAGE_PROBABILITY = 0.25;

    @Override
    public String name() {
        return "restart";
    }

    @Override
    public String summary() {
        return "RESTART: splits at every upward crossing of a level, and kills the copies that fall back under it";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Levels.PARAMETER, SplittingFactors.PARAMETER, ROOTS);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        Settings plan =
                SplittingFactors.plan(given, LevelPlanning.lazyProfile(problem, pilot), STAGE_PROBABILITY, Math::rint);
        return withRoots(problem, plan, pilot);
    }

    @Override
    <S> SplittingTree<S> tree(Settings plan, Simulator<S> simulator) {
        return new RestartTree<>(plan, simulator);
    }

    private static final class RestartTree<S> extends SplittingTree<S> {
        private final double[] factors;

        RestartTree(Settings plan, Simulator<S> simulator) {
            super(simulator, SplittingFactors.regions(plan));
            factors = SplittingFactors.of(plan);
        }

        @Override
        void follow(TreeBranch<S> branch) {
            Particle<S> particle = branch.particle;
            while (particle.isRunning() && branch.region >= branch.lowestRegion) {
                if (particle.score() >= regions.ceiling(branch.region)) {
                    split(branch);
                } else if (particle.score() < regions.floor(branch.region)) {
                    branch.region--;
                } else {
                    branch.logWeight = -regions.logImportance(branch.region);
                    simulator.advance(particle, regions.floor(branch.region), regions.ceiling(branch.region));
                    count(branch);
                }
            }
            simulator.release(particle);
        }

        /**
         * Defers the original, and makes this branch the first retrial. The original waits for its retrials, so that no
         * more than one split of each level is ever open.
         */
        private void split(TreeBranch<S> branch) {
            int retrials = CopyCount.draw(factors[branch.region], simulator.noise()) - 1;
            branch.region++;
            if (retrials > 0) {
                defer(branch, 1);
                branch.lowestRegion = branch.region;
                defer(branch, retrials - 1);
            }
        }
    }
}
