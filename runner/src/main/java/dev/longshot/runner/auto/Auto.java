package dev.longshot.runner.auto;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.LivePilot;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Chooses a method by racing the installed ones, in rounds of growing length, for as long as a better choice could repay
 * the cost. It counts steps and never reads a clock, so the choice depends on the seed alone.
 */
public final class Auto<S> {
    private static final long FIRST_BUDGET = 500_000;

    /** A step of a static model is a whole outcome, and may be costly. */
    private static final long FIRST_STATIC_BUDGET = 30_000;

    private static final long LEAST_GUIDE_BUDGET = 4_000_000;
    private static final int GROWTH = 4;
    private static final int MOST_ROUNDS = 8;

    /** After this many rounds, a method that stalls is not short of steps. */
    private static final int ROUNDS_FOR_STALLED = 4;

    /** The share of the run's cost that a further round may take, and of a step limit that all rounds may take. */
    private static final double SHARE = 0.1;

    private static final int FINALISTS = 4;

    private final Context<S> context;
    private final Setup<S> setup;
    private final Goal goal;
    private final Trials<S> trials;
    private final Standings standings = new Standings();
    private final List<Choice<ImportanceProvider>> untriedGuides = new ArrayList<>();
    private final long lastStep;

    public Auto(Context<S> context, Goal goal) {
        this.context = context;
        this.setup = context.setup();
        this.goal = goal;
        this.trials = new Trials<>(context);
        this.lastStep = context.guard().steps() + context.budget(Long.MAX_VALUE, SHARE);
    }

    public Verdict choose() {
        List<Method> field = field();
        List<Method> direct = only(field, family -> family == Estimator.Family.DIRECT);
        List<Method> others = only(field, family -> family != Estimator.Family.DIRECT);
        long budget = setup.model().process().isStatic() ? FIRST_STATIC_BUDGET : FIRST_BUDGET;
        race(direct, Math.min(plainBudget(), stepsLeft() / field.size()));
        boolean isEasy = isDecided() && expectedCost() < 2.0 * budget * others.size();
        for (int round = 1; !isEasy && !others.isEmpty() && round <= MOST_ROUNDS; round++, budget *= GROWTH) {
            boolean isAffordable = race(others, budget);
            raceOtherGuides(budget);
            others = isAffordable ? nextField(round, budget * GROWTH) : List.of();
        }
        Method winner = standings.leader().map(Trial::method).orElseGet(this::lastResort);
        return new Verdict(LivePilot.plan(context, Planner.terms(context, goal, 1), winner), standings.trials());
    }

    /** Returns every algorithm that fits, with the user's aids or the default ones. */
    private List<Method> field() {
        List<Method> methods = setup.estimators().stream().map(setup::methodFor).toList();
        if (methods.isEmpty()) {
            throw new InputException(
                    "algorithm.name", "no installed algorithm can serve this model. See 'longshot list'.");
        }
        if (setup.importance().isEmpty()) {
            only(methods, family -> family == Estimator.Family.SPLITTING).stream()
                    .findAny()
                    .ifPresent(usual -> setup.guides().stream()
                            .filter(guide ->
                                    !guide.name().equals(usual.importance().name()))
                            .forEach(untriedGuides::add));
            return methods;
        }
        Choice<ImportanceProvider> guide = LivePilot.plan(
                context, Planner.terms(context, goal, 0), setup.importance().get());
        return methods.stream().map(method -> method.withImportance(guide)).toList();
    }

    /** Plain sampling cannot be led astray, so it gets all the steps that the model's size makes cheap. */
    private long plainBudget() {
        StochasticProcess<S> process = setup.model().process();
        return setup.modelChoice().plugin().runsPrograms()
                ? FIRST_STATIC_BUDGET
                : Math.max(
                        FIRST_STATIC_BUDGET,
                        2 * FIRST_BUDGET / (1 + process.observables().size() / 8));
    }

    /** Runs a round, and says whether the step limit let it have its whole budget. */
    private boolean race(List<Method> methods, long budget) {
        long affordable = stepsLeft() / (2L * Math.max(1, methods.size()));
        if (affordable >= budget
                || standings.leader().filter(Trial::isConclusive).isEmpty()) {
            standings.enter(trials.run(methods, Math.min(budget, affordable)));
        }
        return affordable >= budget;
    }

    /** Tries the other importance functions on the best splitting algorithms, unless the model's own does well. */
    private void raceOtherGuides(long budget) {
        long guideBudget = Math.max(LEAST_GUIDE_BUDGET, 2 * budget);
        boolean isGuided =
                setup.model().process().importance(setup.model().threshold()).isPresent();
        if (isGuided && isDecided() && SHARE * expectedCost() < guideBudget) {
            return;
        }
        List<Method> carriers = only(
                        Stream.concat(
                                        standings.ranking().stream().map(Trial::method),
                                        standings.unfinished(true).stream())
                                .toList(),
                        family -> family == Estimator.Family.SPLITTING)
                .stream()
                .limit(FINALISTS - 1)
                .toList();
        for (Choice<ImportanceProvider> guide : List.copyOf(untriedGuides)) {
            trials.plan(guide, Math.min(guideBudget, stepsLeft() / 4)).ifPresent(planned -> {
                untriedGuides.remove(guide);
                race(
                        carriers.stream()
                                .map(method -> method.withImportance(planned))
                                .toList(),
                        budget);
            });
        }
    }

    /** Returns the methods for a further round; none if the race is over. */
    private List<Method> nextField(int round, long budget) {
        List<Trial> ranking = standings.ranking();
        if (ranking.isEmpty()) {
            return standings.unfinished(round < ROUNDS_FOR_STALLED);
        }
        List<Method> field = new ArrayList<>();
        ranking.stream()
                .filter(trial -> trial.price() < 2 * ranking.get(0).cautiousPrice())
                .limit(FINALISTS)
                .forEach(trial -> field.add(trial.method()));
        double affordable = SHARE * expectedCost() / budget;
        if (isDecided() && affordable < field.size()) {
            return List.of();
        }
        List<Method> latecomers = only(standings.unfinished(round == 1), family -> family != Estimator.Family.DIRECT);
        if (round < ROUNDS_FOR_STALLED && (!isDecided() || affordable >= field.size() + latecomers.size())) {
            field.addAll(latecomers);
        }
        boolean isKnown = ranking.stream().limit(field.size()).allMatch(Trial::isSettled);
        return isDecided() && (field.size() == 1 || (isKnown && round > 1)) ? List.of() : field;
    }

    private boolean isDecided() {
        return standings.leader().filter(Trial::isConclusive).isPresent();
    }

    /** Returns the work that the leader would need for the whole run. */
    private double expectedCost() {
        double price = standings.leader().map(Trial::price).orElse(Double.POSITIVE_INFINITY);
        return goal.spendsLimit() ? (double) goal.stepLimit() : price / Math.pow(goal.relativeError(), 2);
    }

    /** With no trial to go by, takes a method that needs no levels. If it fails too, its message says why. */
    private Method lastResort() {
        List<Trial> all = standings.trials();
        return all.stream()
                .filter(trial -> trial.end() != Trial.End.REFUSED)
                .map(Trial::method)
                .min(Comparator.comparing((Method method) -> method.family() == Estimator.Family.DIRECT)
                        .thenComparing(method -> method.algorithm().plugin().parameters().stream()
                                .anyMatch(parameter -> parameter.name().equals("levels"))))
                .orElse(all.get(0).method());
    }

    private long stepsLeft() {
        return Math.max(0, lastStep - context.guard().steps());
    }

    private static List<Method> only(List<Method> methods, Predicate<Estimator.Family> test) {
        return methods.stream().filter(method -> test.test(method.family())).toList();
    }
}
