package dev.longshot.runner.run;

import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.auto.PlanningResult;
import dev.longshot.runner.run.executor.Executor;
import dev.longshot.runner.run.executor.Wave;
import dev.longshot.runner.run.journal.Journal;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where a run gets its plans and replications: from its journal if they are there, else from pilot and executor. */
record RunResources(long seed, Optional<Journal> journal, Executor.Session session) implements AutoCloseable {
    static RunResources open(Setup<?> setup, RunStart start) {
        Executor executor = Executor.named(setup.options().executor());
        long seed = RandomStream.rootSeed(setup.options());
        Optional<Journal> journal = start.journal().apply(seed);
        try {
            return new RunResources(journal.map(Journal::seed).orElse(seed), journal, executor.open(setup));
        } catch (RuntimeException | Error refusal) {
            journal.ifPresent(Journal::close);
            throw refusal;
        }
    }

    PlanningResult plan(RunContext<?> context, Supplier<PlanningResult> pilot) {
        return journal.map(open -> open.plan(context, pilot)).orElseGet(pilot);
    }

    void run(Wave wave, Consumer<ReplicationResult> receiver) {
        journal.ifPresentOrElse(open -> open.run(wave, session, receiver), () -> session.run(wave, receiver));
    }

    /** Returns how many replications came from the journal. */
    long fromJournal() {
        return journal.map(Journal::fromJournal).orElse(0L);
    }

    @Override
    public void close() {
        journal.ifPresent(Journal::close);
        session.close();
    }
}
