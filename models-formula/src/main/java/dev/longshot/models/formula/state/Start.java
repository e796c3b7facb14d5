package dev.longshot.models.formula.state;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where every path of a dynamic model begins. */
public final class Start {
    private Start() {}

    /** Works it out from the first values of the variables. Call it when all that a state keeps is allocated. */
    public static double[] of(Frame frame, List<Assignment> firstValues) {
        int kept = frame.layout().size();
        Routine routine = frame.settle(frame.program().assign(firstValues)).compile(List.of(frame.stop()));
        double[] memory = new double[frame.layout().size()];
        if (routine.run(memory, 0) != 0
                && memory[Frame.SEVERITY] < frame.event().threshold()) {
            throw frame.invalidStop("holds at the start, so no path moves. Start one step away from it, or end paths"
                    + " with horizon.");
        }
        return Arrays.copyOf(memory, kept);
    }

    /** Returns what writes the first values, which are constants, into a memory. */
    public static Consumer<double[]> filling(Supplier<List<Assignment>> firstValues) {
        return memory -> firstValues
                .get()
                .forEach(first -> memory[first.target().slot()] = ((Term.Constant) first.value()).value());
    }
}
