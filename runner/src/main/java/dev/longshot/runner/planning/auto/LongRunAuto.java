package dev.longshot.runner.planning.auto;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.PilotSpec;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.plugins.PluginChoice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code auto} does for a steady state or a mean time. It solves a chain if it can. Otherwise it plans each of the few
 * methods once, since a pilot must wait for the process to settle, and chooses by trials of those very plans.
 */
final class LongRunAuto<S> {
    /** Methods that follow the same importance function can share this setting, which spares them most of a pilot. */
    private static final String CYCLES = "cycles";

    private static final long FIRST_BUDGET = 2_000_000;
    private static final long PILOT_BUDGET = 20_000_000;

    /** Where importance sampling works, splitting may only be a check, and its pilot gets this many steps. */
    private static final long PILOT_OF_CHECK = 4_000_000;

    /** A direct method needs no rival for a run of less work than this. Importance sampling needs only a check below the next. */
    private static final double EASY_IF_DIRECT = 1e7;

    private static final double EASY_IF_SAMPLED = 5e7;

    /** A trial gets this many times the work that the best forecast needs for a relative error of 1. Half is spent. */
    private static final double WORK_OF_TRIAL = 150;

    private static final int MAX_ROUNDS = 4;
    private static final double SHARE_OF_LIMIT = 0.7;

    private final RunContext<S> context;
    private final Goal goal;
    private final AutoTrialRunner<S> trials;
    private final ExplorationFirst<S> exploration;

    /** The methods that have a plan, with the work that it forecasts for a relative error of 1. */
    private final Map<Method, Double> forecasts = new LinkedHashMap<>();

    private final Map<String, Object> cyclesByImportance = new HashMap<>();
    private Ranking ranking = Ranking.EMPTY;

    LongRunAuto(RunContext<S> context, Goal goal, PathSurvey survey) {
        this.context = context;
        this.goal = goal;
        this.trials = new AutoTrialRunner<>(context, goal, survey, context.budget(Long.MAX_VALUE / 2, SHARE_OF_LIMIT));
        this.exploration = new ExplorationFirst<>(context, goal, survey, trials);
    }

    /** Ends the run if a method has found that the question has no answer. Any other would miss that, and give a wrong one. */
    static void throwIfUnanswerable(RuntimeException failure) {
        if (failure instanceof InputException
                && String.valueOf(failure.getMessage()).startsWith("model.measure:")) {
            throw failure;
        }
    }

    Auto.Selection choose() {
        Candidates candidates = Candidates.of(context, goal);
        Optional<Auto.Selection> solved = exploration.solve(candidates.explorations());
        if (solved.isPresent()) {
            return solved.get();
        }
        ranking = exploration.ranking();
        runTrials(plan(candidates.direct(), PILOT_BUDGET), FIRST_BUDGET);
        if (!isSettledWithin(EASY_IF_DIRECT)) {
            long budget = tryIndirectMethods(candidates);
            ranking = new FollowUp(trials, ranking, budget, goal).resolveAll(ranking);
        }
        PilotSpec spec = PilotSpec.forAlgorithm(context, goal);
        // A winner without a plan gets a longer pilot. If that fails too, its message tells the user why.
        Method winner = ranking.winner();
        return new Auto.Selection(
                trials.keptPlan(winner, spec).orElseGet(() -> Planner.plan(context, goal, winner)), ranking.trials());
    }

    /** Returns the budget of the last trials. */
    private long tryIndirectMethods(Candidates candidates) {
        List<Method> methods = new ArrayList<>(plan(candidates.sampling(), PILOT_BUDGET));
        runTrials(methods, budgetFor(methods));
        if (isSettledWithin(EASY_IF_SAMPLED)) {
            runTrials(
                    plan(
                            candidates.indirect().stream().min(Ranking.LEAST_TUNED_FIRST).stream()
                                    .toList(),
                            PILOT_OF_CHECK),
                    FIRST_BUDGET);
            return FIRST_BUDGET;
        }
        List<Method> splitting =
                plan(withEachImportanceFunction(candidates), ranking.isDecided() ? PILOT_OF_CHECK : PILOT_BUDGET);
        methods.addAll(splitting);
        long budget = budgetFor(methods);
        runTrials(splitting, budget);
        for (int round = 1;
                round < MAX_ROUNDS
                        && !ranking.isDecided()
                        && Round.GROWTH * budget <= trials.affordableBudget(methods.size());
                round++) {
            budget *= Round.GROWTH;
            runTrials(methods, budget);
        }
        return budget;
    }

    private boolean isSettledWithin(double work) {
        return ranking.isDecided() && ranking.expectedWork(goal) < work;
    }

    private List<Method> withEachImportanceFunction(Candidates candidates) {
        List<Method> methods = new ArrayList<>(candidates.indirect());
        for (PluginChoice<ImportanceProvider> function : candidates.otherImportanceFunctions()) {
            trials.planImportance(function, trials.stepsLeft() / Round.GROWTH)
                    .ifPresent(planned ->
                            candidates.indirect().forEach(method -> methods.add(method.withImportance(planned))));
        }
        return methods;
    }

    /** Returns those of the methods whose pilot succeeds. */
    private List<Method> plan(List<Method> methods, long budget) {
        for (Method method : methods) {
            PilotSpec spec = PilotSpec.forAlgorithm(context, goal);
            try {
                Planner.Forecast planned = Planner.planAlgorithm(
                        context, spec.withBudget(Math.min(spec.budget(), budget)), withKnownCycles(method));
                Optional.ofNullable(
                                planned.method().algorithm().settings().asMap().get(CYCLES))
                        .ifPresent(cycles ->
                                cyclesByImportance.put(method.importance().name(), cycles));
                forecasts.put(method, trials.fixPlan(method, planned));
            } catch (StalledException | InputException unfit) {
                throwIfUnanswerable(unfit);
                Trial.End end = unfit instanceof InputException ? Trial.End.REFUSED : Trial.End.STALLED;
                ranking = ranking.with(List.of(TrialEntry.failed(method, end, String.valueOf(unfit.getMessage()))));
            }
        }
        return methods.stream().filter(forecasts::containsKey).toList();
    }

    private Method withKnownCycles(Method method) {
        PluginChoice<Estimator> algorithm = method.algorithm();
        Object cycles = cyclesByImportance.get(method.importance().name());
        if (cycles == null
                || algorithm.plugin().parameters().stream()
                        .noneMatch(parameter -> parameter.name().equals(CYCLES))) {
            return method;
        }
        Map<String, Object> values = new LinkedHashMap<>(algorithm.settings().asMap());
        values.put(CYCLES, cycles);
        return method.withAlgorithm(
                algorithm.with(Settings.of(algorithm.settings().path(), values)));
    }

    private long budgetFor(List<Method> methods) {
        double best = methods.stream()
                .mapToDouble(method -> forecasts.getOrDefault(method, 0.0))
                .min()
                .orElse(0);
        return (long) Math.max(FIRST_BUDGET, Math.min(1e15, WORK_OF_TRIAL * best));
    }

    private void runTrials(List<Method> methods, long budget) {
        ranking = ranking.with(trials.run(methods, Math.min(budget, trials.affordableBudget(methods.size()))));
    }
}
