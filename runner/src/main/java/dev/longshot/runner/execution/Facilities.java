package dev.longshot.runner.execution;

import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.executor.Executor;
import dev.longshot.runner.executor.Wave;
import dev.longshot.runner.journal.Journal;
import dev.longshot.runner.journal.Planning;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Setup;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where a run gets its plans and replications: from its journal if they are there, else from pilot and executor. */
record Facilities(long seed, Optional<Journal> journal, Executor.Session session) implements AutoCloseable {
    static Facilities open(Setup<?> setup) {
        Executor executor = Executor.named(setup.options().executor());
        long seed = Run.seedOf(setup.options());
        Optional<Journal> journal = setup.options().journal().map(file -> Journal.open(file, setup, seed));
        try {
            return new Facilities(journal.map(Journal::seed).orElse(seed), journal, executor.open(setup));
        } catch (RuntimeException refusal) {
            journal.ifPresent(Journal::close);
            throw refusal;
        }
    }

    Planning plan(Context<?> context, Supplier<Planning> pilot) {
        return journal.map(kept -> kept.plan(context, pilot)).orElseGet(pilot);
    }

    void run(Wave wave, Consumer<Outcome> receiver) {
        journal.ifPresentOrElse(kept -> kept.run(wave, session, receiver), () -> session.run(wave, receiver));
    }

    /** Returns how many replications came from the journal. */
    long recalled() {
        return journal.map(Journal::recalled).orElse(0L);
    }

    @Override
    public void close() {
        journal.ifPresent(Journal::close);
        session.close();
    }
}
