package dev.longshot.runner.engine.calls;

import java.util.Optional;

/**
 * One call of a costly model, with its retries.
 *
 * @param outputs empty if it failed
 * @param failure what its last try threw, if every try failed
 * @param hasOverlapped whether another call ran beside its last try
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Call(
        double[] inputs, double[] outputs, int tries, Optional<RuntimeException> failure, boolean hasOverlapped) {
    public boolean hasFailed() {
        return failure.isPresent();
    }
}
