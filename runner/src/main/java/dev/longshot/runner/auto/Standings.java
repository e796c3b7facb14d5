package dev.longshot.runner.auto;

import dev.longshot.runner.planning.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The latest trial of each method, and what they say together. */
final class Standings {
    /**
     * A trial with the price that its pilot foresaw.
     *
     * @param forecast infinite if the pilot did not get that far
     * @param budgetPerWork converts its work to the budget of a trial
     */
    record Entry(Trial trial, double forecast, double budgetPerWork) {
        /** Returns the price as measured, else as foreseen, but no less than what has been spent without learning it. */
        double price() {
            return trial.isInformative() ? trial.price() : Math.max(forecast, trial.work() / 10);
        }

        Method method() {
            return trial.method();
        }
    }

    private final Map<String, Entry> latest = new LinkedHashMap<>();

    void enter(Entry entry) {
        latest.put(entry.trial().label(), entry);
    }

    List<Trial> trials() {
        return latest.values().stream().map(Entry::trial).toList();
    }

    /** Returns the believable trial that is surest to be cheap, preferring one with no doubts of its own. */
    Optional<Trial> leader() {
        return trials().stream()
                .filter(trial -> trial.isInformative() && !isOutdone(trial))
                .min(Comparator.comparing((Trial trial) -> !trial.doubts().isEmpty())
                        .thenComparingDouble(Trial::cautiousPrice));
    }

    /** Returns the methods whose price is known or foreseen, the cheapest first. */
    List<Entry> contenders() {
        return latest.values().stream()
                .filter(entry -> Double.isFinite(entry.price()))
                .filter(entry -> !entry.trial().isFruitless() && !isOutdone(entry.trial()))
                .sorted(Comparator.comparing(
                                (Entry entry) -> !entry.trial().doubts().isEmpty())
                        .thenComparingDouble(Entry::price))
                .toList();
    }

    /** Returns the methods whose pilot ran out of steps, and if asked those that got nowhere. */
    List<Method> latecomers(boolean stalledToo) {
        return trials().stream()
                .filter(trial -> trial.end() == Trial.End.OUT_OF_STEPS
                        || (stalledToo && (trial.end() == Trial.End.STALLED || trial.isFruitless())))
                .map(Trial::method)
                .toList();
    }

    /** A method can miss part of an event, but not invent one, so of two that disagree the lower is wrong. */
    private boolean isOutdone(Trial trial) {
        return trial.isInformative() && trials().stream().anyMatch(other -> other.contradicts(trial.estimate()));
    }
}
