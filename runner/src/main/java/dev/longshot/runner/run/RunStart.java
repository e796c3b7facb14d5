package dev.longshot.runner.run;

import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.auto.Shortlist;
import dev.longshot.runner.run.journal.Journal;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * What a run begins with.
 *
 * @param journal opens the run's journal, if it has one, given the seed for a new one
 * @param shortlist the methods that {@code auto} should try first
 */
public record RunStart(LongFunction<Optional<Journal>> journal, Shortlist shortlist) {
    /** Returns the start of a run that is no point of a sweep. */
    static RunStart alone(Setup<?> setup) {
        return new RunStart(
                seed -> setup.options().journal().map(file -> Journal.open(file, setup, seed)), Shortlist.NONE);
    }
}
