package dev.longshot.runner.planning.auto;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.PilotSpec;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.RunContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code auto} does for a steady state or a mean time. It solves a chain if it can. Otherwise it plans each of the few
 * methods once, since each pilot must wait for the process to settle, and chooses by trials of those very plans.
 */
final class LongRunAuto<S> {
    private static final long FIRST_BUDGET = 2_000_000;

    /** The pilot of splitting gets this many steps where importance sampling has a plan, since it then is only a check. */
    private static final long PILOT_OF_CHECK = 5_000_000;

    /** A trial gets this many times the work that the best forecast needs for a relative error of 1. Half is spent. */
    private static final double WORK_OF_TRIAL = 200;

    private static final int MAX_ROUNDS = 3;
    private static final double SHARE_OF_LIMIT = 0.7;

    private final RunContext<S> context;
    private final Goal goal;
    private final AutoTrialRunner<S> trials;
    private final ExplorationFirst<S> exploration;
    private final Map<Method, Planner.Forecast> plans = new LinkedHashMap<>();
    private final List<TrialEntry> failures = new ArrayList<>();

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
        exploration
                .ranking()
                .trials()
                .forEach(trial -> failures.add(
                        TrialEntry.failed(trial.method(), Trial.End.REFUSED, String.join(" ", trial.warnings()))));
        candidates.direct().forEach(this::plan);
        Ranking ranking = tryPlans(FIRST_BUDGET, false);
        if (!ranking.isDecided() || ranking.expectedWork(goal) > (double) Round.GROWTH * FIRST_BUDGET) {
            candidates.sampling().forEach(this::plan);
            candidates.indirect().forEach(this::plan);
            withOtherImportanceFunctions(candidates).forEach(this::plan);
            ranking = runRounds();
        }
        Method winner = ranking.winner();
        // A method without a plan fails again, and its message tells the user why.
        Planner.Forecast planned = plans.get(winner);
        return new Auto.Selection(planned != null ? planned : Planner.plan(context, goal, winner), ranking.trials());
    }

    private List<Method> withOtherImportanceFunctions(Candidates candidates) {
        long budget = trials.stepsLeft() / Round.GROWTH;
        return candidates.otherImportanceFunctions().stream()
                .flatMap(function -> trials.planImportance(function, budget).stream())
                .flatMap(function -> candidates.indirect().stream().map(method -> method.withImportance(function)))
                .toList();
    }

    private void plan(Method method) {
        PilotSpec spec = PilotSpec.forAlgorithm(context, goal);
        boolean isCheck =
                plans.keySet().stream().anyMatch(other -> other.family() == Estimator.Family.IMPORTANCE_SAMPLING);
        try {
            plans.put(
                    method,
                    Planner.planAlgorithm(
                            context,
                            isCheck ? spec.withBudget(Math.min(spec.budget(), PILOT_OF_CHECK)) : spec,
                            method));
        } catch (StalledException | InputException unfit) {
            throwIfUnanswerable(unfit);
            failures.add(TrialEntry.failed(
                    method,
                    unfit instanceof InputException ? Trial.End.REFUSED : Trial.End.STALLED,
                    String.valueOf(unfit.getMessage())));
        }
    }

    /** Lengthens the trials until one is conclusive, and no other lies well above it. */
    private Ranking runRounds() {
        // A direct method that has seen no hit forecasts far too little.
        double best = plans.values().stream()
                .filter(planned -> !planned.method().isDirect())
                .mapToDouble(trials::forecastWork)
                .min()
                .orElse(0);
        long budget = (long) Math.max(FIRST_BUDGET, Math.min(1e15, WORK_OF_TRIAL * best));
        Ranking ranking = tryPlans(budget, false);
        for (int round = 1;
                round < MAX_ROUNDS
                        && (!ranking.isDecided() || ranking.challenger().isPresent());
                round++) {
            budget *= Round.GROWTH;
            if (budget > trials.affordableBudget(plans.size())) {
                break;
            }
            ranking = tryPlans(budget, ranking.isDecided());
        }
        while (ranking.challenger().isPresent()) {
            TrialEntry challenger = ranking.challenger().orElseThrow();
            ranking = ranking.withFollowUp(challenger, challenger.unresolved());
        }
        return ranking;
    }

    private Ranking tryPlans(long budget, boolean isInFull) {
        long each = Math.min(budget, trials.affordableBudget(plans.size()));
        List<TrialEntry> entries = new ArrayList<>(failures);
        plans.forEach((method, planned) -> entries.add(trials.runPlanned(method, planned, each, isInFull)));
        return Ranking.EMPTY.with(entries);
    }
}
