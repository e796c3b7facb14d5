package dev.longshot.runner.auto;

import dev.longshot.runner.planning.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The latest trial of each method, and what they say together. */
final class Standings {
    private final Map<String, Trial> latest = new LinkedHashMap<>();

    void enter(List<Trial> trials) {
        trials.forEach(trial -> latest.put(trial.label(), trial));
    }

    List<Trial> trials() {
        return List.copyOf(latest.values());
    }

    /** Returns the trials that can be believed, the cheapest first and those with doubts of their own last. */
    List<Trial> ranking() {
        return latest.values().stream()
                .filter(trial -> trial.isInformative() && !isOutdone(trial))
                .sorted(Comparator.comparing((Trial trial) -> !trial.doubts().isEmpty())
                        .thenComparingDouble(Trial::cautiousPrice))
                .toList();
    }

    Optional<Trial> leader() {
        return ranking().stream().findFirst();
    }

    /** Returns the methods that more steps might yet get an answer from. */
    List<Method> unfinished(boolean stalledToo) {
        return latest.values().stream()
                .filter(trial -> trial.end() != Trial.End.REFUSED && !trial.isInformative())
                .filter(trial -> stalledToo || (trial.end() != Trial.End.STALLED && !trial.isFruitless()))
                .map(Trial::method)
                .toList();
    }

    /** A method can miss part of an event, but not invent one, so of two that disagree the lower is wrong. */
    private boolean isOutdone(Trial trial) {
        return latest.values().stream().anyMatch(other -> other.contradicts(trial.estimate()));
    }
}
