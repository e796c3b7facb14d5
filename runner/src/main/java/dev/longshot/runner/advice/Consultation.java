package dev.longshot.runner.advice;

import dev.longshot.api.Advisor;
import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.engine.Workers;
import dev.longshot.runner.execution.Run;
import dev.longshot.runner.execution.Supervisor;
import dev.longshot.runner.input.RunOptions;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.LivePilot;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Asks an {@link Advisor} about an experiment: the file's algorithm if it is one, else the first that is installed. */
public final class Consultation {
    private static final String LEVELS = "levels";

    private Consultation() {}

    /**
     * Runs the advisor's pilots. The step limit is the budget of the run that is planned, and does not bind them.
     *
     * @throws StalledException if they find no way to the event, or are stopped
     */
    public static <S> Proposal hold(Setup<S> setup) {
        RunOptions options = setup.options();
        Choice<Estimator> advisor = advisor(setup);
        AtomicReference<Proposal> proposal = new AtomicReference<>();
        try (Workers workers = new Workers(1)) {
            Context<S> context = new Context<>(setup, new Guard(), workers, Run.seedOf(options), Long.MAX_VALUE);
            Supervisor.run(
                    () -> consult(context, advisor).ifPresent(proposal::set),
                    context.guard(),
                    options.timeLimit(),
                    () -> {});
        }
        return Optional.ofNullable(proposal.get())
                .orElseThrow(() -> new StalledException("The pilot was stopped before it had a plan."));
    }

    private static <S> Optional<Proposal> consult(Context<S> context, Choice<Estimator> advisor) {
        Setup<S> setup = context.setup();
        Goal goal = Goal.of(setup.options());
        OptionalLong budget =
                goal.stepLimit() < Long.MAX_VALUE ? OptionalLong.of(goal.stepLimit()) : OptionalLong.empty();

        try {
            Method given = setup.methodFor(advisor);
            Method method =
                    given.withImportance(LivePilot.plan(context, Planner.terms(context, goal, 0), given.importance()));
            Advisor.Advice advice = LivePilot.run(
                    context,
                    Planner.terms(context, goal, 1),
                    advisor.name(),
                    pilot -> ((Advisor) advisor.plugin())
                            .advise(setup.problem(method), advisor.settings(), pilot, budget));
            List<String> notes = new ArrayList<>(setup.unused(method));
            setup.algorithm()
                    .filter(named -> !named.name().equals(advisor.name()))
                    .ifPresent(named -> notes.add("'" + named.name() + "' gives no advice, so this plan is for '"
                            + advisor.name() + "', which took over its levels, if any, and nothing else."));
            return Optional.of(new Proposal(
                    advice.tables(),
                    method.withAlgorithm(advisor.with(advice.settings())).toTables(),
                    notes,
                    context.seed(),
                    context.guard().steps()));
        } catch (Stopped stopped) {
            return Optional.empty();
        }
    }

    private static Choice<Estimator> advisor(Setup<?> setup) {
        Choice<Estimator> advisor = Stream.concat(setup.algorithm().stream(), setup.estimators().stream())
                .filter(choice -> choice.plugin() instanceof Advisor)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "model.name",
                        "no installed algorithm can plan for '"
                                + setup.modelChoice().name() + "'"
                                + (setup.model().process().isStatic() ? ", a static model with no path to split" : "")
                                + ". Try 'longshot compare'."));
        Map<String, Object> settings = new LinkedHashMap<>(advisor.settings().asMap());
        if (advisor.plugin().parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(LEVELS))) {
            setup.algorithm()
                    .map(named -> named.settings().asMap().get(LEVELS))
                    .ifPresent(levels -> settings.put(LEVELS, levels));
        }
        return advisor.with(Settings.of(advisor.settings().path(), settings));
    }
}
