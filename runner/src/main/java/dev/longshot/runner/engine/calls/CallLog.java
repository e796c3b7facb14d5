package dev.longshot.runner.engine.calls;

import dev.longshot.api.InputException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers and counts the calls of one run, on all its threads. */
public final class CallLog {
    /** A model that can afford more calls or numbers than these is not costly, and the rest are not kept. */
    private static final int MAX_KEPT_CALLS = 100_000;

    private static final long MAX_KEPT_NUMBERS = 5_000_000;

    /** Repeats take at most one call in this many of a step limit. */
    private static final int CALLS_PER_REPEAT = 25;

    /** A model that fails on this many sets of inputs before it has once succeeded is broken. */
    private static final int MAX_FIRST_FAILURES = 10;

    private final long limit;
    private final Map<List<Double>, Call> kept = new HashMap<>();

    /** The calls from a journal whose retries have not yet counted as steps of this process. */
    private final Set<List<Double>> unused = new HashSet<>();

    private final OverlapCheck overlapCheck = new OverlapCheck();
    private CallRecorder recorder = CallRecorder.NONE;
    private @Nullable RuntimeException fatal;
    private @Nullable Call firstSuccess;
    private long keptNumbers;
    private long made;
    private long fromJournal;
    private long retries;
    private long repeats;
    private long failed;
    private int running;
    private long firstCallNanos;

    /** Takes the most calls that may be made; {@link Long#MAX_VALUE} if there is no limit. */
    public CallLog(long limit) {
        this.limit = limit;
    }

    /** Returns the part of a step limit that is kept for repeats. It is the same on any number of threads. */
    public static long reserveOf(long limit) {
        return Math.min(OverlapCheck.MAX_REPEATS, limit / CALLS_PER_REPEAT);
    }

    /** Takes over the calls of earlier processes, and tells the recorder of all further ones. */
    public synchronized void resume(List<Call> recorded, long recordedRepeats, CallRecorder newRecorder) {
        for (Call call : recorded) {
            keep(call);
            unused.add(key(call.inputs()));
            made += call.tries();
            retries += call.tries() - 1;
            failed += call.hasFailed() ? 1 : 0;
        }
        made += recordedRepeats;
        repeats += recordedRepeats;
        fromJournal = made;
        overlapCheck.resumeAfter(made, repeats);
        recorder = newRecorder;
    }

    public synchronized CallCounts counts() {
        return new CallCounts(made - running, fromJournal, retries, repeats, failed);
    }

    /** Returns the time on the clock for each call of this process; NaN before the first has ended. */
    public synchronized double secondsPerCall() {
        long ended = made - running - fromJournal;
        return ended > 0 ? (System.nanoTime() - firstCallNanos) * 1e-9 / ended : Double.NaN;
    }

    /** Returns the call with these inputs, if it is remembered. */
    synchronized Optional<Call> find(double[] inputs, RunControl control) {
        List<Double> key = key(inputs);
        Optional<Call> found = Optional.ofNullable(kept.get(key));
        if (unused.remove(key)) {
            found.ifPresent(call -> control.addSteps(call.tries() - 1L));
        }
        return found;
    }

    /**
     * Counts a try that is about to begin, and returns a ticket for {@link #end}.
     *
     * @throws StoppedException if the limit has been reached
     */
    synchronized long begin() {
        if (fatal != null) {
            throw fatal;
        } else if (made >= limit) {
            throw new StoppedException();
        } else if (made == fromJournal) {
            firstCallNanos = System.nanoTime();
        }
        made++;
        return running++ > 0 ? -1 : made;
    }

    /** Notes that a try has ended, and says whether another ran beside it. */
    synchronized boolean end(long ticket) {
        running--;
        return ticket != made;
    }

    /**
     * Adds a call whose tries have ended.
     *
     * @param isCounted false for a failure that the model does not count. A later process tries that again.
     */
    synchronized void add(Call call, boolean isCounted) {
        retries += call.tries() - 1;
        failed += call.hasFailed() && isCounted ? 1 : 0;
        if (firstSuccess == null && failed >= MAX_FIRST_FAILURES && call.hasFailed()) {
            RuntimeException last = call.failure().orElseThrow();
            fatal = new FailureException(
                    "the model's first " + failed + " calls have all failed. The last: "
                            + (last.getMessage() == null ? last : last.getMessage()),
                    last);
            throw fatal;
        }
        // Until a call has succeeded, failures may be those of a wrong command, and must not outlast its correction.
        if (keep(call) && isCounted && firstSuccess != null) {
            record(() -> recorder.record(call));
        }
    }

    /** Returns the calls to repeat, now that this one has succeeded beside another. */
    synchronized List<Call> suspects(Call call) {
        List<Call> suspects = overlapCheck.suspects(call);
        return repeats + suspects.size() <= reserveOf(limit) ? suspects : List.of();
    }

    /** Counts a repeat, and says whether it contradicts the first reply. */
    synchronized boolean addRepeat(Call first, Call repeat) {
        repeats++;
        boolean differs = first.contradicts(repeat, firstSuccess == null ? first : firstSuccess);
        if (!differs) {
            record(recorder::recordRepeat);
        }
        return differs;
    }

    /** Ends the run, since the replies cannot be trusted. */
    synchronized FailureException conflict(String message) {
        FailureException conflict =
                new FailureException(message, new IllegalStateException("two replies to the same inputs"));
        record(recorder::recordConflict);
        fatal = conflict;
        return conflict;
    }

    private boolean keep(Call call) {
        firstSuccess = firstSuccess == null && !call.hasFailed() ? call : firstSuccess;
        if (kept.size() >= MAX_KEPT_CALLS || keptNumbers >= MAX_KEPT_NUMBERS) {
            return false;
        }
        keptNumbers += call.inputs().length + call.outputs().length;
        return kept.putIfAbsent(key(call.inputs()), call) == null;
    }

    /** Once a record is lost, no further call is worth making. */
    private void record(Runnable writing) {
        try {
            writing.run();
        } catch (InputException unwritable) {
            fatal = unwritable;
            throw unwritable;
        }
    }

    /** Adding 0 makes the two zeros one key. */
    private static List<Double> key(double[] inputs) {
        return Arrays.stream(inputs).mapToObj(input -> input + 0.0).toList();
    }
}
