package dev.longshot.formula.sde;

import dev.longshot.api.Noise;
import dev.longshot.formula.state.CompiledProcess;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term.Variable;

/**
 * A process whose step is two steps of another. It draws the Gaussians of the whole step first, and then those of the
 * Brownian bridge that divides it. Its severity is the higher of the two, so that no crossing in the middle is lost. For
 * a steady state it is that of the second, since the higher would count too much time.
 */
final class HalfStepPairs extends CompiledProcess {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final SdeProcess halves;
    private final double threshold;
    private final boolean readsMiddle;
    private final int first;
    private final int count;

    /** The Gaussians of the second half wait from this slot on, after the state that one half needs. */
    private final int waiting;

    HalfStepPairs(
            StateLayout layout,
            double[] start,
            Variable gaussians,
            SdeProcess halves,
            double threshold,
            boolean readsMiddle) {
        super(layout, start, layout.memory().size() + gaussians.size());
        this.halves = halves;
        this.threshold = threshold;
        this.readsMiddle = readsMiddle;
        this.first = gaussians.slot();
        this.count = gaussians.size();
        this.waiting = layout.memory().size();
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        noise.gaussians(state, waiting, waiting + count);
        for (int i = 0; i < count; i++) {
            double bridge = noise.gaussian();
            state[first + i] = ROOT_HALF * (state[waiting + i] + bridge);
            state[waiting + i] = ROOT_HALF * (state[waiting + i] - bridge);
        }
        // The formulas may not be defined beyond the event.
        if (!halves.advance(state) || (readsMiddle && state[StateLayout.SEVERITY] >= threshold)) {
            return false;
        }
        double inMiddle = readsMiddle ? state[StateLayout.SEVERITY] : Double.NEGATIVE_INFINITY;
        System.arraycopy(state, waiting, state, first, count);
        boolean goesOn = halves.advance(state);
        state[StateLayout.SEVERITY] = Math.max(inMiddle, state[StateLayout.SEVERITY]);
        return goesOn;
    }
}
