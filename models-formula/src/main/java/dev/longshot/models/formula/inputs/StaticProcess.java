package dev.longshot.models.formula.inputs;

import dev.longshot.api.Noise;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.state.CompiledProcess;
import dev.longshot.models.formula.state.Frame;
import java.util.List;

/** Draws the inputs, and judges the event by them. */
public class StaticProcess extends CompiledProcess {
    private final Inputs inputs;
    private final Routine judge;

    /** Takes a frame whose event is read. */
    public StaticProcess(Frame frame, Inputs inputs) {
        this(frame, inputs, blank(frame), frame.settle(frame.program()).compile(List.of()));
    }

    private StaticProcess(Frame frame, Inputs inputs, double[] blank, Routine judge) {
        super(frame, blank, frame.layout().size());
        this.inputs = inputs;
        this.judge = judge;
    }

    @Override
    public final boolean step(double[] state, Noise noise) {
        inputs.draw(state, noise);
        complete(state);
        judge.run(state, 0);
        return false;
    }

    @Override
    public final boolean isStatic() {
        return true;
    }

    /** Fills in the variables that follow from the inputs by other means than formulas. */
    protected void complete(double[] state) {}

    private static double[] blank(Frame frame) {
        double[] state = new double[frame.layout().size()];
        state[Frame.SEVERITY] = Double.NEGATIVE_INFINITY;
        return state;
    }
}
