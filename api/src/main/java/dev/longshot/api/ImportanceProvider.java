package dev.longshot.api;

import java.util.Optional;

/**
 * The plugin behind an {@code [importance]} table. It can serve another jar's model through its observables. If no
 * parameter is required, {@code auto} may try it on any model that it does not refuse.
 */
public interface ImportanceProvider extends Plugin {

    /** Says why this function cannot serve the model, if it cannot. */
    default Optional<String> refusal(Model<?> model) {
        return Optional.empty();
    }

    /** Fills in the settings that the user left unset, from a pilot, under the contract of {@link Estimator#plan}. */
    default <S> Settings plan(Model<S> model, Settings given, Pilot<S> pilot) {
        return given;
    }

    /** Builds the function from the settings that {@link #plan} returned, without any randomness. */
    <S> ImportanceFunction<S> create(Model<S> model, Settings plan);
}
