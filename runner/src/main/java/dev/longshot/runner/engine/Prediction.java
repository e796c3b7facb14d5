package dev.longshot.runner.engine;

import java.util.List;

/**
 * A true evaluation, beside what a surrogate had expected of it.
 *
 * @param expected the severity; NaN if there was no surrogate yet
 * @param observables the first few of the outcome
 */
public record Prediction(double expected, double severity, List<Double> observables) {
    /** A simulator, a replication or a run keeps at most this many. */
    public static final int MAX_KEPT = 1000;

    static final int MAX_OBSERVABLES = 40;
}
