package dev.longshot.runner.planning.auto;

import dev.longshot.api.Estimator;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.plugins.PluginChoice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The trials so far, and what they say together. It is immutable. */
final class Ranking {
    static final Ranking EMPTY = new Ranking(List.of(), List.of());

    /** Prefers a method that follows the severity and needs no levels, since the least can go wrong in its pilot. */
    static final Comparator<Method> LEAST_TUNED_FIRST = Comparator.comparing(Method::isExploration)
            .thenComparing(Method::isDirect)
            .thenComparing(method -> method.family() == Estimator.Family.IMPORTANCE_SAMPLING)
            .thenComparing(Ranking::takesLevels);

    /** A trial is expected to be conclusive once its work is this many times the method's work-normalized variance. */
    private static final double CONCLUSIVE_WORK = 80;

    /** The trials that count, in the order in which their methods were first tried. */
    private final List<TrialEntry> current;

    /** The trials that a later one of the same method has replaced. They matter only if they are high. */
    private final List<TrialEntry> replaced;

    private Ranking(List<TrialEntry> current, List<TrialEntry> replaced) {
        this.current = current;
        this.replaced = replaced;
    }

    /** Returns a ranking in which these entries replace any earlier ones of their methods. */
    Ranking with(List<TrialEntry> entries) {
        Map<String, TrialEntry> byLabel = new LinkedHashMap<>();
        List<TrialEntry> earlier = new ArrayList<>(replaced);
        Stream.concat(current.stream(), entries.stream()).forEach(entry -> {
            TrialEntry old = byLabel.put(entry.trial().label(), entry);
            if (old != null && !supersedes(entry.trial(), old.trial())) {
                earlier.add(old);
            }
        });
        return new Ranking(List.copyOf(byLabel.values()), List.copyOf(earlier));
    }

    /** A direct method cannot be misled, so once a longer count has hit the event, a shorter one adds only its luck. */
    private static boolean supersedes(Trial later, Trial earlier) {
        return later.method().isDirect() && !later.estimate().isZero() && later.steps() > earlier.steps();
    }

    /** Returns a ranking in which a trial has been followed up. If it had been replaced, it counts again. */
    Ranking withFollowUp(TrialEntry before, TrialEntry after) {
        List<TrialEntry> updated = new ArrayList<>(current);
        List<TrialEntry> earlier = new ArrayList<>(replaced);
        if (earlier.remove(before)) {
            updated.add(after);
        } else {
            updated.set(updated.indexOf(before), after);
        }
        return new Ranking(List.copyOf(updated), List.copyOf(earlier));
    }

    List<Trial> trials() {
        return current.stream().map(TrialEntry::trial).toList();
    }

    /** Returns the uncontradicted trial that is surest to be efficient, preferring one that raised no warning. */
    Optional<TrialEntry> leader() {
        return current.stream()
                .filter(entry -> entry.trial().isInformative() && !isContradicted(entry.trial()))
                .min(Comparator.comparing((TrialEntry entry) -> entry.trial().hasWarnings())
                        .thenComparingDouble(TrialEntry::cautiousVariance));
    }

    /** Returns the highest trial that lies well above the leader, replaced ones included, and has not been given up. */
    Optional<TrialEntry> challenger() {
        return leader().flatMap(leader -> Stream.concat(current.stream(), replaced.stream())
                .filter(entry -> entry.trial().end() == Trial.End.RAN)
                .filter(entry -> entry.trial().challenges(leader.trial().estimate()))
                .max(Comparator.comparingDouble(
                        entry -> entry.trial().estimate().log())));
    }

    /** Says whether the leader's trial is precise enough to trust its method with the run. */
    boolean isDecided() {
        return leader().filter(entry -> entry.trial().isConclusive()).isPresent();
    }

    /** Returns the entries whose efficiency is measured or forecast, the best first and those with warnings last. */
    List<TrialEntry> contenders() {
        return current.stream()
                .filter(entry -> Double.isFinite(entry.workNormalizedVariance()))
                .filter(entry -> !entry.trial().neverReachedEvent() && !isContradicted(entry.trial()))
                .sorted(Comparator.comparing((TrialEntry entry) -> entry.trial().hasWarnings())
                        .thenComparingDouble(TrialEntry::workNormalizedVariance))
                .toList();
    }

    /** Returns the trials of the contenders whose work-normalized variance is within this factor of the first one's. */
    List<Trial> rivals(double factor) {
        double highest = factor * bestVariance();
        return contenders().stream()
                .filter(entry -> entry.workNormalizedVariance() <= highest)
                .map(TrialEntry::trial)
                .toList();
    }

    /** Returns the methods whose pilot ran out of steps. */
    List<Method> unfinishedPilots() {
        return methods(trial -> trial.end() == Trial.End.OUT_OF_STEPS);
    }

    /** Returns the methods whose pilot ran out of steps, that stalled, or that never reached the event. */
    List<Method> unfinishedOrStalled() {
        return methods(trial ->
                trial.end() == Trial.End.OUT_OF_STEPS || trial.end() == Trial.End.STALLED || trial.neverReachedEvent());
    }

    /** Returns at most this many splitting algorithms: the best contenders first, then those that got nowhere. */
    List<PluginChoice<Estimator>> splittingAlgorithms(int most) {
        return Stream.concat(contenders().stream().map(entry -> entry.trial().method()), unfinishedOrStalled().stream())
                .filter(method -> method.family() == Estimator.Family.SPLITTING)
                .map(Method::algorithm)
                .distinct()
                .limit(most)
                .toList();
    }

    /** Returns the budget with which a trial of the best contender would be conclusive; 0 if there is none. */
    double conclusiveBudget() {
        return best().map(
                        best -> Math.min(1e15, CONCLUSIVE_WORK * best.workNormalizedVariance() * best.budgetPerWork()))
                .orElse(0.0);
    }

    /** Returns the work that the best contender would need for the whole run. */
    double expectedWork(Goal goal) {
        return Math.min((double) goal.stepLimit(), bestVariance() / Math.pow(goal.relativeError(), 2));
    }

    /** Returns the method to run: the leader, or else the best contender, or else a last resort. */
    Method winner() {
        return leader().or(this::best).map(entry -> entry.trial().method()).orElseGet(this::lastResort);
    }

    /** If this method fails too, its message tells the user why. */
    private Method lastResort() {
        return trials().stream().map(Trial::method).min(LEAST_TUNED_FIRST).orElseThrow();
    }

    private static boolean takesLevels(Method method) {
        return method.algorithm().plugin().parameters().stream()
                .anyMatch(parameter -> parameter.name().equals("levels"));
    }

    private Optional<TrialEntry> best() {
        return contenders().stream().findFirst();
    }

    private double bestVariance() {
        return best().map(TrialEntry::workNormalizedVariance).orElse(Double.POSITIVE_INFINITY);
    }

    private List<Method> methods(Predicate<Trial> test) {
        return trials().stream().filter(test).map(Trial::method).toList();
    }

    /**
     * A method can miss part of an event, but not invent one, so of two that disagree the lower is wrong. Once a trial
     * has shown one other to be too low, it also sets aside the rest that are as low but too imprecise to tell.
     */
    private boolean isContradicted(Trial trial) {
        return trial.isInformative()
                && trials().stream()
                        .anyMatch(other -> other.contradicts(trial.estimate())
                                || (other.liesAbove(trial.estimate()) && contradictsPeerOf(other, trial)));
    }

    /** Says whether the high trial contradicts one that is not much lower than this one. */
    private boolean contradictsPeerOf(Trial high, Trial trial) {
        return trials().stream()
                .anyMatch(peer ->
                        peer.isInformative() && high.contradicts(peer.estimate()) && !trial.liesAbove(peer.estimate()));
    }
}
