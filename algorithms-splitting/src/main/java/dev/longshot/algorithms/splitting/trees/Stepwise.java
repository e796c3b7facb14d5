package dev.longshot.algorithms.splitting.trees;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.splitting.levels.CopyCount;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.AmsPilot;
import dev.longshot.toolkit.Levels;
import dev.longshot.toolkit.ScoreProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The estimator {@code stepwise}: splitting or Russian roulette at every step. When a step multiplies the importance by
 * alpha, the path becomes alpha copies on average, and each has its weight divided by alpha.
 *
 * <p>P. L'Ecuyer, F. Le Gland, P. Lezaud and B. Tuffin, "Splitting techniques", in Rare Event Simulation using Monte
 * Carlo Methods, Wiley, 39-61, 2009, section 1.2.2 of its preprint of September 2008.
 *
 * <p>{@code logImportance} is the logarithm of the paper's h, {@code logAlpha} is that of alpha = h(y) / h(x), and
 * {@code copies} is C. The paper multiplies the weight of a roulette's survivor by 1 / (1 - alpha), which is biased;
 * the right factor is 1 / alpha.
 */
@AutoService(Estimator.class)
public final class Stepwise extends DepthFirstEstimator {
    private static final Parameter<List<Double>> LEVELS = Levels.increasing(
            "levels", "The scores between which the importance is interpolated; left unset, a pilot places them");
    private static final Parameter<List<Double>> LOG_IMPORTANCES = Parameter.number(
                    "log-importances",
                    "The natural logarithm of the importance at each level; left unset, a pilot measures it")
            .list()
            .optional();
    private static final double STAGE_PROBABILITY = 0.35;

    @Override
    public String name() {
        return "stepwise";
    }

    @Override
    public String summary() {
        return "Splitting or Russian roulette at every step, by the change in importance";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVELS, LOG_IMPORTANCES, ROOTS);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        Optional<List<Double>> logImportances = given.find(LOG_IMPORTANCES);
        if (logImportances.isEmpty()) {
            ScoreProfile profile = AmsPilot.run(pilot, problem.importance());
            List<Double> levels = given.find(LEVELS).orElseGet(() -> placeLevels(profile));
            // Subtracting from zero, unlike negating, never puts -0.0 into the settings.
            List<Double> measured = levels.stream()
                    .map(level -> 0 - profile.logProbabilityOf(level))
                    .toList();
            return withRoots(problem, given.with(LEVELS, levels).with(LOG_IMPORTANCES, measured), pilot);
        }
        if (!given.find(LEVELS).map(List::size).equals(logImportances.map(List::size))) {
            throw given.invalid(LOG_IMPORTANCES, "needs levels to be set too, and one value for each of them");
        }
        return withRoots(problem, given, pilot);
    }

    @Override
    <S> SplittingTree<S> tree(Settings plan, Simulator<S> simulator) {
        List<Double> atLevels = plan.get(LOG_IMPORTANCES);
        double[] atFloors = new double[atLevels.size() + 1];
        for (int k = 0; k < atLevels.size(); k++) {
            atFloors[k + 1] = atLevels.get(k) - atLevels.get(0);
        }
        return new StepwiseTree<>(simulator, new ImportanceRegions(plan.get(LEVELS), atFloors));
    }

    /** Begins at the lowest score, since the importance is constant below the first level. */
    private static List<Double> placeLevels(ScoreProfile profile) {
        List<Double> levels = new ArrayList<>(profile.placeLevels(STAGE_PROBABILITY));
        if (!levels.isEmpty()) {
            levels.add(0, profile.lowestScore());
        }
        return levels;
    }

    private static final class StepwiseTree<S> extends SplittingTree<S> {
        StepwiseTree(Simulator<S> simulator, ImportanceRegions regions) {
            super(simulator, regions);
        }

        @Override
        void follow(TreeBranch<S> branch) {
            Particle<S> particle = branch.particle;
            while (particle.isRunning()) {
                double score = particle.score();
                branch.region = regions.locate(score, branch.region);
                double logImportance = logImportance(score, branch.region);
                // A weight is always one over the importance, so the old weight is 1 / h(x).
                double logAlpha = branch.logWeight + logImportance;
                branch.logWeight = -logImportance;
                if (logAlpha < 0) {
                    boolean survives = playRoulette(logAlpha);
                    if (!survives) {
                        break;
                    }
                } else {
                    int copies = CopyCount.draw(Math.exp(logAlpha), simulator.noise());
                    defer(branch, copies - 1);
                }
                simulator.step(particle);
                count(branch);
            }
            simulator.release(particle);
        }

        /** Interpolates between the given levels, and is constant beyond them. */
        private double logImportance(double score, int region) {
            double atFloor = regions.logImportance(region);
            if (region == 0 || region == regions.count() - 1) {
                return atFloor;
            }
            double fraction = (score - regions.floor(region)) / (regions.ceiling(region) - regions.floor(region));
            return atFloor + fraction * (regions.logImportance(region + 1) - atFloor);
        }
    }
}
