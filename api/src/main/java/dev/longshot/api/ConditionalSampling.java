package dev.longshot.api;

/**
 * For a static process that can draw its outcome exactly, given that the severity exceeds a level.
 *
 * @param <S> the state of the process
 */
public interface ConditionalSampling<S> {
    /** Overwrites the state with an outcome whose severity is strictly above the level, which may be minus infinity. */
    void sampleAbove(S state, double level, Noise noise);
}
