package dev.longshot.runner.run.journal;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.api.CostlyCall;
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
import org.jspecify.annotations.Nullable;

/** The calls of a costly model in a journal, and what the model was when it made them. */
final class CallSection implements CallRecorder {
    private static final String CALL = "call";
    private static final String REPEAT = "repeat";
    private static final String CONFLICT = "conflict";
    private static final String SIMULATOR = "simulator";

    private final JournalFile file;
    private final Runnable requireHeader;
    private final List<Call> calls = new ArrayList<>();
    private long repeats;
    private @Nullable JsonFields lastSimulator;

    /** What the model is now, until that has been recorded. */
    private @Nullable Map<String, Object> unrecordedSimulator;

    /** Takes what must run before a line is written. */
    CallSection(JournalFile file, Runnable requireHeader) {
        this.file = file;
        this.requireHeader = requireHeader;
    }

    /** Reads a record, and returns true, if it is one of this section's. */
    boolean accept(JsonFields record) {
        switch (record.has("record") ? record.text("record") : "") {
            case CALL -> calls.add(readCall(record));
            case REPEAT -> repeats++;
            case SIMULATOR -> lastSimulator = record;
            case CONFLICT ->
                throw file.problem("holds calls that cannot be trusted: its run stopped because the same inputs gave"
                        + " two replies. Remove it, or name another file.");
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

    /** Hands the recorded calls to a run, and records its further ones. It refuses a model whose replies have changed. */
    <S> void resume(RunContext<S> context, CostlyCall<S> model) {
        Optional<String> fingerprint = context.inPilot("", model::fingerprint);
        Map<String, Object> simulator = object(
                "record", SIMULATOR,
                "fingerprint", fingerprint.orElse(""),
                "model", context.setup().modelChoice().toTable());
        boolean isUnchanged =
                lastSimulator != null && fingerprint.equals(Optional.of(lastSimulator.text("fingerprint")));
        List<Call> repeated = isUnchanged ? List.of() : firstAndLastSuccess();
        // These calls have a log of their own, so that a journal which is refused stays as it was.
        Caller<S> caller = new Caller<>(model, new CallLog(Long.MAX_VALUE), context.control());
        if (!context.inPilot("", () -> repeated.stream().allMatch(caller::repeats))) {
            throw file.problem("is the journal of another experiment: the model now gives other outputs for the same"
                    + " inputs, so its code has changed. Name another file, or remove this one.");
        }
        unrecordedSimulator = simulator;
        repeated.forEach(call -> recordRepeat());
        context.calls().resume(calls, repeats + repeated.size(), this);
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
                "tries", call.tries());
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
                        : Optional.empty());
    }
}
