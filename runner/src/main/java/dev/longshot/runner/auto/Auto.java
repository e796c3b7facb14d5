package dev.longshot.runner.auto;

import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Setup;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses a method by racing the installed ones. It counts steps and never reads a clock, so the choice depends on the
 * seed alone.
 */
public final class Auto<S> {
    private static final long FIRST_BUDGET = 400_000;

    private final Context<S> context;
    private final Goal goal;
    private final Trials<S> trials;

    public Auto(Context<S> context, Goal goal) {
        this.context = context;
        this.goal = goal;
        this.trials = new Trials<>(context);
    }

    public Verdict choose() {
        Setup<S> setup = context.setup();
        List<Method> methods = setup.estimators().stream().map(setup::methodFor).toList();
        List<Trial> all = trials.run(methods, context.budget(FIRST_BUDGET, 0.1 / methods.size()));
        Trial best = all.stream()
                .min(Comparator.comparingDouble(Trial::cautiousPrice))
                .orElseThrow();
        return new Verdict(Planner.plan(context, goal, best.method()), all);
    }
}
