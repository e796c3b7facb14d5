package dev.longshot.models.formula.state;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;

/** A process whose state is the array that a {@link Frame} plans. Each step leaves the severity in it. */
public abstract class CompiledProcess implements StochasticProcess<double[]> {
    private final List<String> observables;
    private final int firstObservable;
    private final double[] initial;
    private final int stateSize;

    /**
     * Takes a frame whose formulas are all read.
     *
     * @param initial the start of every path; its length is that of the part which a state keeps between steps
     * @param stateSize the length of a state, with its scratch space
     */
    protected CompiledProcess(Frame frame, double[] initial, int stateSize) {
        this.observables = frame.finish();
        this.firstObservable = frame.firstObservable();
        this.initial = initial;
        this.stateSize = stateSize;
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
        return state[Frame.SEVERITY];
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
