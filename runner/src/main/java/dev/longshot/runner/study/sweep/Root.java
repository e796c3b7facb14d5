package dev.longshot.runner.study.sweep;

import dev.longshot.runner.Interval;

/**
 * What a {@link RootSearch} found.
 *
 * @param interval the root, within its bracket; at a jump or among whole numbers, the first value read that meets the target
 * @param above the end of the bracket that misses the target
 * @param below the end that meets it
 * @param seemsMonotone whether no reading contradicts that the function falls from the one end toward the other
 */
record Root(Interval interval, Reading above, Reading below, Kind kind, boolean seemsMonotone) {
    enum Kind {
        /** The function passes through zero, or only whole numbers were allowed. */
        PLAIN,
        JUMP,
        /** Fractions were allowed, and the function jumps at a whole number. */
        JUMP_AT_WHOLE_NUMBER,
        /** Fractions were allowed, and one gave no reading. */
        FAILED_FRACTION,
        /** The bracket could not be narrowed to the end. */
        UNFINISHED
    }

    Root as(Kind other) {
        return new Root(interval, above, below, other, seemsMonotone);
    }
}
