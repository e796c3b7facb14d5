package dev.longshot.formula;

import java.util.Optional;

/** Computes the outputs of a static model from its inputs, by a costly call. It serves all threads. */
public interface OutputFunction extends AutoCloseable {
    /** What a call counts as once its retries have failed too. Experiment files use these names. */
    enum OnFailure {
        /** Nothing: the run ends. */
        STOP,
        EVENT,
        SAFE
    }

    /** Returns the outputs, none of them NaN, or throws if the call fails. */
    double[] call(double[] inputs);

    /** As {@link dev.longshot.api.CostlyCall#retries}. */
    default int retries() {
        return 0;
    }

    default OnFailure onFailure() {
        return OnFailure.STOP;
    }

    /** As {@link dev.longshot.api.CostlyCall#fingerprint}. */
    default Optional<String> fingerprint() {
        return Optional.empty();
    }

    /** Is called when the model is closed, perhaps while outputs are still being computed. */
    @Override
    void close();
}
