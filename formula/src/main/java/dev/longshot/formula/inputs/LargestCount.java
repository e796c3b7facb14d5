package dev.longshot.formula.inputs;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * Finds how much room a vector of random size needs, from its count at extreme inputs. It need not be certain, since a count
 * that exceeds the room is an error.
 */
public final class LargestCount {
    /** The room suffices out to this Gaussian, whose tail is 6e-39. More would slow every run for the sake of few. */
    private static final double FAR = 13;

    /** A count that stays this small out to the end of the doubles gets room for all its values. */
    private static final int FEW = 400;

    private static final double FARTHEST = 38.5;

    private final List<RandomInput> inputs;
    private final InputTransforms transforms;
    private final Variable result;
    private final Routine routine;
    private final int memoryLength;

    private LargestCount(Formula count, List<RandomInput> inputs, StateLayout layout) {
        MemoryLayout memory = layout.memory().copy();
        this.inputs = inputs;
        this.transforms = new InputTransforms(inputs, layout);
        this.result = memory.allocate(Term.SCALAR);
        this.routine = new RoutineBuilder(memory)
                .store(List.of(new Store(result, count.term())))
                .compile(List.of());
        this.memoryLength = memory.size();
    }

    /** Takes all the inputs so far. The result is at least 1, and may be infinite. */
    public static double of(Formula count, List<RandomInput> inputs, StateLayout layout) {
        LargestCount search = new LargestCount(count, inputs, layout);
        double far = search.within(FAR);
        double farthest = far <= FEW ? search.within(FARTHEST) : far;
        return Math.ceil(farthest <= FEW ? Math.max(far, farthest) : far);
    }

    /** Moves each input alone to this distance, and then all together, each to the side that raises the count. */
    private double within(double distance) {
        double[] sides = new double[inputs.size()];
        double largest = countAt(sides, 0);
        for (int i = 0; i < sides.length; i++) {
            double[] alone = new double[sides.length];
            alone[i] = 1;
            double above = countAt(alone, distance);
            double below = countAt(alone, -distance);
            sides[i] = Double.compare(above, below);
            largest = Math.max(largest, Math.max(above, below));
        }
        long moved = Arrays.stream(sides).filter(side -> side != 0).count();
        return Math.max(1, Math.max(largest, countAt(sides, distance / Math.sqrt(Math.max(1.0, (double) moved)))));
    }

    /** Comes nearer to the medians for as long as an input is undefined. */
    private double countAt(double[] direction, double distance) {
        double[] memory = new double[memoryLength];
        for (int i = 0; i < direction.length; i++) {
            int first = inputs.get(i).values().slot();
            Arrays.fill(memory, first, first + inputs.get(i).elements(), direction[i] * distance);
        }
        try {
            transforms.apply(memory);
        } catch (EvaluationException undefined) {
            return Math.abs(distance) < 1 ? 0 : countAt(direction, 0.8 * distance);
        }
        routine.run(memory, Routine.NO_CHOICE);
        return memory[result.slot()] > 0 ? memory[result.slot()] : 0;
    }
}
