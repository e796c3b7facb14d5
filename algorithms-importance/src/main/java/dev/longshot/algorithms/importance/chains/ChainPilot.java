package dev.longshot.algorithms.importance.chains;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Pilot;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.ChainRoutes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Learns a law for the event and one for each of its other goals, mixes them, and tries the mixture. */
final class ChainPilot<S> {
    /** The laws of this many levels before the event stay in the mixture, in case the last has forgotten a route. */
    private static final int EARLIER_LAWS = 3;

    /** Each law makes every step dearer, so more branches than this keep only their last. */
    private static final int FEW_BRANCHES = 6;

    // The weights in the mixture, before they are scaled to sum to 1.
    private static final double SHARE_OF_EVENT = 0.7;
    private static final double SHARE_OF_BRANCHES = 1;
    private static final double EARLIER_OVER_LAST = 0.2;

    // The shares of the budget that may be spent once each part of the pilot is over.
    private static final double SPENT_ON_EVENT = 0.75;
    private static final double SPENT_ON_EVENT_WITH_BRANCHES = 0.3;
    private static final double SPENT_ON_BRANCHES = 0.85;

    /** A branch is given up at a level that is less likely than this share of the event. */
    private static final double LOG_NEGLIGIBLE = Math.log(1e-3);

    private static final double MIN_HITS_OF_BRANCH = 10;

    private static final int TRIAL_PATHS = 1000;
    private static final long ROUTE_STEPS = 300_000;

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
                .learn(goals.count() > 1 ? SPENT_ON_EVENT_WITH_BRANCHES : SPENT_ON_EVENT, Double.NEGATIVE_INFINITY);
        addLast(whole.laws(), EARLIER_LAWS, SHARE_OF_EVENT);
        List<CrossEntropy.Learned> branches = learnBranches(whole);
        double effectiveHits = Stream.concat(Stream.of(whole), branches.stream())
                .mapToDouble(CrossEntropy.Learned::effectiveHits)
                .max()
                .orElseThrow();
        if (effectiveHits == 0) {
            throw new StalledException(
                    "The pilot found no rates that lead to the event. The severity may show too little"
                            + " of the way there, or the paths be too long. Try 'explore', or an importance function.");
        } else if (effectiveHits < CrossEntropy.MIN_EFFECTIVE) {
            doubt = Optional.of(
                    "The pilot's weights stayed uneven, so its rates may miss part of the event and the truth"
                            + " may lie above the interval. Try 'explore', an importance function, or a higher step limit.");
        }
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        return tryOut(new LawMixture(
                List.copyOf(laws),
                weights.stream().map(weight -> weight / total).toList()));
    }

    /** Half of the branches' share is dealt evenly, and half by their probabilities. */
    private List<CrossEntropy.Learned> learnBranches(CrossEntropy.Learned whole) {
        double logEvent = whole.effectiveHits() > 0 ? whole.logProbability() : Double.NEGATIVE_INFINITY;
        List<CrossEntropy.Learned> branches = new ArrayList<>();
        for (int goal = 1; goal < goals.count(); goal++) {
            double maxSpent = runner.spent() + (SPENT_ON_BRANCHES - runner.spent()) / (goals.count() - goal);
            CrossEntropy.Learned branch =
                    new CrossEntropy<>(goals, goal, runner, pilot).learn(maxSpent, logEvent + LOG_NEGLIGIBLE);
            logEvent = branch.effectiveHits() > 0 ? Math.max(logEvent, branch.logProbability()) : logEvent;
            branches.add(branch);
        }
        double logLargest = logEvent;
        branches.removeIf(branch -> branch.laws().isEmpty() || branch.isSurelyBelow(logLargest + LOG_NEGLIGIBLE));
        ToDoubleFunction<CrossEntropy.Learned> size =
                branch -> branch.effectiveHits() > 0 ? Math.exp(branch.logProbability() - logLargest) : 0;
        double total = Math.max(1, branches.stream().mapToDouble(size).sum());
        for (CrossEntropy.Learned branch : branches) {
            double share = (1.0 / branches.size() + size.applyAsDouble(branch) / total) / 2;
            RateLaw last = branch.laws().get(branch.laws().size() - 1);
            addLast(branch.laws(), branches.size() <= FEW_BRANCHES ? EARLIER_LAWS : 0, SHARE_OF_BRANCHES * share);
            if (branch.effectiveHits() < MIN_HITS_OF_BRANCH) {
                doubt = Optional.of(
                        "The pilot could neither follow nor rule out "
                                + (goals.isBranch(last.goal())
                                        ? "one branch of the event, so the truth may lie above the interval. Estimate each side of the 'or' in a run of its own."
                                        : "a route that begins with a rare jump or a change of rates, so the truth may lie above the interval. Give an importance function that shows that route."));
            }
        }
        return branches;
    }

    /** Mixes in the last law of a goal with this weight, and up to this many before it with less. */
    private void addLast(List<RateLaw> learned, int earlier, double weight) {
        for (int i = Math.max(0, learned.size() - 1 - earlier); i < learned.size(); i++) {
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
                    while (tried.size() < to - from && simulator.steps() <= pilot.stepBudget() / 50) {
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

    private void reportRoutes(List<Tried> paths, double logProbability) {
        ChainRoutes<S> routes = new ChainRoutes<>(goals.chain());
        for (Tried path : paths) {
            if (Double.isFinite(path.logWeight()) && routes.jumpsTaken() < ROUTE_STEPS) {
                routes.add(path.transitions(), Math.exp(path.logWeight() - logProbability));
            }
        }
        routes.report(pilot, logProbability);
    }
}
