package dev.longshot.runner.run.jumps;

import dev.longshot.api.Estimator;
import dev.longshot.api.Model;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Estimate;
import java.util.Objects;
import java.util.Optional;

/** Warns if splitting or shaking has missed a part of the event that begins with one rare jump. */
public final class RareJumpCheck {
    private static final long MIN_STEPS = 100_000;
    private static final long MAX_STEPS = 3_000_000;

    /** Between those, the search gets this share of the run's steps, or the steps of this many paths if that is more. */
    private static final double SHARE_OF_RUN = 0.02;

    private static final double PATHS = 500;

    /** A jump counts as rare if the run could expect to meet it fewer times than this, and is less likely than that. */
    private static final double MEETINGS = 30;

    private static final double MAX_RARE = 1e-3;

    /** Jumps that could not add this share to the estimate, even at every step, are not looked for. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /** A missing part matters from this many standard errors of the estimate on. */
    private static final double MATERIAL_ERRORS = 1.5;

    /** A part that rests on fewer hits counts only if it is {@link #FAR_MORE} times the estimate. */
    private static final int MIN_HITS = 3;

    private static final double FAR_MORE = 5;

    private RareJumpCheck() {}

    /** Checks the estimate of a plan that took this many steps for its replications. */
    public static <S> Optional<String> warning(RunContext<S> context, Plan plan, Estimate estimate, long steps) {
        Estimator.Family family = plan.method().family();
        Model<S> model = context.setup().model();
        double pathSteps = Math.max(1, plan.survey().pathSteps());
        double probability = Math.exp(estimate.log());
        double least = Math.max(Double.MIN_NORMAL, NEGLIGIBLE_SHARE * probability / pathSteps);
        double rare = Math.min(MAX_RARE, MEETINGS / (double) steps);
        boolean followsScore = family == Estimator.Family.SPLITTING || family == Estimator.Family.SHAKING;
        if (!followsScore || model.process().isStatic() || context.setup().isCostly() || least >= rare) {
            return Optional.empty();
        }
        double wanted = Math.max(MIN_STEPS, Math.min(MAX_STEPS, Math.max(SHARE_OF_RUN * steps, PATHS * pathSteps)));
        long seed = RandomStream.RARE_JUMPS.seed(context.seed(), 0);
        RareJumpSearch.Finding found = context.inPilot(
                "",
                () -> new RareJumpSearch<>(model, seed, context.control(), least, rare)
                        .run(context.budget((long) wanted, 1), pathSteps));
        return matters(found, probability, estimate.relativeError(), isTilted(plan))
                ? Optional.of("A rare jump leads to the event with a probability of roughly "
                        + Numbers.rounded(found.probability(), 2) + ". '"
                        + plan.method().algorithm().name()
                        + "' would hardly ever take it, so the estimate probably lacks that much. A Markov chain that"
                        + " lists its transitions, as 'markov-chain' does unless a formula reads the time, can be"
                        + " solved by 'explore' or sampled by 'importance-sampling'.")
                : Optional.empty();
    }

    /** Under a change of measure the run may have taken the jump, so only a part that exceeds the whole shows a miss. */
    private static boolean matters(RareJumpSearch.Finding found, double estimate, double error, boolean isTilted) {
        if (found.hits() < MIN_HITS) {
            return found.probability() > FAR_MORE * estimate;
        }
        double tiltedShare = 1 + 3 * Math.hypot(error, 1 / Math.sqrt(found.hits()));
        return found.probability() > estimate * (isTilted ? tiltedShare : MATERIAL_ERRORS * error);
    }

    private static boolean isTilted(Plan plan) {
        return Objects.equals(plan.method().algorithm().settings().asMap().get("change-of-measure"), true);
    }
}
