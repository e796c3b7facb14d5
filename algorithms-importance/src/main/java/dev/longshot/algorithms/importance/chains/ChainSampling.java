package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.MarkovChain;
import dev.longshot.toolkit.ReplicationSize;
import java.util.List;

/** What {@code importance-sampling} does on a chain. A plan is a table of multipliers. */
public final class ChainSampling {
    /** A run has about this many paths at least, so that it meets the rare heavy weights that decide its error. */
    private static final double FEWEST_PATHS_OF_RUN = 4000;

    /** It has up to this many, while they take no more than the steps below. That is little beside the pilot. */
    private static final double AMPLE_PATHS_OF_RUN = 16_000;

    /** Excursions take this many steps whatever their number, since the few long ones may carry much of the answer. */
    private static final double CHEAP_STEPS = 1e6;

    /** A coarser precision than this lowers those numbers. */
    private static final double USUAL_ERROR = 0.05;

    private ChainSampling() {}

    /** Runs the pilot, and returns the table of multipliers under this path. */
    public static <S> Settings learn(Problem<S> problem, Pilot<S> pilot, String path) {
        Goals<S> goals = Goals.of(problem);
        List<Trigger> triggers = new TriggerSearch<>(goals, pilot.simulator(problem.importance())).run();
        return new ChainPilot<>(goals.withTriggers(triggers), pilot).run().write(path);
    }

    /** Checks a table of multipliers, and returns the paths of one replication that suit the pilot's goal. */
    public static <S> int paths(Problem<S> problem, Settings multipliers, Pilot<S> pilot) {
        ChainPlan plan = ChainPlan.read(multipliers, Goals.of(problem));
        double cheap = CHEAP_STEPS / Math.max(1, plan.steps());
        double paths = Math.max(
                FEWEST_PATHS_OF_RUN,
                problem.model().process() instanceof MarkovChain.DrawnStart
                        ? cheap
                        : Math.min(cheap, AMPLE_PATHS_OF_RUN));
        double fewest = paths * Math.pow(Math.min(USUAL_ERROR, pilot.relativeError()), 2);
        return ReplicationSize.choose(pilot, Math.max(plan.variance(), fewest), plan.steps());
    }

    public static <S> void replicate(Problem<S> problem, Settings multipliers, int paths, Replication<S> replication) {
        Goals<S> goals = Goals.of(problem);
        ChainPlan plan = ChainPlan.read(multipliers, goals);
        plan.doubt().ifPresent(replication::warn);
        replication.share(paths, (simulator, from, to) -> {
            Sojourn<S> sojourn = new Sojourn<>(
                    goals.withTriggers(plan.triggers()), plan.mixture().goals());
            for (int path = from; path < to; path++) {
                plan.mixture().countPath(goals.chain().process(), sojourn, simulator, -Math.log(paths), jump -> {});
            }
        });
    }
}
