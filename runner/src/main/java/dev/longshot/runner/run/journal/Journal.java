package dev.longshot.runner.run.journal;

import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.auto.PlanningResult;
import dev.longshot.runner.run.codec.JsonFields;
import dev.longshot.runner.run.executor.Executor;
import dev.longshot.runner.run.executor.Wave;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records plans, replications and the calls of a costly model. A resumed run starts from the beginning and takes every decision again, but reads
 * what it would otherwise compute. So it ends with the digits of an unbroken run.
 */
public final class Journal implements AutoCloseable {
    private final JournalStore file;
    private final List<PlanSection> sections = new CopyOnWriteArrayList<>();
    private final Setup<?> setup;
    private final CallSection calls;
    private long seed;
    private boolean hasResumedCalls;

    /** The first line; null until there is one. */
    private @Nullable JournalLine header;

    private Journal(JournalStore file, Setup<?> setup, long seed) {
        this.file = file;
        this.setup = setup;
        this.seed = seed;
        this.calls = new CallSection(file, this::requireHeaderForCalls, sections::clear);
    }

    /**
     * Opens the journal of this experiment, or begins one.
     *
     * @param seed that of a new journal
     */
    public static Journal open(Path path, Setup<?> setup, long seed) {
        JournalFile file = JournalFile.lock(path);
        try {
            JournalHeader.requireFormat(file, false);
            return open(file, setup, seed);
        } catch (RuntimeException | Error refusal) {
            file.close();
            throw refusal;
        }
    }

    static Journal open(JournalStore store, Setup<?> setup, long seed) {
        Journal journal = new Journal(store, setup, seed);
        store.readAll(journal::loadLine);
        if (journal.header != null) {
            store.parse(journal.header, journal::readHeader);
        }
        return journal;
    }

    /** Says whether a file that begins with this text is a journal, of any format. */
    public static boolean begins(String text) {
        return text.startsWith(JournalHeader.PREFIX);
    }

    public long seed() {
        return seed;
    }

    /** Returns how many replications were read instead of run. */
    public long fromJournal() {
        return sections.stream().mapToLong(PlanSection::fromJournal).sum();
    }

    /** Returns the recorded plan, or else runs the pilot and records that. */
    public <S> PlanningResult plan(RunContext<S> context, Supplier<PlanningResult> pilot) {
        if (!hasResumedCalls) {
            context.setup().costlyCall().ifPresent(model -> calls.resume(context, model));
            hasResumedCalls = true;
        }
        return section(context)
                .map(section -> section.readPlan(context, !calls.isEmpty()))
                .orElseGet(() -> {
                    long before = context.control().steps();
                    PlanningResult planning = pilot.get();
                    requireHeader();
                    sections.add(PlanSection.begin(
                            file,
                            sections.size(),
                            context,
                            planning,
                            context.control().steps() - before));
                    return planning;
                });
    }

    /** Hands over a wave of a plan that came from {@link #plan}, running only what is not recorded. */
    public void run(Wave wave, Executor.Session session, Consumer<ReplicationResult> receiver) {
        section(wave.context()).orElseThrow().run(wave, session, receiver);
    }

    @Override
    public void close() {
        file.close();
    }

    private Optional<PlanSection> section(RunContext<?> context) {
        return sections.stream().filter(section -> section.isFor(context)).findFirst();
    }

    /** It is written late, or a mistake that the pilot finds would make the journal refuse the corrected command. */
    private synchronized JournalLine requireHeader() {
        if (header == null) {
            header = file.append(JournalHeader.write(setup, seed));
        }
        return header;
    }

    private void requireHeaderForCalls() {
        JournalHeader.withVersionOfCalls(requireHeader()).ifPresent(file::replaceFirst);
    }

    private void loadLine(JournalLine line) {
        if (header == null) {
            header = line;
        } else if (sections.stream().noneMatch(section -> section.acceptIfNext(line))) {
            file.parse(line, record -> {
                if (record.has("pilotSteps") && record.whole("plan") == sections.size()) {
                    sections.add(new PlanSection(file, record, line));
                } else if (!calls.accept(record) && !isVoid(record)) {
                    throw file.damaged(line, "it is out of order, so a line was lost or repeated");
                }
            });
        }
    }

    /** Replications that were under way at a conflict are recorded after it, although their plan is void. */
    private boolean isVoid(JsonFields record) {
        return sections.isEmpty() && calls.hasDroppedAny() && record.has("index");
    }

    private void readHeader(JsonFields fields) {
        Optional<String> difference = JournalHeader.difference(fields, calls.lastModelTable(), setup);
        if (difference.isPresent()) {
            throw file.problem("is the journal of another experiment: " + difference.get()
                    + ". Restore that setting, or name another file.");
        }
        seed = JournalHeader.seed(fields);
    }
}
