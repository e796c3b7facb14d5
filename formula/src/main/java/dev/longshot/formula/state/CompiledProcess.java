package dev.longshot.formula.state;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;

/** A process whose state is the array that a {@link StateLayout} describes. Each step leaves the severity in it. */
public abstract class CompiledProcess implements StochasticProcess<double[]> {
    private final List<String> observables;
    private final int firstObservable;
    private final double[] initial;
    private final int stateSize;

    /**
     * Takes a layout that is complete.
     *
     * @param initial the start of every path; its length is that of the part which a state keeps between steps
     * @param stateSize the length of a state, with its scratch space
     */
    protected CompiledProcess(StateLayout layout, double[] initial, int stateSize) {
        this.observables = layout.observables();
        this.firstObservable = layout.firstObservable();
        this.initial = initial;
        this.stateSize = stateSize;
    }

    /** Makes a process with the same states as another. */
    protected CompiledProcess(CompiledProcess other) {
        this.observables = other.observables;
        this.firstObservable = other.firstObservable;
        this.initial = other.initial;
        this.stateSize = other.stateSize;
    }

    /** Returns the length of the part which a state keeps between steps. */
    protected final int keptLength() {
        return initial.length;
    }

    @Override
    public final double[] newState() {
        return Arrays.copyOf(initial, stateSize);
    }

    @Override
    public final void start(double[] state, Noise noise) {
        copy(initial, state);
    }

    @Override
    public final void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, initial.length);
    }

    @Override
    public final double severity(double[] state) {
        return state[StateLayout.SEVERITY];
    }

    @Override
    public final List<String> observables() {
        return observables;
    }

    @Override
    public final double observe(double[] state, int index) {
        return state[firstObservable + index];
    }
}
