package dev.longshot.runner.journal;

import static dev.longshot.runner.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.codec.Fields;
import dev.longshot.runner.codec.OutcomeCodec;
import dev.longshot.runner.codec.PlanCodec;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.executor.Executor;
import dev.longshot.runner.executor.Wave;
import dev.longshot.runner.planning.Context;
import java.util.Map;
import java.util.function.Consumer;

/** One plan in a journal, and its replications. A run has one, and one more for each try of a quantile's search. */
final class Chapter {
    private final JournalFile file;
    private final int number;
    private final long seed;
    private final double threshold;
    private final long pilotSteps;
    private final Fields record;
    private final Line line;
    private final JournalFile.Reader reader;
    private long recorded;
    private volatile long recalled;

    /** Takes a plan's record, and the line after which its earlier replications lie. */
    Chapter(JournalFile file, Fields record, Line line) {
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
    static Chapter begin(JournalFile file, int number, Context<?> context, Planning planning, long pilotSteps) {
        // A pilot that was stopped midway may have planned on less than an unbroken one sees.
        requireRunning(context.guard());
        Map<String, Object> record = object(
                "record",
                "plan",
                "plan",
                number,
                "threshold",
                context.setup().model().threshold(),
                "pilotSteps",
                pilotSteps);
        record.putAll(PlanCodec.write(planning.plan()));
        record.put("trials", planning.trials().stream().map(PlanCodec::write).toList());
        file.append(record);
        return new Chapter(file, new Fields(record), Line.START);
    }

    boolean isFor(Context<?> context) {
        return seed == context.seed() && threshold == context.setup().model().threshold();
    }

    /** Takes this line as the next replication, if it begins as that must. */
    boolean claims(Line candidate) {
        boolean isNext = candidate.text().startsWith(opening(recorded));
        recorded += isNext ? 1 : 0;
        return isNext;
    }

    long recalled() {
        return recalled;
    }

    /** Reads the plan, and counts the steps that its pilot took. */
    Planning recall(Context<?> context) {
        Catalog catalog = context.setup().catalog();
        Planning planning;
        try {
            planning = new Planning(
                    PlanCodec.readPlan(record, catalog),
                    record.objects("trials", trial -> PlanCodec.readTrial(trial, catalog)));
        } catch (IllegalArgumentException malformed) {
            throw file.damaged(line, String.valueOf(malformed.getMessage()));
        } catch (InputException unfit) {
            throw file.problem("the journal was written with other plugins: " + unfit.getMessage());
        }
        long before = context.guard().steps();
        boolean isSameModel = planning.plan().survey().repeatsOn(context);
        requireRunning(context.guard());
        if (!isSameModel) {
            throw file.problem("is the journal of another experiment: the model now gives other paths from the same"
                    + " draws, so its code has changed. Name another file, or remove this one.");
        }
        context.guard().count(pilotSteps - (context.guard().steps() - before));
        return planning;
    }

    /** Reads the part of a wave that is recorded, and runs and records the rest. Waves come in order, from index 0. */
    void run(Wave wave, Executor.Session session, Consumer<Outcome> receiver) {
        Guard guard = wave.context().guard();
        long index = wave.first();
        for (; index < Math.min(recorded, wave.end()); index++) {
            requireRunning(guard);
            Outcome outcome = read(index);
            if (outcome.steps() > wave.allowance()) {
                throw new Stopped();
            }
            guard.count(outcome.steps());
            recalled = index + 1;
            receiver.accept(outcome);
        }
        if (index < wave.end()) {
            session.run(wave.from(index), outcome -> {
                write(outcome);
                receiver.accept(outcome);
            });
        }
    }

    private Outcome read(long index) {
        String opening = opening(index);
        Line next;
        do {
            next = reader.next().orElseThrow(() -> file.problem("the journal was changed while it was being read."));
        } while (!next.text().startsWith(opening));
        try {
            return OutcomeCodec.read(Fields.parse(next.text()));
        } catch (IllegalArgumentException malformed) {
            throw file.damaged(next, String.valueOf(malformed.getMessage()));
        }
    }

    private void write(Outcome outcome) {
        Map<String, Object> replication = object("record", "replication", "plan", number, "index", recorded);
        replication.putAll(OutcomeCodec.write(outcome));
        file.append(replication);
        recorded++;
    }

    /** Lines are told apart by their first fields, so that each is parsed only once. */
    private String opening(long index) {
        return "{\"record\":\"replication\",\"plan\":" + number + ",\"index\":" + index + ",";
    }

    private static void requireRunning(Guard guard) {
        if (guard.isStopped()) {
            throw new Stopped();
        }
    }
}
