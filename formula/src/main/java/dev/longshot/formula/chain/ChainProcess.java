package dev.longshot.formula.chain;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.formula.state.CompiledProcess;
import dev.longshot.formula.state.StateLayout;
import java.util.function.DoubleConsumer;

/** A compiled chain, with its change of measure. */
sealed class ChainProcess extends CompiledProcess implements ChangeOfMeasure<double[]>
        permits ListedChainProcess, TimeVaryingProcess {
    private final ChainStep step;

    ChainProcess(StateLayout layout, double[] start, int stateSize, ChainStep step) {
        super(layout, start, stateSize);
        this.step = step;
    }

    ChainProcess(ChainProcess other) {
        super(other);
        this.step = other.step;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        return step.take(state, noise, null);
    }

    @Override
    public boolean tiltedStep(double[] state, Noise noise, DoubleConsumer logRatio) {
        return step.take(state, noise, logRatio);
    }
}
