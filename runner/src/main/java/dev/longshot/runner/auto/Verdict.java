package dev.longshot.runner.auto;

import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.statistics.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What {@code auto} chose, and the trials that it rests on. */
public record Verdict(Method method, List<Trial> trials) {
    /** Warns if a trial found clearly more than the run did. A method can miss part of an event, but not invent one. */
    public Optional<String> objection(Estimate result) {
        return trials.stream()
                .filter(trial -> trial.contradicts(result))
                .max(Comparator.comparingDouble(trial -> trial.estimate().log()))
                .map(trial -> "Methods disagree: a trial of " + trial.label() + " found about "
                        + Numbers.probability(trial.estimate().log() / Math.log(10), 2)
                        + ". The result may miss part of the event; run that method too.");
    }
}
