package dev.longshot.algorithms.importance.chains;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Pilot;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.ChainRoutes;
import dev.longshot.toolkit.MarkovChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Learns a law for the event and one for each of its other goals, mixes them, and tries the mixture. */
final class ChainPilot<S> {
    /** Each law makes every step dearer, so more goals than this keep only their last law. */
    private static final int FEW_GOALS = 6;

    // The weights in the mixture, before they are scaled to sum to 1.
    private static final double SHARE_OF_EVENT = 0.7;
    private static final double SHARE_OF_OTHERS = 1;
    private static final double EARLIER_OVER_LAST = 0.2;

    // The shares of the budget that may be spent once each part of the pilot is over.
    private static final double SPENT_ON_EVENT = 0.6;
    private static final double SPENT_ON_EVENT_WITH_BRANCHES = 0.3;
    private static final double SPENT_ON_OTHERS = 0.9;
    private static final double SPENT_ON_PART_OF_TRIAL = 0.02;

    /** A branch or a trigger is given up at a level that is less likely than this share of the event. */
    private static final double LOG_NEGLIGIBLE = Math.log(1e-3);

    private static final double MIN_HITS_OF_GOAL = 10;

    private static final int TRIAL_PATHS = 1000;
    private static final long ROUTE_STEPS = 300_000;

    private static final String UNFINISHED_BRANCH =
            "The pilot could neither follow nor rule out one branch of the event,"
                    + " so the truth may lie above the interval. Estimate each side of the 'or' in a run of its own.";
    private static final String UNFINISHED_TRIGGER =
            "The pilot could neither follow nor rule out a route that begins with"
                    + " a rare jump or a change of rates, so the truth may lie above the interval. Give an importance function"
                    + " that shows that route.";

    /** A path of the trial, with the logarithm of its weight. */
    private record Tried(List<Integer> transitions, double logWeight) {}

    private final Goals<S> goals;
    private final Pilot<S> pilot;
    private final PilotPaths<S> runner;
    private final List<RateLaw> laws = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private Optional<String> doubt = Optional.empty();

    ChainPilot(Goals<S> goals, Pilot<S> pilot) {
        this.goals = goals;
        this.pilot = pilot;
        this.runner = new PilotPaths<>(goals, pilot);
    }

    ChainPlan run() {
        CrossEntropy.Learned whole = new CrossEntropy<>(goals, Goals.WHOLE_EVENT, runner, pilot)
                .learn(goals.branches() > 0 ? SPENT_ON_EVENT_WITH_BRANCHES : SPENT_ON_EVENT, Double.NEGATIVE_INFINITY);
        add(whole.laws(), SHARE_OF_EVENT);
        List<CrossEntropy.Learned> others = learnOtherGoals(whole);
        double effectiveHits = Stream.concat(Stream.of(whole), others.stream())
                .mapToDouble(CrossEntropy.Learned::effectiveHits)
                .max()
                .orElseThrow();
        if (effectiveHits == 0) {
            throw new StalledException(
                    "The pilot found no rates that lead to the event. The severity may show too little"
                            + " of the way there, or the paths be too long. Try 'explore', or an importance function.");
        } else if (effectiveHits < CrossEntropy.MIN_EFFECTIVE || lacksMainRoute(whole, others)) {
            doubt = Optional.of(
                    "The pilot's weights stayed uneven, so its rates may miss part of the event and the truth"
                            + " may lie above the interval. Try 'explore', an importance function, or a higher step limit.");
        }
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        return tryOut(new LawMixture(
                List.copyOf(laws),
                weights.stream().map(weight -> weight / total).toList()));
    }

    /** Branches cover the whole event, but triggers do not, so their success cannot stand in for that of the first law. */
    private boolean lacksMainRoute(CrossEntropy.Learned whole, List<CrossEntropy.Learned> others) {
        return goals.branches() == 0
                && whole.effectiveHits() < MIN_HITS_OF_GOAL
                && others.stream()
                        .noneMatch(other -> other.effectiveHits() > 0
                                && whole.isSurelyBelow(other.logProbability() + LOG_NEGLIGIBLE));
    }

    /** Learns the branches and the triggers. Half of their share is dealt evenly, and half by their probabilities. */
    private List<CrossEntropy.Learned> learnOtherGoals(CrossEntropy.Learned whole) {
        double logEvent = whole.effectiveHits() > 0 ? whole.logProbability() : Double.NEGATIVE_INFINITY;
        List<CrossEntropy.Learned> others = new ArrayList<>();
        for (int goal = 1; goal < goals.count(); goal++) {
            double maxSpent = runner.spent() + (SPENT_ON_OTHERS - runner.spent()) / (goals.count() - goal);
            CrossEntropy.Learned other =
                    new CrossEntropy<>(goals, goal, runner, pilot).learn(maxSpent, logEvent + LOG_NEGLIGIBLE);
            logEvent = other.effectiveHits() > 0 ? Math.max(logEvent, other.logProbability()) : logEvent;
            others.add(other);
        }
        double logLargest = logEvent;
        others.removeIf(other -> other.laws().isEmpty() || other.isSurelyBelow(logLargest + LOG_NEGLIGIBLE));
        ToDoubleFunction<CrossEntropy.Learned> size =
                other -> other.effectiveHits() > 0 ? Math.exp(other.logProbability() - logLargest) : 0;
        double total = Math.max(1, others.stream().mapToDouble(size).sum());
        for (CrossEntropy.Learned other : others) {
            double share = (1.0 / others.size() + size.applyAsDouble(other) / total) / 2;
            RateLaw last = other.laws().get(other.laws().size() - 1);
            add(others.size() <= FEW_GOALS ? other.laws() : List.of(last), SHARE_OF_OTHERS * share);
            if (other.effectiveHits() < MIN_HITS_OF_GOAL) {
                doubt = Optional.of(goals.isBranch(last.goal()) ? UNFINISHED_BRANCH : UNFINISHED_TRIGGER);
            }
        }
        return others;
    }

    /** Mixes in the last law of a goal with this weight, and those before it with less. */
    private void add(List<RateLaw> learned, double weight) {
        for (int i = 0; i < learned.size(); i++) {
            laws.add(learned.get(i));
            weights.add(i == learned.size() - 1 ? weight : EARLIER_OVER_LAST * weight);
        }
    }

    /** Measures the variance and the length of the mixture's paths, and reports the routes that they take. */
    private ChainPlan tryOut(LawMixture mixture) {
        long before = runner.steps();
        List<Tried> paths = runner
                .inParts(TRIAL_PATHS, mixture.goals(), (sojourn, simulator, from, to) -> {
                    List<Tried> tried = new ArrayList<>();
                    while (tried.size() < to - from && runner.costOf(sojourn, simulator) <= SPENT_ON_PART_OF_TRIAL) {
                        List<Integer> transitions = new ArrayList<>();
                        double logWeight =
                                mixture.countPath(goals.chain().process(), sojourn, simulator, 0, transitions::add);
                        tried.add(new Tried(Double.isFinite(logWeight) ? transitions : List.of(), logWeight));
                    }
                    return tried;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        double logSum = paths.stream()
                .mapToDouble(Tried::logWeight)
                .reduce(Vectors::logSum)
                .orElseThrow();
        double variance = paths.size();
        if (Double.isFinite(logSum)) {
            variance *= paths.stream()
                    .mapToDouble(path -> Math.exp(2 * (path.logWeight() - logSum)))
                    .sum();
            double logProbability = logSum - Math.log(paths.size());
            pilot.reportProgress(Double.POSITIVE_INFINITY, logProbability, variance / paths.size());
            reportRoutes(paths, logProbability);
        }
        return new ChainPlan(
                mixture,
                goals.triggers(),
                variance,
                (double) (runner.steps() - before) / paths.size(),
                ChainPlan.fingerprint(goals),
                doubt);
    }

    /** Routes are replayed from the start and without their times, so a chain that draws its start or varies with time has none. */
    private void reportRoutes(List<Tried> paths, double logProbability) {
        if (goals.chain().process() instanceof MarkovChain.DrawnStart
                || goals.chain().timeVarying().isPresent()) {
            return;
        }
        ChainRoutes<S> routes = new ChainRoutes<>(goals.chain());
        for (Tried path : paths) {
            if (Double.isFinite(path.logWeight()) && routes.jumpsTaken() < ROUTE_STEPS) {
                routes.add(path.transitions(), Math.exp(path.logWeight() - logProbability));
            }
        }
        routes.report(pilot, logProbability);
    }
}
