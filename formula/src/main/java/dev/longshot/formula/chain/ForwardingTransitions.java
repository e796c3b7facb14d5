package dev.longshot.formula.chain;

import dev.longshot.api.Transitions;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/** Lists the transitions of a compiled chain, for subclasses that change what is listed. */
class ForwardingTransitions implements Transitions<double[]> {
    private final Transitions<double[]> compiled;

    ForwardingTransitions(Transitions<double[]> compiled) {
        this.compiled = compiled;
    }

    /** Returns the key of a state as a value that can be compared, in which 0 has one sign. */
    final DoubleBuffer comparableKey(double[] state) {
        double[] key = key(state);
        Arrays.setAll(key, i -> key[i] + 0.0);
        return DoubleBuffer.wrap(key);
    }

    @Override
    public List<String> transitionNames() {
        return compiled.transitionNames();
    }

    @Override
    public void rates(double[] state, double[] rates) {
        compiled.rates(state, rates);
    }

    @Override
    public boolean jump(double[] state, int transition, double time) {
        return compiled.jump(state, transition, time);
    }

    @Override
    public final double[] key(double[] state) {
        return compiled.key(state);
    }

    @Override
    public final void restore(double[] state, double[] key) {
        compiled.restore(state, key);
    }

    @Override
    public final double horizon() {
        return compiled.horizon();
    }

    @Override
    public final boolean isDiscreteTime() {
        return compiled.isDiscreteTime();
    }
}
