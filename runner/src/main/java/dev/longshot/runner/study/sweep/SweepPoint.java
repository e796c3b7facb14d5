package dev.longshot.runner.study.sweep;

import dev.longshot.runner.run.RunResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One run of a sweep. If it has neither a result nor an error, the sweep was interrupted before it.
 *
 * @param settings those that vary, by dotted key
 * @param error the {@link InputException} or {@link FailureException} that ended it
 */
public record SweepPoint(Map<String, Object> settings, Optional<RunResult> result, Optional<RuntimeException> error) {
    public static SweepPoint of(Map<String, Object> settings, RunResult result) {
        return new SweepPoint(settings, Optional.of(result), Optional.empty());
    }

    public boolean isComplete() {
        return result.filter(RunResult::isComplete).isPresent();
    }

    /** Returns {@code complete}, {@code incomplete}, {@code failed} or {@code not run}. */
    public String status() {
        return result.map(run -> run.isComplete() ? "complete" : "incomplete")
                .orElse(error.isPresent() ? "failed" : "not run");
    }

    /** Says why there is no result, if there is none. */
    public Optional<String> absence() {
        return result.isPresent()
                ? Optional.empty()
                : Optional.of(error.map(Throwable::getMessage).orElse("Not run, since the sweep was interrupted."));
    }

    public List<String> warnings() {
        return result.map(RunResult::warnings).orElse(List.of());
    }
}
