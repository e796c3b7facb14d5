package dev.longshot.runner.auto;

import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.statistics.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What {@code auto} chose, and the trials that it rests on. */
public record Verdict(Method method, List<Trial> trials) {
    /** A trial must find this many times more before it counts against the result. */
    private static final double MARGIN = Math.log(1.5);

    /** Warns if a trial found clearly more than the run did. A method can miss part of an event, but not invent one. */
    public Optional<String> objection(Estimate result) {
        return trials.stream()
                .filter(trial -> trial.isInformative() && !result.isZero())
                .filter(trial ->
                        result.isFarBelow(trial.estimate()) && trial.estimate().log() - result.log() > MARGIN)
                .max(Comparator.comparingDouble(trial -> trial.estimate().log()))
                .map(trial -> "Methods disagree: a trial of " + trial.label() + " found about "
                        + Numbers.probability(trial.estimate().log() / Math.log(10), 2)
                        + ". The result may miss part of the event; run that method too.");
    }
}
