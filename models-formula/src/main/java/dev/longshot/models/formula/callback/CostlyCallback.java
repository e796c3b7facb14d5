package dev.longshot.models.formula.callback;

import dev.longshot.formula.BatchFunction;
import dev.longshot.formula.OutputFunction;
import java.util.List;

/** A function of the parent as a costly call. It has no fingerprint, so a resumed run always repeats two calls. */
public record CostlyCallback(BatchFunction function, int retries, OnFailure onFailure) implements OutputFunction {
    @Override
    public double[] call(double[] inputs) {
        return function.callAll(List.of(inputs)).get(0).outputs();
    }

    @Override
    public void close() {
        function.close();
    }
}
