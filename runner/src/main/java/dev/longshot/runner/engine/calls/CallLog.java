package dev.longshot.runner.engine.calls;

import dev.longshot.api.InputException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.engine.StoppedException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers and counts the calls of one run, on all its threads. */
public final class CallLog {
    /** Repeats take at most one call in this many of a step limit. */
    private static final int CALLS_PER_REPEAT = 25;

    /** A model that fails on this many sets of inputs before it has once succeeded is broken. */
    private static final int MAX_FIRST_FAILURES = 10;

    private final long limit;
    private final CallMemory memory = new CallMemory();
    private final OverlapCheck overlapCheck = new OverlapCheck();
    private final ReplyTolerance tolerance = new ReplyTolerance();

    /** Failures before the first success may be those of a wrong command, and must not outlast its correction. */
    private final List<Call> unrecorded = new ArrayList<>();

    private CallRecorder recorder = CallRecorder.NONE;
    private @Nullable RuntimeException fatal;
    private boolean hasSucceeded;
    private long suspected;
    private long made;
    private long fromJournal;
    private long retries;
    private long repeats;
    private long failed;
    private int running;
    private final long startNanos = System.nanoTime();

    /** Takes the most calls that may be made; {@link Long#MAX_VALUE} if there is no limit. */
    public CallLog(long limit) {
        this.limit = limit;
    }

    /** Returns the part of a step limit that is kept for repeats. It is the same on any number of threads. */
    public static long reserveOf(long limit) {
        return Math.min(OverlapCheck.MAX_REPEATS, limit / CALLS_PER_REPEAT);
    }

    /** Takes over the calls and the number of repeats of earlier processes. */
    public synchronized void restore(List<Call> recorded, long recordedRepeats) {
        for (Call call : recorded) {
            memory.restore(call);
            count(call, true);
            made += call.tries();
        }
        made += recordedRepeats;
        repeats += recordedRepeats;
        fromJournal = made;
        overlapCheck.resumeAfter(recorded.stream()
                .filter(call -> call.hasOverlapped() && !call.hasFailed())
                .count());
    }

    /**
     * Tells a recorder of all further calls.
     *
     * @param checks the calls that this process has made elsewhere, to see that the recorded ones still hold
     */
    public synchronized void recordIn(CallRecorder newRecorder, long checks) {
        recorder = newRecorder;
        made += checks;
        repeats += checks;
    }

    public synchronized CallCounts counts() {
        return new CallCounts(made - running, fromJournal, retries, repeats, failed);
    }

    /** Returns the time on the clock for each call of this process; NaN before the first has ended. */
    public synchronized double secondsPerCall() {
        long ended = made - running - fromJournal;
        return ended > 0 ? (System.nanoTime() - startNanos) * 1e-9 / ended : Double.NaN;
    }

    CallMemory memory() {
        return memory;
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
        count(call, isCounted);
        if (!hasSucceeded && failed >= MAX_FIRST_FAILURES) {
            RuntimeException last = call.failure().orElseThrow();
            fatal = new FailureException(
                    "the model's first " + failed + " calls have all failed. The last: "
                            + (last.getMessage() == null ? last : last.getMessage()),
                    last);
            throw fatal;
        }
        if (memory.keep(call) && isCounted) {
            unrecorded.add(call);
        }
        if (hasSucceeded) {
            unrecorded.forEach(each -> record(() -> recorder.record(each)));
            unrecorded.clear();
        }
    }

    /** Returns the calls to repeat, now that this one has succeeded beside another. */
    synchronized List<Call> suspects(Call call) {
        List<Call> suspects = overlapCheck.suspects(call);
        if (suspected + suspects.size() > Math.max(1, reserveOf(limit)) || made + suspects.size() > limit) {
            return List.of();
        }
        suspected += suspects.size();
        return suspects;
    }

    /** Counts a repeat, and says whether it contradicts the first reply. */
    synchronized boolean addRepeat(Call first, Call repeat) {
        repeats++;
        record(recorder::recordRepeat);
        return tolerance.differ(first, repeat);
    }

    /** Ends the run, since the replies of overlapping calls cannot be trusted. */
    synchronized FailureException conflict(String message) {
        FailureException conflict =
                new FailureException(message, new IllegalStateException("two replies to the same inputs"));
        record(recorder::recordConflict);
        fatal = conflict;
        return conflict;
    }

    private void count(Call call, boolean isCounted) {
        retries += call.tries() - 1;
        failed += call.hasFailed() && isCounted ? 1 : 0;
        hasSucceeded |= !call.hasFailed();
        tolerance.add(call);
    }

    /** Once a record is lost, no further call is worth making. After a conflict, none is worth recording. */
    private void record(Runnable writing) {
        try {
            if (fatal == null) {
                writing.run();
            }
        } catch (InputException unwritable) {
            fatal = unwritable;
            throw unwritable;
        }
    }
}
