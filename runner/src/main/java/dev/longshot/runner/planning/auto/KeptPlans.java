package dev.longshot.runner.planning.auto;

import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.PilotSpec;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.RunContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The plans of the methods whose pilot runs only once. What their trials have measured and checked is then the very plan
 * that the run uses. A failure is kept too, since a shorter pilot that happened to pass would deserve no trust.
 */
final class KeptPlans<S> {
    /** Such a pilot is the run's own, so it may take this share of a step limit. It is stopped at a third more. */
    private static final double SHARE_OF_LIMIT = 0.6;

    /** The pilot of importance sampling stops by itself well before this. */
    private static final long BUDGET = 2_000_000;

    /** The same for a model with paths, each of which takes many steps. */
    private static final long PATH_BUDGET = 30_000_000;

    private static final double THOROUGH_ERROR = 0.02;
    private static final long AMPLE_STEPS = 1_000_000;

    private final RunContext<S> context;
    private final Goal goal;

    // By the name of the algorithm.
    private final Map<String, Method> plans = new HashMap<>();
    private final Map<String, String> failures = new HashMap<>();

    /** The plans that are not even resized, by the label of the method. */
    private final Map<String, Planner.Forecast> fixed = new HashMap<>();

    KeptPlans(RunContext<S> context, Goal goal) {
        this.context = context;
        this.goal = goal;
    }

    /** Runs the pilot of a method. No trial may run meanwhile. */
    void plan(Method method, long seed) {
        long budget =
                context.budget(context.setup().model().process().isStatic() ? BUDGET : PATH_BUDGET, SHARE_OF_LIMIT);
        PilotSpec spec = new PilotSpec(goalOfPilot(), seed, budget, budget + budget / 3, context.stepsLeft());
        String name = method.algorithm().name();
        try {
            plans.put(name, Planner.planAlgorithm(context, spec, method).method());
        } catch (StoppedException outOfSteps) {
            context.control().throwIfStopped();
            failures.put(name, "The pilot needed more steps.");
        } catch (StalledException | InputException unfit) {
            failures.put(name, String.valueOf(unfit.getMessage()));
        }
    }

    /**
     * Returns a method's plan, adapted to a pilot's goal; nothing if its pilot is not of this kind.
     *
     * @throws StalledException if its pilot has failed
     */
    Optional<Planner.Forecast> resized(Method method, PilotSpec spec) {
        String name = method.algorithm().name();
        if (failures.containsKey(name)) {
            throw new StalledException(String.valueOf(failures.get(name)));
        }
        return Optional.ofNullable(fixed.get(method.label()))
                .or(() -> Optional.ofNullable(plans.get(name))
                        .map(planned -> Planner.resize(context, spec, method, planned)));
    }

    /** Unless steps are short, the check costs more than a thorough pilot does, so the pilot aims at a fine precision. */
    private Goal goalOfPilot() {
        double error =
                goal.stepLimit() >= AMPLE_STEPS ? Math.min(goal.relativeError(), THOROUGH_ERROR) : goal.relativeError();
        return new Goal(error, goal.replications(), goal.stepLimit(), goal.spendsLimit(), goal.quantile());
    }

    void fix(Method method, Planner.Forecast planned) {
        fixed.put(method.label(), planned);
    }

    /** Keeps a plan that was made elsewhere. */
    void keep(Method planned) {
        plans.put(planned.algorithm().name(), planned);
    }
}
