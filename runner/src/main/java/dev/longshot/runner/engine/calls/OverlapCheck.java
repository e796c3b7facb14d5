package dev.longshot.runner.engine.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses calls to repeat among those that ran beside another. Copies of a program that share a file read each other's
 * inputs or results, and nothing else would show it. Its caller holds a lock.
 */
final class OverlapCheck {
    /** The overlapping calls with these numbers are repeated. The later ones catch a rare clash in a long run. */
    private static final Set<Long> SCHEDULE = Set.of(1L, 4L, 9L, 100L, 1000L, 10_000L);

    /** Two calls with one reply are the usual sign of a clash. But a plateau has it too, so only so many are repeated. */
    private static final int MAX_TIES = 2;

    /** The most calls that a run repeats. */
    static final int MAX_REPEATS = SCHEDULE.size() + 2 * MAX_TIES;

    private long overlaps;
    private int ties;
    private @Nullable Call last;

    /** Goes on after this many overlapping calls of earlier processes. */
    void resumeAfter(long earlier) {
        overlaps = earlier;
    }

    /** Takes a call that succeeded while another ran, and returns the calls to repeat now. */
    List<Call> suspects(Call call) {
        Call before = last;
        last = call;
        overlaps++;
        boolean isTie = before != null
                && Arrays.equals(before.outputs(), call.outputs())
                && !Arrays.equals(before.inputs(), call.inputs());
        if (before != null && isTie && ties++ < MAX_TIES) {
            return List.of(before, call);
        }
        return SCHEDULE.contains(overlaps) ? List.of(call) : List.of();
    }
}
