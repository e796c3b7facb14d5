package dev.longshot.runner.study.sweep;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.config.TargetQuestion;
import dev.longshot.runner.run.RunResult;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that a sweep found.
 *
 * @param axes those of the grid; for a search, the values that it tried
 * @param question that of a search
 * @param solution its answer, if it found one
 * @param isComplete whether the sweep did what was asked. A search may be, though a point on its way was not.
 * @param warnings those about the whole; each point has its own
 */
public record SweepFindings(
        long seed,
        List<SweepAxis> axes,
        List<SweepPoint> points,
        Optional<TargetQuestion> question,
        Optional<Interval> solution,
        boolean isComplete,
        List<String> warnings,
        List<String> notes) {
    /** Returns these findings with further notes before their own. */
    public SweepFindings withNotes(List<String> more) {
        List<String> all = Stream.concat(more.stream(), notes.stream()).toList();
        return new SweepFindings(seed, axes, points, question, solution, isComplete, warnings, all);
    }

    /** Returns these findings as incomplete, with the reason as their first warning. */
    public SweepFindings incomplete(String reason) {
        List<String> all = Stream.concat(Stream.of(reason), warnings.stream()).toList();
        return new SweepFindings(seed, axes, points, question, solution, false, all, notes);
    }

    public List<RunResult> results() {
        return points.stream().flatMap(point -> point.result().stream()).toList();
    }

    /** Names what was estimated. */
    public String noun() {
        List<String> nouns = results().stream()
                .map(result -> result.quantity().noun())
                .distinct()
                .toList();
        return nouns.size() == 1 ? nouns.get(0) : "estimate";
    }
}
