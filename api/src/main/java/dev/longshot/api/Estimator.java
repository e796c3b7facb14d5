package dev.longshot.api;

import java.util.Optional;

/**
 * The plugin behind an {@code [algorithm]} table. It plans once, then yields independent replications, which the runner
 * averages.
 *
 * <p><b>Bias.</b> Averaging removes no bias. The weights that a replication counts must sum to the probability on
 * average, failures included; or else the plan must make the bias small beside {@link Pilot#relativeError}; or else
 * every replication must {@linkplain Replication#warn warn}.
 *
 * <p>If the user sets a parameter called {@code levels} and names no importance function, the scores are severities.
 */
public interface Estimator extends Plugin {
    /** How an estimator works, which tells the runner what it uses and which methods are unlike. */
    enum Family {
        /** Samples whole outcomes, with neither an importance function nor a shaking. */
        DIRECT,
        /** Copies paths midway, guided by an importance function: by default the model's best. */
        SPLITTING,
        /** Shakes whole paths, ranked by their highest score: by default the severity. */
        SHAKING
    }

    /** Returns how this estimator works. */
    Family family();

    /** Says why this estimator cannot serve the model, if it cannot. By default splitting refuses static models. */
    default Optional<String> refusal(Model<?> model) {
        return family() == Family.SPLITTING && model.process().isStatic()
                ? Optional.of("it splits paths, and a static model has none")
                : Optional.empty();
    }

    /**
     * Fills in the settings that the user left unset, from a pilot whose samples are thrown away. It runs once for each
     * experiment, and should simulate nothing when nothing is unset.
     *
     * @throws StalledException if the pilot finds no way to the event
     */
    default <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
        return given;
    }

    /**
     * Runs one replication with the settings that {@link #plan} returned, and counts its paths on the simulator. It
     * must depend on its arguments alone, and let every exception pass.
     *
     * @throws StalledException if the method cannot work here, which ends the whole run
     */
    <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication);
}
