package dev.longshot.runner.engine;

import dev.longshot.api.CostlyCall;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import org.jspecify.annotations.Nullable;

/**
 * What a simulator needs to know: the model, the importance function and what to measure. It is immutable, and its
 * arrays are never changed.
 */
public final class SimulationSpec<S> {
    private final StochasticProcess<S> process;
    private final ImportanceFunction<S> importance;
    private final double[] tailGrid;
    private final int[] conditionalIndices;
    private final long pathLimit;
    private final InnerLoops<S> loops;
    private final @Nullable CostlyCall<S> costlyCall;

    /**
     * Makes a specification that uses the ordinary, unspecialised loops.
     *
     * @param tailGrid the severities at which the tail curve is read, in increasing order; the last is the threshold
     * @param conditionalIndices the observables to average at the event
     * @param pathLimit the most steps of one path
     */
    public SimulationSpec(
            StochasticProcess<S> process,
            ImportanceFunction<S> importance,
            double[] tailGrid,
            int[] conditionalIndices,
            long pathLimit) {
        this(process, importance, tailGrid, conditionalIndices, pathLimit, null);
    }

    private SimulationSpec(
            StochasticProcess<S> process,
            ImportanceFunction<S> importance,
            double[] tailGrid,
            int[] conditionalIndices,
            long pathLimit,
            @Nullable CostlyCall<S> costlyCall) {
        this.costlyCall = costlyCall;
        this.process = process;
        this.importance = importance;
        this.tailGrid = tailGrid;
        this.conditionalIndices = conditionalIndices;
        this.pathLimit = pathLimit;
        this.loops = new StepLoops<>(new StepLoops.ModelParts<>(process, importance, false));
    }

    private SimulationSpec(SimulationSpec<S> other, InnerLoops<S> loops) {
        this.process = other.process;
        this.importance = other.importance;
        this.tailGrid = other.tailGrid;
        this.conditionalIndices = other.conditionalIndices;
        this.pathLimit = other.pathLimit;
        this.loops = loops;
        this.costlyCall = other.costlyCall;
    }

    /** Makes a specification that measures the event alone, with no tail curve or conditional mean. */
    public static <S> SimulationSpec<S> eventOnly(Model<S> model, ImportanceFunction<S> importance, long pathLimit) {
        return new SimulationSpec<>(
                model.process(), importance, new double[] {model.threshold()}, new int[0], pathLimit);
    }

    /** Returns a copy that steps another process, with unspecialised loops. */
    public SimulationSpec<S> withProcess(StochasticProcess<S> other) {
        return new SimulationSpec<>(other, importance, tailGrid, conditionalIndices, pathLimit, costlyCall);
    }

    /** Returns a copy that weighs the paths whose call of this model has failed. */
    public SimulationSpec<S> weighingFailuresOf(CostlyCall<S> model) {
        return new SimulationSpec<>(process, importance, tailGrid, conditionalIndices, pathLimit, model);
    }

    /** Returns a copy with {@link SpecialisedLoops}: the same results, and faster once they are compiled. */
    public SimulationSpec<S> specialised() {
        return new SimulationSpec<>(this, new SpecialisedLoops<>(process, importance));
    }

    boolean hasFailed(S state) {
        return costlyCall != null && costlyCall.hasFailed(state);
    }

    StochasticProcess<S> process() {
        return process;
    }

    ImportanceFunction<S> importance() {
        return importance;
    }

    public double[] tailGrid() {
        return tailGrid;
    }

    int[] conditionalIndices() {
        return conditionalIndices;
    }

    long pathLimit() {
        return pathLimit;
    }

    InnerLoops<S> loops() {
        return loops;
    }
}
