package dev.longshot.formula.inputs;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;

import dev.longshot.api.EventBranches;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.state.BranchSeverities;
import dev.longshot.formula.state.CompiledProcess;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import java.util.List;

/** Draws the inputs in its one step, and computes the severity from them. */
public class StaticProcess extends CompiledProcess implements NamedInputs<double[]>, EventBranches<double[]> {
    private final RandomInputs inputs;
    private final BranchSeverities branches;
    private final Routine refresh;

    public StaticProcess(StateFormulas formulas, RandomInputs inputs) {
        // The order matters: compiling adds scratch space, which the initial state must leave out.
        this(
                formulas.layout(),
                inputs,
                formulas.branches(),
                initialState(formulas.layout()),
                formulas.refresh(formulas.newRoutine()).compile(List.of()));
    }

    private StaticProcess(
            StateLayout layout, RandomInputs inputs, BranchSeverities branches, double[] initial, Routine refresh) {
        super(layout, initial, layout.memory().size());
        this.inputs = inputs;
        this.branches = branches;
        this.refresh = refresh;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        draw(state, noise);
        refresh(state);
        return false;
    }

    @Override
    public final boolean isStatic() {
        return true;
    }

    @Override
    public final List<String> inputNames() {
        return observables().subList(0, inputs.count());
    }

    @Override
    public final double inputValue(double[] state, int input) {
        return observe(state, input);
    }

    @Override
    public final double[] jumps(int input) {
        return inputs.jumps(input);
    }

    @Override
    public final double[] inputGradient(double[] drawGradient) {
        return inputs.inputGradient(drawGradient);
    }

    @Override
    public final List<Law> laws(int most) {
        return inputs.laws(most);
    }

    @Override
    public final List<String> inputNotes() {
        return inputs.notes();
    }

    @Override
    public double[] branchSeverities(double[] state) {
        return branches.of(state);
    }

    protected final void draw(double[] state, Noise noise) {
        inputs.draw(state, noise);
    }

    /** Computes the definitions and the severity from the variables. */
    protected final void refresh(double[] state) {
        refresh.run(state, NO_CHOICE);
    }

    protected final int branchCount() {
        return branches.count();
    }

    private static double[] initialState(StateLayout layout) {
        double[] state = new double[layout.memory().size()];
        state[StateLayout.SEVERITY] = Double.NEGATIVE_INFINITY;
        return state;
    }
}
