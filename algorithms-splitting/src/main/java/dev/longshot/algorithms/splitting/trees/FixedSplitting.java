package dev.longshot.algorithms.splitting.trees;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.splitting.advice.SplittingStudy;
import dev.longshot.algorithms.splitting.levels.CopyCount;
import dev.longshot.algorithms.splitting.levels.LevelPlanning;
import dev.longshot.algorithms.splitting.truncation.TrialRunner;
import dev.longshot.algorithms.splitting.truncation.Truncation;
import dev.longshot.api.Advisor;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.Levels;
import dev.longshot.toolkit.ScoreProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * The estimator {@code fixed-splitting}: a path splits by a set factor when it first reaches a level, and each copy is
 * a trial of the next stage.
 *
 * <p>P. L'Ecuyer, F. Le Gland, P. Lezaud and B. Tuffin, "Splitting techniques", in Rare Event Simulation using Monte
 * Carlo Methods, Wiley, 39-61, 2009, section 1.2.2 of its preprint of September 2008.
 *
 * <p>{@code roots} is the paper's N_0, and {@code factors[k]} is O_k, the number of offspring at level L_k. Here a
 * factor may be fractional, and is then the mean number. {@link SplittingStudy} gives the advice of {@code longshot
 * plan}.
 */
@AutoService(Estimator.class)
public final class FixedSplitting extends DepthFirstEstimator implements Advisor {
    @Override
    public String name() {
        return "fixed-splitting";
    }

    @Override
    public String summary() {
        return "Multilevel splitting, depth first, with a set number of copies at each level";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Truncation.parametersAfter(Levels.PARAMETER, SplittingFactors.PARAMETER, ROOTS);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        Truncation.check(given);
        Supplier<ScoreProfile> profile = LevelPlanning.lazyProfile(problem, pilot);
        Settings plan = SplittingFactors.plan(given, profile, LevelPlanning.BEST_STAGE_PROBABILITY, Math::rint);
        return withRoots(problem, Truncation.plan(plan, profile), pilot);
    }

    @Override
    public <S> Advice advise(Problem<S> problem, Settings given, Pilot<S> pilot, OptionalLong budget) {
        Truncation.refuse(given, "a plan cannot forecast the variance under truncation");
        Settings plan = SplittingFactors.plan(
                given, LevelPlanning.lazyProfile(problem, pilot), LevelPlanning.BEST_STAGE_PROBABILITY, Math::rint);
        List<Double> factors = Arrays.stream(SplittingFactors.of(plan)).boxed().toList();
        SplittingStudy study = SplittingStudy.run(problem, pilot, plan.get(Levels.PARAMETER), factors);
        return new Advice(
                study.tables(budget),
                plan.with(Levels.PARAMETER, study.levels())
                        .with(SplittingFactors.PARAMETER, study.factors())
                        .with(ROOTS, study.roots()));
    }

    @Override
    protected <S> void replicateProbability(Problem<S> problem, Settings plan, Replication<S> replication) {
        new Truncation(plan).warnOfBias(replication);
        super.replicateProbability(problem, plan, replication);
    }

    @Override
    <S> SplittingTree<S> tree(Settings plan, Simulator<S> simulator) {
        return new FixedSplittingTree<>(plan, simulator);
    }

    private static final class FixedSplittingTree<S> extends SplittingTree<S> {
        private final double[] factors;
        private final Truncation truncation;
        private final List<TrialRunner<S>> trialRunners = new ArrayList<>();

        FixedSplittingTree(Settings plan, Simulator<S> simulator) {
            super(simulator, SplittingFactors.regions(plan));
            factors = SplittingFactors.of(plan);
            truncation = new Truncation(plan);
        }

        /** Runs one trial of the stage that leads out of the branch's region, and splits each success. */
        @Override
        void follow(TreeBranch<S> branch) {
            if (!branch.particle.isRunning()) {
                simulator.release(branch.particle);
                return;
            }
            int region = branch.region;
            int highestRegion = branch.highestRegion;
            TrialRunner<S> trial = trialRunner(region);
            trial.begin(branch.particle, logWeight(branch));
            while (trial.isRunning()) {
                boolean succeeded = trial.advance();
                if (succeeded) {
                    // A trial may succeed more than once, and each success reuses the branch as the trial found it.
                    branch.particle = trial.success();
                    branch.region = region;
                    branch.highestRegion = highestRegion;
                    split(branch, trial.weightOfSuccess());
                }
            }
            countSteps(region);
        }

        /** A particle that truncation has given a weight above 1 gets more copies, so that weights stay equal. */
        private void split(TreeBranch<S> success, double weight) {
            success.logWeight = Math.log(weight) - regions.logImportance(success.region);
            count(success);
            if (success.particle.isRunning()) {
                int copies = CopyCount.draw(weight * factors[success.region], simulator.noise());
                success.region++;
                success.logWeight = -regions.logImportance(success.region);
                defer(success, copies);
            }
            simulator.release(success.particle);
        }

        /** Each stage has a runner of its own, made when a path first gets there. */
        private TrialRunner<S> trialRunner(int stage) {
            if (stage == trialRunners.size()) {
                trialRunners.add(truncation.trialRunner(simulator, stage));
            }
            return trialRunners.get(stage);
        }
    }
}
