package dev.longshot.api;

import java.util.Optional;

/**
 * The model that an estimator is asked to solve, with the importance function and the shaking to use. The runner
 * implements it, and so may an estimator for a {@linkplain Replication#runPart part} of its work.
 *
 * @param <S> the state of the process
 */
public interface Problem<S> {
    /** Returns the model. Step it through a {@link Simulator}, which counts and checks the steps. */
    Model<S> model();

    /** Returns the importance function that gives every {@link Particle#score} of a replication. */
    ImportanceFunction<S> importance();

    /** Returns the shaking that the user chose, if any. */
    Optional<Shaking> shaking();
}
