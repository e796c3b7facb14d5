package dev.longshot.runner.planning.auto;

import dev.longshot.api.InputException;
import dev.longshot.api.PhasedChain;
import dev.longshot.api.StalledException;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.PilotSpec;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How {@link Auto} begins on a chain that lists its transitions. If the bounds meet, nothing else is tried. */
final class ExplorationFirst<S> {
    /** The edges that may be explored, and the share of a step limit. A chain that is too large loses a few seconds. */
    private static final long BUDGET = 1_000_000;

    private static final double SHARE_OF_LIMIT = 0.2;

    /** Bounds within this factor are near an answer. */
    private static final double LOG_NEAR = Math.log(30);

    private final RunContext<S> context;
    private final Goal goal;
    private final PathSurvey survey;
    private final AutoTrialRunner<S> trials;
    private final List<TrialEntry> entries = new ArrayList<>();

    ExplorationFirst(RunContext<S> context, Goal goal, PathSurvey survey, AutoTrialRunner<S> trials) {
        this.context = context;
        this.goal = goal;
        this.survey = survey;
        this.trials = trials;
    }

    /** Explores, and returns the plan if that has solved the chain. */
    Optional<Auto.Selection> solve(List<Method> methods) {
        for (Method method : methods) {
            Optional<Auto.Selection> solved = explore(method, BUDGET);
            if (solved.isEmpty() && hasStalledNearAnswer()) {
                entries.remove(entries.size() - 1);
                solved = explore(method, Round.GROWTH * BUDGET);
            }
            if (solved.isPresent()) {
                return solved;
            }
        }
        return Optional.empty();
    }

    private Optional<Auto.Selection> explore(Method method, long budget) {
        long before = context.control().steps();
        PilotSpec spec = PilotSpec.forAlgorithm(context, goal).withBudget(context.budget(budget, SHARE_OF_LIMIT));
        try {
            Planner.Forecast planned = Planner.planExploration(context, spec, method, survey);
            long steps = context.control().steps() - before;
            Optional<Bounds> met = context.bounds().filter(bounds -> bounds.meet(goal.relativeError()));
            if (met.isPresent() && !needsOtherPaths()) {
                Trial trial = new Trial(method, met.get().middle(), 0, steps, (double) steps, List.of(), Trial.End.RAN);
                return Optional.of(new Auto.Selection(planned, List.of(trial)));
            }
            entries.add(trials.runWithPlan(method, planned.method(), steps, FirstBudgets.ofTrial(context.setup())));
        } catch (StalledException | InputException unfit) {
            LongRunAuto.throwIfUnanswerable(unfit);
            entries.add(TrialEntry.failed(method, Trial.End.REFUSED, String.valueOf(unfit.getMessage())));
        }
        return Optional.empty();
    }

    /** That happens where paths are long, which makes every other method slow too. So a larger budget is worth a try. */
    private boolean hasStalledNearAnswer() {
        return entries.get(entries.size() - 1).trial().end() == Trial.End.REFUSED
                && context.budget(Long.MAX_VALUE, SHARE_OF_LIMIT) > BUDGET
                && context.bounds()
                        .filter(bounds -> bounds.logHigh() - bounds.logLow() < LOG_NEAR)
                        .isPresent();
    }

    /** An exploration leads no paths through phases, so another method must give the answers that need them. */
    private boolean needsOtherPaths() {
        RunOptions options = context.setup().options();
        return context.setup().model().process() instanceof PhasedChain
                && context.bounds().filter(Bounds::isZero).isEmpty()
                && (goal.replications() > 0 || !options.conditional().isEmpty());
    }

    /** Returns the trials of what was left to sample, where the bounds did not meet. */
    Ranking ranking() {
        return Ranking.EMPTY.with(entries);
    }
}
