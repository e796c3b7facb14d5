package dev.longshot.api;

/**
 * For a static process that can shake an outcome more cheaply than it can replay one.
 *
 * @param <S> the state of the process
 */
public interface StateShaking<S> {
    /**
     * Changes an outcome in place. The move must be reversible: if the outcome has the model's law, the pair (before,
     * after) has the law of (after, before).
     *
     * @param force above 0 (hardly a change) and at most 1 (close to a new outcome)
     */
    void shake(S state, double force, Noise noise);
}
