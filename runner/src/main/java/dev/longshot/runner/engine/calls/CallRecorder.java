package dev.longshot.runner.engine.calls;

/** Keeps calls beyond the process. It is told of one at a time. */
public interface CallRecorder {
    /** Keeps nothing. */
    CallRecorder NONE = new CallRecorder() {};

    /** Takes a call that has succeeded, or whose failure the model has counted as safe or as the event. */
    default void record(Call call) {}

    /** Notes a call that only checked an earlier reply. */
    default void recordRepeat() {}

    /** Notes that the same inputs have given two replies, so that no call that overlapped another can be trusted. */
    default void recordConflict() {}
}
