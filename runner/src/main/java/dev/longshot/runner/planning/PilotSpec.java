package dev.longshot.runner.planning;

import dev.longshot.runner.config.RunOptions;

/**
 * What one pilot aims at, and what it may spend.
 *
 * @param budget the steps that it is asked to keep within
 * @param stepLimit the steps at which it is stopped
 * @param stepsForRun the steps that the pilot and the replications may take together
 * @param replicationsAtOnce how many replications of the plan the heap must hold at once
 */
public record PilotSpec(Goal goal, long seed, long budget, long stepLimit, long stepsForRun, int replicationsAtOnce) {
    private static final long USUAL_BUDGET = 50_000_000;
    private static final double SHARE_OF_LIMIT = 0.1;
    private static final double SAMPLING_SHARE_OF_LIMIT = 0.7;
    private static final double EXPLORATION_SHARE_OF_LIMIT = 0.35;

    /** Describes the pilot of a trial or a survey, whose outcome must not depend on the number of threads. */
    public PilotSpec(Goal goal, long seed, long budget, long stepLimit, long stepsForRun) {
        this(goal, seed, budget, stepLimit, stepsForRun, 1);
    }

    /** Describes the pilot of a run's importance function. */
    static PilotSpec forImportance(RunContext<?> context, Goal goal) {
        return forRun(context, goal, 0);
    }

    /** Describes the pilot of a run's algorithm. */
    public static PilotSpec forAlgorithm(RunContext<?> context, Goal goal) {
        return forRun(context, goal, 1);
    }

    /** Describes the pilot of importance sampling, which is most of the work of its run. */
    static PilotSpec forSampling(RunContext<?> context, Goal goal) {
        return forAlgorithm(context, goal).withBudget(context.budget(USUAL_BUDGET, SAMPLING_SHARE_OF_LIMIT));
    }

    /** Describes the pilot of an exploration, which may take its budget for the states and as much again for paths. */
    public static PilotSpec forExploration(RunContext<?> context, Goal goal) {
        return forAlgorithm(context, goal).withBudget(context.budget(USUAL_BUDGET, EXPLORATION_SHARE_OF_LIMIT));
    }

    /** Describes the pilot of a surrogate, which knows what its run needs and leaves it that. */
    public static PilotSpec forSurrogate(RunContext<?> context, Goal goal) {
        return forAlgorithm(context, goal).withBudget(context.stepsLeft());
    }

    /** Describes a second pilot of the algorithm, on other noise, for when a short one has stalled. */
    public static PilotSpec forRetry(RunContext<?> context, Goal goal) {
        return forRun(context, goal, 2);
    }

    public PilotSpec withBudget(long other) {
        return new PilotSpec(goal, seed, other, stepLimit, stepsForRun, replicationsAtOnce);
    }

    /** Only the user's own limits stop these pilots. */
    private static PilotSpec forRun(RunContext<?> context, Goal goal, int stream) {
        return new PilotSpec(
                goal,
                RandomStream.PILOT.seed(context.seed(), stream),
                context.budget(USUAL_BUDGET, SHARE_OF_LIMIT),
                context.stepsLeft(),
                context.stepsLeft(),
                replicationsAtOnce(context, goal));
    }

    /** Each thread holds a replication, unless the first wave has fewer, or they run on other machines. */
    private static int replicationsAtOnce(RunContext<?> context, Goal goal) {
        boolean isLocal = context.setup().options().executor().strip().equalsIgnoreCase(RunOptions.LOCAL_EXECUTOR);
        int threads = isLocal ? context.workers().threads() : 1;
        return Math.min(threads, goal.replicationsOfFirstWave());
    }
}
