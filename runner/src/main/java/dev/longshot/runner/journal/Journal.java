package dev.longshot.runner.journal;

import dev.longshot.runner.codec.Fields;
import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.executor.Executor;
import dev.longshot.runner.executor.Wave;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Remembers plans and replications. A resumed run starts from the beginning and takes every decision again, only it
 * reads what it would otherwise compute, so it ends on the digits of an unbroken run.
 */
public final class Journal implements AutoCloseable {
    private final JournalFile file;
    private final List<Chapter> chapters = new CopyOnWriteArrayList<>();
    private long seed;
    private boolean lacksHeader;

    private Journal(JournalFile file, long seed) {
        this.file = file;
        this.seed = seed;
    }

    /**
     * Takes up the journal of this experiment, or begins one.
     *
     * @param seed that of a new journal
     */
    public static Journal open(Path path, Setup<?> setup, long seed) {
        Journal journal = new Journal(JournalFile.lock(path), seed);
        try {
            journal.load(setup);
            return journal;
        } catch (RuntimeException refusal) {
            journal.close();
            throw refusal;
        }
    }

    public long seed() {
        return seed;
    }

    /** Returns how many replications were read instead of run. */
    public long recalled() {
        return chapters.stream().mapToLong(Chapter::recalled).sum();
    }

    /** Returns the recorded plan, or else runs the pilot and records that. */
    public Planning plan(Context<?> context, Supplier<Planning> pilot) {
        return chapter(context).map(chapter -> chapter.recall(context)).orElseGet(() -> {
            long before = context.guard().steps();
            Planning planning = pilot.get();
            // Written only now, so that a mistake which the pilot finds leaves no journal to refuse the mended command.
            if (lacksHeader) {
                file.append(Header.write(context.setup(), seed));
                lacksHeader = false;
            }
            chapters.add(Chapter.begin(
                    file, chapters.size(), context, planning, context.guard().steps() - before));
            return planning;
        });
    }

    /** Hands over a wave of a plan that came from {@link #plan}, running only what is not recorded. */
    public void run(Wave wave, Executor.Session session, Consumer<Outcome> receiver) {
        chapter(wave.context()).orElseThrow().run(wave, session, receiver);
    }

    @Override
    public void close() {
        file.close();
    }

    private Optional<Chapter> chapter(Context<?> context) {
        return chapters.stream().filter(chapter -> chapter.isFor(context)).findFirst();
    }

    private void load(Setup<?> setup) {
        Header.requireFormat(file);
        JournalFile.Reader reader = file.after(Line.START);
        Line sound = Line.START;
        for (Optional<Line> next = reader.next(); next.isPresent(); next = reader.next()) {
            Line line = next.get();
            if (line.isSound()) {
                take(line, setup);
                sound = line;
            } else if (line.isFinished() && (line.number() == 1 || reader.next().isPresent())) {
                throw file.damaged(line, "its checksum does not match");
            }
        }
        file.continueAfter(sound);
        lacksHeader = sound.number() == 0;
    }

    private void take(Line line, Setup<?> setup) {
        if (chapters.stream().anyMatch(chapter -> chapter.claims(line))) {
            return;
        }
        try {
            Fields record = Fields.parse(line.text());
            if (line.number() == 1) {
                takeHeader(record, setup);
            } else if (record.has("pilotSteps") && record.whole("plan") == chapters.size()) {
                chapters.add(new Chapter(file, record, line));
            } else {
                throw file.damaged(line, "it is out of order, so a line was lost or repeated");
            }
        } catch (IllegalArgumentException malformed) {
            throw file.damaged(line, String.valueOf(malformed.getMessage()));
        }
    }

    private void takeHeader(Fields header, Setup<?> setup) {
        Optional<String> difference = Header.difference(header, setup);
        if (difference.isPresent()) {
            throw file.problem("is the journal of another experiment: " + difference.get()
                    + ". Restore that setting, or name another file.");
        }
        seed = Header.seed(header);
    }
}
