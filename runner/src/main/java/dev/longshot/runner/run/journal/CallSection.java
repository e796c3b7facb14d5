package dev.longshot.runner.run.journal;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.api.CostlyCall;
import dev.longshot.runner.config.format.PlainData;
import dev.longshot.runner.engine.calls.Call;
import dev.longshot.runner.engine.calls.CallLog;
import dev.longshot.runner.engine.calls.CallRecorder;
import dev.longshot.runner.engine.calls.Caller;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.run.codec.JsonFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a costly model in a journal, and what the model was when it made them. */
final class CallSection implements CallRecorder {
    private static final String CALL = "call";
    private static final String REPEAT = "repeat";
    private static final String CONFLICT = "conflict";
    private static final String MENDED = "mended";
    private static final String SIMULATOR = "simulator";

    private static final int UNCHECKED_REPEATED = 3;

    private final JournalStore file;
    private final Runnable requireHeader;
    private final Runnable dropPlans;
    private final List<Call> calls = new ArrayList<>();
    private long repeats;
    private boolean hasDroppedAny;
    private @Nullable JsonFields lastSimulator;

    /** What the model is now, until that has been recorded. */
    private @Nullable Map<String, Object> unrecordedSimulator;

    /**
     * Makes a section that holds no call yet.
     *
     * @param requireHeader must run before a line is written
     * @param dropPlans is run when some calls have proved wrong, since the plans and replications so far rest on them
     */
    CallSection(JournalStore file, Runnable requireHeader, Runnable dropPlans) {
        this.dropPlans = dropPlans;
        this.file = file;
        this.requireHeader = requireHeader;
    }

    /** Reads a record, and returns true, if it is one of this section's. */
    boolean accept(JsonFields record) {
        switch (record.has("record") ? record.text("record") : "") {
            case CALL -> calls.add(readCall(record));
            case REPEAT -> repeats++;
            case SIMULATOR -> lastSimulator = record;
            case CONFLICT -> drop(Call::hasOverlapped);
            case MENDED -> drop(Call::hasFailed);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Returns the model's table when it last made a call, if it has made any. */
    Optional<JsonFields> lastModelTable() {
        return Optional.ofNullable(lastSimulator).map(simulator -> simulator.object("model"));
    }

    /** Hands the recorded calls to a run, and records its further ones. It refuses a model whose replies have changed, and forgets the failures of one that has been mended. */
    <S> void resume(RunContext<S> context, CostlyCall<S> model) {
        Optional<String> fingerprint = context.inPilot("", model::fingerprint);
        Map<String, Object> table = context.setup().modelChoice().toTable();
        boolean isSameCode =
                lastSimulator != null && fingerprint.equals(Optional.of(lastSimulator.text("fingerprint")));
        boolean isSameTable = lastModelTable()
                .filter(last -> PlainData.toJson(last.values()).equals(PlainData.toJson(table)))
                .isPresent();

        // These checks have a log of their own, so that a journal which is refused stays as it was.
        CallLog checks = new CallLog(Long.MAX_VALUE);
        checks.restore(calls, 0);
        Caller<S> caller = new Caller<>(model, checks, context.control());
        if (!isSameCode
                && !context.inPilot("", () -> firstAndLastSuccess().stream().allMatch(caller::repeats))) {
            throw file.problem("is the journal of another experiment: the model now gives other outputs for the same"
                    + " inputs, so its code has changed. Name another file, or remove this one.");
        }
        // A run may have been killed before it could repeat the first calls that overlapped.
        Stream<Call> unchecked =
                calls.stream().filter(call -> repeats == 0 && call.hasOverlapped() && !call.hasFailed());
        if (!context.inPilot("", () -> unchecked.limit(UNCHECKED_REPEATED).allMatch(caller::repeats))) {
            append(object("record", CONFLICT));
            drop(Call::hasOverlapped);
        }
        Optional<Call> lastFailure = calls.stream().filter(Call::hasFailed).reduce((earlier, later) -> later);
        if (!(isSameCode && isSameTable)
                && context.inPilot(
                        "",
                        () -> lastFailure
                                .filter(call -> !caller.failsAgain(call))
                                .isPresent())) {
            append(object("record", MENDED));
            drop(Call::hasFailed);
        }

        unrecordedSimulator = object("record", SIMULATOR, "fingerprint", fingerprint.orElse(""), "model", table);
        long made = checks.counts().made() - checks.counts().fromJournal();
        LongStream.range(0, made).forEach(check -> recordRepeat());
        context.calls().restore(calls, repeats);
        context.calls().recordIn(this, made);
    }

    boolean hasDroppedAny() {
        return hasDroppedAny;
    }

    boolean isEmpty() {
        return calls.isEmpty();
    }

    @Override
    public void record(Call call) {
        Map<String, Object> record = object(
                "record", CALL,
                "inputs", Arrays.stream(call.inputs()).boxed().toList(),
                "outputs", Arrays.stream(call.outputs()).boxed().toList(),
                "tries", call.tries(),
                "overlapped", call.hasOverlapped());
        call.failure().ifPresent(failure -> record.put("failure", String.valueOf(failure.getMessage())));
        append(record);
    }

    @Override
    public void recordRepeat() {
        append(object("record", REPEAT));
    }

    @Override
    public void recordConflict() {
        append(object("record", CONFLICT));
    }

    private void drop(Predicate<Call> isWrong) {
        calls.removeIf(isWrong);
        hasDroppedAny = true;
        dropPlans.run();
    }

    private void append(Map<String, Object> record) {
        if (unrecordedSimulator != null) {
            requireHeader.run();
            file.append(unrecordedSimulator);
            unrecordedSimulator = null;
        }
        file.append(record);
    }

    private List<Call> firstAndLastSuccess() {
        List<Call> successes = calls.stream().filter(call -> !call.hasFailed()).toList();
        return successes.size() < 2 ? successes : List.of(successes.get(0), successes.get(successes.size() - 1));
    }

    private static Call readCall(JsonFields record) {
        return new Call(
                record.numbers("inputs").stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                record.numbers("outputs").stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                (int) record.whole("tries"),
                record.has("failure")
                        ? Optional.of(new IllegalStateException(record.text("failure")))
                        : Optional.empty(),
                record.flag("overlapped"));
    }
}
