package dev.longshot.api;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A process and its rare event: that the severity reaches the threshold before the path ends.
 *
 * <p>Later releases may add factories for other measures, such as a steady-state one. A plugin will be given such a
 * model only if it declares that it serves that measure.
 *
 * @param <S> the state of the process
 */
public final class Model<S> {
    private final StochasticProcess<S> process;
    private final double threshold;

    private Model(StochasticProcess<S> process, double threshold) {
        if (!Double.isFinite(threshold)) {
            throw new InputException("model.threshold", "must be a finite number, not " + threshold);
        }
        this.process = process;
        this.threshold = threshold;
    }

    /** Asks how likely a path is to reach the threshold. */
    public static <S> Model<S> of(StochasticProcess<S> process, double threshold) {
        return new Model<>(process, threshold);
    }

    /** Asks how likely an outcome is to reach the threshold. */
    public static Model<?> of(StaticModel model, double threshold) {
        return new Model<>(new OneStepProcess(model), threshold);
    }

    /**
     * Does the same for an outcome that takes seconds or hours to compute, so that the run {@linkplain CostlyCall spares
     * its calls}.
     *
     * @param inputs draws the inputs, which is cheap
     * @param simulator computes the severity from them alone, on several threads at once
     */
    public static Model<?> costly(
            Function<Noise, double[]> inputs, ToDoubleFunction<double[]> simulator, double threshold) {
        return new Model<>(new OneCallProcess(inputs, simulator), threshold);
    }

    /** Returns the process; a static model appears as one of a single step. */
    public StochasticProcess<S> process() {
        return process;
    }

    /** Returns the least severity that counts as the event. */
    public double threshold() {
        return threshold;
    }

    /** Returns the model's best importance function: the one that the process offers, or else the severity. */
    public ImportanceFunction<S> importance() {
        return process.importance(threshold).orElse(process::severity);
    }
}
