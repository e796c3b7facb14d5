package dev.longshot.api;

/**
 * A path in progress. It belongs to the estimator that made it, and one thread uses it at a time. Implemented by the
 * runner.
 *
 * @param <S> the state of the process
 */
public interface Particle<S> {
    /** Returns the current state. A caller that changes it must then call {@link Simulator#evaluate}. */
    S state();

    /**
     * Returns the importance of the current state. It is plus infinity exactly when the path has reached the event,
     * which so outranks every level, and minus infinity exactly when the path has ended without.
     */
    double score();

    /** Says whether the path has reached the event. */
    default boolean hasReachedEvent() {
        return score() == Double.POSITIVE_INFINITY;
    }

    /** Says whether the path can take another step. */
    default boolean isRunning() {
        return Double.isFinite(score());
    }
}
