package dev.longshot.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
    private final boolean isNegated;
    private final boolean countsEndlessPaths;
    private final @Nullable Supplier<Model<?>> opposite;
    private final @Nullable HalfSteps halfSteps;

    private record HalfSteps(double timeStep, Supplier<StochasticProcess<?>> builder) {}

    private Model(StochasticProcess<S> process, double threshold) {
        this(process, threshold, false, false, null, null);
    }

    private Model(
            StochasticProcess<S> process,
            double threshold,
            boolean isNegated,
            boolean countsEndlessPaths,
            @Nullable Supplier<Model<?>> opposite,
            @Nullable HalfSteps halfSteps) {
        if (!Double.isFinite(threshold)) {
            throw new InputException("model.threshold", "must be a finite number, not " + threshold);
        }
        this.process = process;
        this.threshold = threshold;
        this.isNegated = isNegated;
        this.countsEndlessPaths = countsEndlessPaths;
        this.opposite = opposite;
        this.halfSteps = halfSteps;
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

    /**
     * Asks how likely a path is <i>not</i> to reach the threshold. Algorithms still estimate the event, and the result
     * shows both.
     */
    public Model<S> negated() {
        return new Model<>(process, threshold, !isNegated, countsEndlessPaths, opposite, halfSteps);
    }

    /** Says whether the question is one minus the probability of the event. */
    public boolean isNegated() {
        return isNegated;
    }

    /**
     * Offers a model whose event happens on just the paths where this one's does not. If this event proves nearly
     * certain, the runner builds that model and estimates its event, so that 1 - 1e-12 keeps its digits.
     */
    public Model<S> withOpposite(Supplier<Model<?>> builder) {
        return new Model<>(process, threshold, isNegated, countsEndlessPaths, builder, halfSteps);
    }

    /** Builds the model of the opposite event, if one was offered. It is negated where this one is not, so it asks the same. */
    public Optional<Model<?>> opposite() {
        return Optional.ofNullable(opposite)
                .map(Supplier::get)
                .map(other -> other.isNegated == isNegated ? other.negated() : other);
    }

    /**
     * Counts a path that never ends as the event too, as the opposite of an event without a horizon must. It is for a chain
     * without a horizon, in which a path also never ends if it stays where no transition is enabled. Only an
     * exploration of a chain can find such paths, so a result that is sampled carries a warning.
     */
    public Model<S> countingEndlessPaths() {
        return new Model<>(process, threshold, isNegated, true, opposite, halfSteps);
    }

    /** Says whether a path that never ends counts as the event. */
    public boolean countsEndlessPaths() {
        return countsEndlessPaths;
    }

    /**
     * Says that the process approximates one in continuous time, so that a run also estimates the effect of its time step.
     *
     * @param builder makes a process whose every step is two steps of half the length, with the higher severity of the two.
     *     The run's own plan is used on it. So it has the same observables and optional interfaces for sampling, and a step
     *     first makes the draws of a whole step, and then any that divide it. It ends the path if the first half reaches the event.
     */
    public Model<S> withTimeStep(double timeStep, Supplier<StochasticProcess<?>> builder) {
        if (!(timeStep > 0)) {
            throw new IllegalArgumentException("a time step must be above 0, not " + timeStep);
        }
        return new Model<>(
                process, threshold, isNegated, countsEndlessPaths, opposite, new HalfSteps(timeStep, builder));
    }

    /** Returns the length of a step, if that was {@linkplain #withTimeStep declared}. */
    public OptionalDouble timeStep() {
        return halfSteps == null ? OptionalDouble.empty() : OptionalDouble.of(halfSteps.timeStep());
    }

    /** Builds the model of the same event at half the time step, if that was declared. */
    public Optional<Model<?>> inHalfSteps() {
        return Optional.ofNullable(halfSteps)
                .map(declared -> of(declared.builder().get(), threshold));
    }
}
