package dev.longshot.runner.auto;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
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
import java.util.stream.Stream;

/**
 * Chooses a method by racing the installed ones, in rounds of growing length, for as long as a better choice could repay
 * the cost. It counts steps and never reads a clock, so the choice depends on the seed alone.
 */
public final class Auto<S> {
    private static final long FIRST_BUDGET = 400_000;

    /** A step of a static model is a whole outcome, and may be costly. */
    private static final long FIRST_STATIC_BUDGET = 30_000;

    /** A step of another program is dearer still. */
    private static final long FIRST_EXTERNAL_BUDGET = 3000;

    private static final long LEAST_GUIDE_BUDGET = 3_000_000;
    private static final int GROWTH = 4;
    private static final int MOST_ROUNDS = 8;

    /** After this many rounds, a method that stalls is not short of steps. */
    private static final int ROUNDS_FOR_STALLED = 3;

    /** The share of the run's cost that a round or the last pilot may take, and of a step limit that all rounds may. */
    private static final double SHARE = 0.1;

    /** A trial of this many times a method's price, half of it for the pilot, is conclusive. */
    private static final double PRICES_PER_TRIAL = 80;

    private static final int FINALISTS = 3;
    private static final long LONG_TRIAL = 20_000_000;

    private final Context<S> context;
    private final Setup<S> setup;
    private final Goal goal;
    private final Trials<S> trials;
    private final Standings standings = new Standings();
    private final List<Choice<ImportanceProvider>> untriedGuides = new ArrayList<>();
    private final long lastStep;
    private long budget;

    public Auto(Context<S> context, Goal goal) {
        this.context = context;
        this.setup = context.setup();
        this.goal = goal;
        this.trials = new Trials<>(context, goal.relativeError());
        this.lastStep = context.guard().steps() + context.budget(Long.MAX_VALUE, SHARE);
        this.budget = setup.modelChoice().plugin().runsPrograms()
                ? FIRST_EXTERNAL_BUDGET
                : setup.model().process().isStatic() ? FIRST_STATIC_BUDGET : FIRST_BUDGET;
    }

    public Verdict choose() {
        List<Method> everyone = everyone();
        List<Method> direct = only(everyone, Estimator.Family.DIRECT);
        List<Method> field =
                everyone.stream().filter(method -> !direct.contains(method)).toList();
        race(direct, Math.min(plainBudget(), stepsLeft() / everyone.size()));
        boolean isEasy = isDecided() && expectedCost() < 2.0 * budget * field.size();
        for (int round = 1; !isEasy && !field.isEmpty() && round <= MOST_ROUNDS; round++) {
            boolean wasAffordable = race(field, budget);
            wasAffordable = wasAffordable && awaitLatecomers();
            raceOtherGuides();
            field = wasAffordable ? nextField(round) : List.of();
        }
        return new Verdict(plan(winner()), standings.trials());
    }

    /** Returns every algorithm that fits, with the user's aids or the default ones. */
    private List<Method> everyone() {
        List<Method> methods = setup.estimators().stream().map(setup::methodFor).toList();
        if (methods.isEmpty()) {
            throw new InputException(
                    "algorithm.name", "no installed algorithm can serve this model. See 'longshot list'.");
        }
        if (setup.importance().isPresent()) {
            Choice<ImportanceProvider> guide = LivePilot.plan(
                    context, Planner.terms(context, goal, 0), setup.importance().get());
            return methods.stream()
                    .map(method -> method.family() == Estimator.Family.DIRECT ? method : method.withImportance(guide))
                    .toList();
        }
        List<Method> splitting = only(methods, Estimator.Family.SPLITTING);
        if (!splitting.isEmpty()) {
            untriedGuides.addAll(setup.guides());
            untriedGuides.removeIf(
                    guide -> guide.name().equals(splitting.get(0).importance().name()));
        }
        return methods;
    }

    /** Plain sampling cannot be led astray, so it gets all the steps that the model's size makes cheap. */
    private long plainBudget() {
        if (setup.modelChoice().plugin().runsPrograms()) {
            return budget;
        }
        long size = 1L + Math.max(setup.model().process().observables().size(), trials.drawsOfOutcome()) / 8;
        return Math.max(budget, 2 * FIRST_BUDGET / size);
    }

    /** Runs trials, and says whether the step limit let them have all these steps. */
    private boolean race(List<Method> methods, long steps) {
        long affordable = stepsLeft() / (2L * Math.max(1, methods.size()));
        if (affordable >= steps || !isDecided()) {
            trials.run(methods, Math.min(steps, affordable), standings::enter);
        }
        return affordable >= steps;
    }

    /** Gives pilots that ran out of steps more, while that costs little beside a conclusive trial of the best so far. */
    private boolean awaitLatecomers() {
        boolean wasAffordable = true;
        for (List<Method> late = standings.latecomers(false);
                wasAffordable && !late.isEmpty() && (double) GROWTH * budget * late.size() < conclusiveBudget() / 4;
                late = standings.latecomers(false)) {
            budget *= GROWTH;
            wasAffordable = race(late, budget);
        }
        return wasAffordable;
    }

    /** Returns the budget with which a trial of the cheapest method would be conclusive; 0 if there is none. */
    private double conclusiveBudget() {
        return standings.contenders().stream()
                .mapToDouble(best -> Math.min(1e15, PRICES_PER_TRIAL * best.price() * best.budgetPerWork()))
                .findFirst()
                .orElse(0);
    }

    /** Tries the other importance functions on the best splitting algorithms, unless the model's own is cheap enough. */
    private void raceOtherGuides() {
        long guideBudget = Math.max(LEAST_GUIDE_BUDGET, budget);
        boolean isGuided =
                setup.model().process().importance(setup.model().threshold()).isPresent();
        if (isGuided && SHARE * expectedCost() < guideBudget) {
            return;
        }
        List<Method> ranked = new ArrayList<>(
                standings.contenders().stream().map(Standings.Entry::method).toList());
        ranked.addAll(standings.latecomers(true));
        List<Choice<Estimator>> carriers = only(ranked, Estimator.Family.SPLITTING).stream()
                .map(Method::algorithm)
                .distinct()
                .limit(FINALISTS)
                .toList();
        for (Choice<ImportanceProvider> guide : List.copyOf(untriedGuides)) {
            trials.plan(guide, Math.min(guideBudget, stepsLeft() / 4)).ifPresent(planned -> {
                untriedGuides.remove(guide);
                race(
                        carriers.stream()
                                .map(carrier -> setup.methodFor(carrier).withImportance(planned))
                                .toList(),
                        budget);
            });
        }
    }

    /** Sets the budget of a further round, and returns its methods; none if the race is over. */
    private List<Method> nextField(int round) {
        List<Standings.Entry> contenders = standings.contenders();
        boolean isPatient = round < ROUNDS_FOR_STALLED;
        if (contenders.isEmpty()) {
            budget *= GROWTH;
            return standings.latecomers(isPatient);
        }
        double best = contenders.get(0).price();
        long next = Math.max(budget * GROWTH, (long) conclusiveBudget());
        int places = (int) Math.max(isDecided() ? 0 : next > LONG_TRIAL ? 2 : FINALISTS, SHARE * expectedCost() / next);
        // Prices from the first round are rough, and a short pilot may have kept a method from its best form.
        double rival = best * (round == 1 && places > FINALISTS ? 30 : 3);
        List<Standings.Entry> rivals =
                contenders.stream().filter(entry -> entry.price() <= rival).toList();
        List<Method> field = Stream.concat(
                        rivals.stream().map(Standings.Entry::method),
                        isPatient ? standings.latecomers(false).stream() : Stream.empty())
                .limit(places)
                .toList();
        boolean isKnown = round > 1
                && field.size() <= rivals.size()
                && rivals.stream()
                        .allMatch(entry -> trials.isSettled(entry.trial().estimate()));
        if (isDecided() && (field.size() < 2 || isKnown)) {
            return List.of();
        }
        budget = next;
        return field;
    }

    private boolean isDecided() {
        return standings.leader().filter(Trial::isConclusive).isPresent();
    }

    /** Returns the work that the cheapest method would need for the whole run. */
    private double expectedCost() {
        double price = standings.contenders().stream()
                .mapToDouble(Standings.Entry::price)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.min((double) goal.stepLimit(), price / Math.pow(goal.relativeError(), 2));
    }

    /** With no trial to go by, takes a method that needs no levels. If it fails too, its message says why. */
    private Method winner() {
        return standings
                .leader()
                .map(Trial::method)
                .or(() -> standings.contenders().stream()
                        .map(Standings.Entry::method)
                        .findFirst())
                .orElseGet(() -> standings.trials().stream()
                        .map(Trial::method)
                        .min(Comparator.comparing((Method method) -> method.family() == Estimator.Family.DIRECT)
                                .thenComparing(method -> method.algorithm().plugin().parameters().stream()
                                        .anyMatch(parameter -> parameter.name().equals("levels"))))
                        .orElseThrow());
    }

    /** Plans the winner for the run itself, with a pilot in proportion to that. */
    private Method plan(Method winner) {
        LivePilot.Terms full = Planner.terms(context, goal, 1);
        double fitting = Math.max((double) budget, SHARE * expectedCost());
        if (fitting >= full.budget()) {
            return LivePilot.plan(context, full, winner);
        }
        try {
            return LivePilot.plan(context, full.withBudget((long) fitting), winner);
        } catch (StalledException unlucky) {
            return LivePilot.plan(context, Planner.terms(context, goal, 2), winner);
        }
    }

    private long stepsLeft() {
        return Math.max(0, lastStep - context.guard().steps());
    }

    private static List<Method> only(List<Method> methods, Estimator.Family family) {
        return methods.stream().filter(method -> method.family() == family).toList();
    }
}
