package dev.longshot.models.formula.state;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Routine;
import java.util.Arrays;
import java.util.List;

/** Where every path of a dynamic model begins. */
public final class Start {
    private final double[] state;
    private final boolean isStopped;

    /** Works it out from the first values of the variables. Call it when all that a state keeps is allocated. */
    public Start(Frame frame, List<Assignment> firstValues) {
        int kept = frame.layout().size();
        Routine routine = frame.settle(frame.program().assign(firstValues)).compile(List.of(frame.stop()));
        double[] memory = new double[frame.layout().size()];
        isStopped = routine.run(memory, 0) != 0;
        state = Arrays.copyOf(memory, kept);
    }

    public double[] state() {
        return state.clone();
    }

    /** Says whether the condition to stop holds already, so that no path moves. */
    public boolean isStopped() {
        return isStopped;
    }
}
