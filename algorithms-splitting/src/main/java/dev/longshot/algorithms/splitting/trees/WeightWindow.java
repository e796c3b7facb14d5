package dev.longshot.algorithms.splitting.trees;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.splitting.levels.CopyCount;
import dev.longshot.algorithms.splitting.levels.LevelPlanning;
import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.Levels;
import java.util.List;
import java.util.Optional;

/**
 * The estimator {@code weight-window}: splitting and Russian roulette keep each path's weight times its importance near
 * 1. The weight may include the likelihood ratio of the model's change of measure.
 *
 * <p>T. E. Booth, "Automatic importance estimation in forward Monte Carlo calculations", Transactions of the American
 * Nuclear Society 41, 308-309, 1982. The code follows the account in P. L'Ecuyer, F. Le Gland, P. Lezaud and B. Tuffin,
 * "Splitting techniques", in Rare Event Simulation using Monte Carlo Methods, Wiley, 39-61, 2009, section 1.2.2 of its
 * preprint of September 2008.
 *
 * <p>{@code logOmega} is the logarithm of that account's weighted importance, omega = w h(x). {@code logBottom} and
 * {@code logTop} are those of a_min and a_max, and {@code copies} is c. The importance h is scaled to 1 below the first
 * level, so the middle a of the window is 1.
 */
@AutoService(Estimator.class)
public final class WeightWindow extends DepthFirstEstimator {
    private static final Parameter<Double> WIDTH = Parameter.number("width", "The top of the window over its bottom")
            .atLeast(2)
            .orElse(4.0);
    private static final Parameter<Boolean> CHANGE_OF_MEASURE = Parameter.flag(
                    "change-of-measure",
                    "Whether to step under the model's change of measure; left unset, only if a pilot finds that it"
                            + " clearly helps")
            .optional();
    private static final double STAGE_PROBABILITY = 0.5;

    @Override
    public String name() {
        return "weight-window";
    }

    @Override
    public String summary() {
        return "Splitting and roulette that keep weight times importance in a window, with importance sampling if"
                + " the model offers it";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Levels.PARAMETER, SplittingFactors.PARAMETER, WIDTH, CHANGE_OF_MEASURE, ROOTS, CYCLES);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        boolean isOffered = problem.model().process() instanceof ChangeOfMeasure<?>;
        Optional<Boolean> asked = given.find(CHANGE_OF_MEASURE);
        if (asked.orElse(false) && !isOffered) {
            throw given.invalid(CHANGE_OF_MEASURE, "this model has no change of measure. Leave it unset.");
        }
        Settings plan = SplittingFactors.plan(
                given,
                LevelPlanning.lazyProfile(problem, pilot),
                STAGE_PROBABILITY,
                factor -> Math.rint(100 * factor) / 100);
        return asked.isEmpty() && isOffered
                ? chooseMeasure(problem, plan, pilot)
                : withRoots(problem, plan.with(CHANGE_OF_MEASURE, asked.orElse(false)), pilot);
    }

    @Override
    <S> SplittingTree<S> tree(Settings plan, Simulator<S> simulator) {
        return new WeightWindowTree<>(
                simulator, SplittingFactors.regions(plan), plan.get(WIDTH), plan.get(CHANGE_OF_MEASURE));
    }

    /** Runs a pilot with the change of measure and one without, and keeps it only if it is safely better. */
    private <S> Settings chooseMeasure(Problem<S> problem, Settings plan, Pilot<S> pilot) {
        TreePilot plain = runTreePilot(problem, plan.with(CHANGE_OF_MEASURE, false), pilot);
        Optional<TreePilot> tilted =
                runTiltedPilot(problem, plan, pilot).filter(candidate -> candidate.isSafelyBetterThan(plain));
        int roots = plan.find(ROOTS).orElseGet(() -> tilted.orElse(plain).chooseRoots(pilot));
        return plan.with(CHANGE_OF_MEASURE, tilted.isPresent()).with(ROOTS, roots);
    }

    /** Returns nothing if the tilted trees explode. */
    private <S> Optional<TreePilot> runTiltedPilot(Problem<S> problem, Settings plan, Pilot<S> pilot) {
        try {
            return Optional.of(runTreePilot(problem, plan.with(CHANGE_OF_MEASURE, true), pilot));
        } catch (StalledException explosion) {
            return Optional.empty();
        }
    }

    private static final class WeightWindowTree<S> extends SplittingTree<S> {
        private static final double LOG_TWO = Math.log(2);

        private final double logBottom;
        private final double logTop;
        private final boolean isTilted;

        WeightWindowTree(Simulator<S> simulator, ImportanceRegions regions, double width, boolean isTilted) {
            super(simulator, regions);
            this.isTilted = isTilted;
            logBottom = Math.log(2 / (1 + width));
            logTop = logBottom + Math.log(width);
        }

        @Override
        void follow(TreeBranch<S> branch) {
            Particle<S> particle = branch.particle;
            while (particle.isRunning()) {
                branch.region = regions.locate(particle.score(), branch.region);
                double logOmega = branch.logWeight + regions.logImportance(branch.region);
                if (logOmega < logBottom) {
                    boolean survives = playRoulette(logOmega);
                    if (!survives) {
                        break;
                    }
                    branch.logWeight = -regions.logImportance(branch.region);
                } else if (logOmega > logTop) {
                    split(branch, logOmega);
                }
                if (isTilted) {
                    branch.logWeight += simulator.tiltedStep(particle);
                } else {
                    advanceInWindow(branch);
                }
                count(branch);
            }
            simulator.release(particle);
        }

        /** Makes the fewest copies that bring the weighted importance down into the window. */
        private void split(TreeBranch<S> branch, double logOmega) {
            if (logOmega > logTop + LOG_TWO) {
                int copies = CopyCount.draw(Math.ceil(Math.exp(logOmega - logTop)), simulator.noise());
                branch.logWeight -= Math.log(copies);
                defer(branch, copies - 1);
            } else {
                // Two copies are the usual case, which needs neither exponential nor logarithm.
                branch.logWeight -= LOG_TWO;
                defer(branch, 1);
            }
        }

        /**
         * Steps until the branch leaves the window, which is a range of scores while the weight is constant. It also
         * stops at a level that it has never reached, to be counted there.
         */
        private void advanceInWindow(TreeBranch<S> branch) {
            int lowest = branch.region;
            while (lowest > 0 && branch.logWeight + regions.logImportance(lowest - 1) >= logBottom) {
                lowest--;
            }
            int highest = branch.region;
            while (highest < branch.highestRegion && branch.logWeight + regions.logImportance(highest + 1) <= logTop) {
                highest++;
            }
            simulator.advance(branch.particle, regions.floor(lowest), regions.ceiling(highest));
        }
    }
}
