package dev.longshot.api;

import java.util.Optional;

/**
 * What an estimator is asked to solve, and with which aids. Implemented by the runner.
 *
 * @param <S> the state of the process
 */
public interface Problem<S> {
    /** Returns the model. Step it through a {@link Simulator}, which counts and checks the steps. */
    Model<S> model();

    /** Returns the function behind every {@link Particle#score} of a replication. */
    ImportanceFunction<S> importance();

    /** Returns the shaking that the user chose, if any. */
    Optional<Shaking> shaking();
}
