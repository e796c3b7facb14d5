package dev.longshot.api;

/**
 * Guides paths toward the event. A poor guide costs time and never changes the quantity estimated. One instance serves
 * all threads.
 *
 * @param <S> the state of the process
 */
@FunctionalInterface
public interface ImportanceFunction<S> {
    /** Scores a state without changing it: higher where the event is more likely, on any scale, and never NaN. */
    double score(S state);
}
