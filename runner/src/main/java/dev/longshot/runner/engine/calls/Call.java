package dev.longshot.runner.engine.calls;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One call of a costly model, with its retries.
 *
 * @param outputs empty if it failed
 * @param failure what its last try threw, if every try failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Call(double[] inputs, double[] outputs, int tries, Optional<RuntimeException> failure) {
    /** A solver that starts from its last solution, or sums in parallel, repeats itself only to about this. */
    private static final double TOLERANCE = 1e-6;

    public boolean hasFailed() {
        return failure.isPresent();
    }

    /**
     * Says whether two calls that succeeded gave different outputs.
     *
     * @param usual a call whose outputs show what is small, since one of these may be near 0 by chance
     */
    boolean contradicts(Call other, Call usual) {
        if (hasFailed() || other.hasFailed()) {
            return false;
        }
        return outputs.length != other.outputs.length
                || IntStream.range(0, outputs.length).anyMatch(i -> {
                    double size =
                            Math.max(Math.abs(outputs[i]), i < usual.outputs.length ? Math.abs(usual.outputs[i]) : 0);
                    double allowed = Double.isFinite(size) ? TOLERANCE * size : 0;
                    return Double.compare(outputs[i], other.outputs[i]) != 0
                            && !(Math.abs(outputs[i] - other.outputs[i]) <= allowed);
                });
    }
}
