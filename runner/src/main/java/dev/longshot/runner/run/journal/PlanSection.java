package dev.longshot.runner.run.journal;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.auto.PlanningResult;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.codec.ChainCodec;
import dev.longshot.runner.run.codec.JsonFields;
import dev.longshot.runner.run.codec.PlanCodec;
import dev.longshot.runner.run.codec.PredictionCodec;
import dev.longshot.runner.run.codec.ReplicationCodec;
import dev.longshot.runner.run.executor.Executor;
import dev.longshot.runner.run.executor.Wave;
import java.util.Map;
import java.util.function.Consumer;

/** One plan in a journal, and its replications. The opposite event adds a section, and so does each threshold that the search for a quantile tries. */
final class PlanSection {
    private static final String OPPOSITE = "opposite";

    private final JournalStore file;
    private final int number;
    private final long seed;
    private final double threshold;
    private final long pilotSteps;
    private final JsonFields record;
    private final JournalLine line;
    private final JournalStore.Reader reader;
    private long recorded;
    private volatile long fromJournal;

    /** Takes a plan's record, and the line after which its earlier replications lie. */
    PlanSection(JournalStore file, JsonFields record, JournalLine line) {
        this.file = file;
        this.number = (int) record.whole("plan");
        this.seed = record.whole("seed");
        this.threshold = record.number("threshold");
        this.pilotSteps = record.whole("pilotSteps");
        this.record = record;
        this.line = line;
        this.reader = file.after(line);
    }

    /** Records what a pilot found. */
    static PlanSection begin(
            JournalStore file, int number, RunContext<?> context, PlanningResult planning, long pilotSteps) {
        // A pilot that was stopped midway may have made another plan than an unbroken one would.
        context.control().throwIfStopped();
        Map<String, Object> record = object(
                "record",
                "plan",
                "plan",
                number,
                "threshold",
                context.setup().model().threshold(),
                "pilotSteps",
                pilotSteps);
        if (context.setup().isOpposite()) {
            record.put(OPPOSITE, true);
        }
        record.putAll(PlanCodec.write(planning.plan()));
        record.put("trials", planning.trials().stream().map(PlanCodec::write).toList());
        record.put("undersizedVariance", planning.undersizedVariance());
        PredictionCodec.write(planning.predictions(), record);
        ChainCodec.write(planning.chain(), record);
        ChainCodec.write(planning.rareJumps(), record);
        context.inPilot("", () -> ChainFingerprint.of(context.setup().model()))
                .ifPresent(sum -> record.put("rates", sum));
        file.append(record);
        return new PlanSection(file, new JsonFields(record), JournalLine.START);
    }

    boolean isFor(RunContext<?> context) {
        return seed == context.seed()
                && threshold == context.setup().model().threshold()
                && record.has(OPPOSITE) == context.setup().isOpposite();
    }

    /** Counts this line, and returns true, if it holds this plan's next replication. */
    boolean acceptIfNext(JournalLine candidate) {
        boolean isNext = candidate.text().startsWith(linePrefix(recorded));
        recorded += isNext ? 1 : 0;
        return isNext;
    }

    long fromJournal() {
        return fromJournal;
    }

    /**
     * Reads the plan, and counts the steps that its pilot took.
     *
     * @param isModelChecked whether recorded calls have shown the model to be the same already
     */
    PlanningResult readPlan(RunContext<?> context, boolean isModelChecked) {
        Catalog catalog = context.setup().catalog();
        PlanningResult planning;
        try {
            planning = new PlanningResult(
                    PlanCodec.readPlan(record, catalog),
                    record.objects("trials", trial -> PlanCodec.readTrial(trial, catalog)),
                    record.has("undersizedVariance") ? record.number("undersizedVariance") : 0,
                    PredictionCodec.read(record),
                    ChainCodec.read(record),
                    ChainCodec.readRareJumps(record));
        } catch (IllegalArgumentException malformed) {
            throw file.damaged(line, String.valueOf(malformed.getMessage()));
        } catch (InputException unfit) {
            throw file.problem("the journal was written with other plugins: " + unfit.getMessage());
        }
        long before = context.control().steps();
        boolean isSameModel = (isModelChecked || planning.plan().survey().isRepeatedBy(context))
                && (!record.has("rates")
                        || context.inPilot(
                                "",
                                () -> ChainFingerprint.matches(
                                        record.number("rates"), context.setup().model())));
        context.control().throwIfStopped();
        if (!isSameModel) {
            throw file.problem("is the journal of another experiment: the model now gives other paths from the same"
                    + " draws, or has other rates, so its code has changed. Name another file, or remove this one.");
        }
        context.control().addSteps(pilotSteps - (context.control().steps() - before));
        return planning;
    }

    /** Reads the part of a wave that is recorded, and runs and records the rest. Waves come in order, from index 0. */
    void run(Wave wave, Executor.Session session, Consumer<ReplicationResult> receiver) {
        RunControl control = wave.context().control();
        long index = wave.first();
        for (; index < Math.min(recorded, wave.end()); index++) {
            control.throwIfStopped();
            ReplicationResult result = read(index);
            if (result.steps() > wave.stepLimit()) {
                throw new StoppedException();
            }
            control.addSteps(result.steps());
            fromJournal = index + 1;
            receiver.accept(result);
        }
        if (index < wave.end()) {
            session.run(wave.from(index), result -> {
                write(result);
                receiver.accept(result);
            });
        }
    }

    private ReplicationResult read(long index) {
        String linePrefix = linePrefix(index);
        JournalLine next;
        do {
            next = reader.next().orElseThrow(() -> file.problem("the journal was changed while it was being read."));
        } while (!next.text().startsWith(linePrefix));
        try {
            return ReplicationCodec.read(JsonFields.parse(next.text()));
        } catch (IllegalArgumentException malformed) {
            throw file.damaged(next, String.valueOf(malformed.getMessage()));
        }
    }

    private void write(ReplicationResult result) {
        Map<String, Object> replication = object("record", "replication", "plan", number, "index", recorded);
        replication.putAll(ReplicationCodec.write(result));
        file.append(replication);
        recorded++;
    }

    /** Lines are told apart by their first fields, so that each is parsed only once. */
    private String linePrefix(long index) {
        return "{\"record\":\"replication\",\"plan\":" + number + ",\"index\":" + index + ",";
    }
}
