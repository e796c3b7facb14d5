package dev.longshot.formula.chain;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Transitions;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.state.BranchSeverities;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import java.util.Arrays;
import java.util.List;

/** A compiled chain that lists its transitions. The list is right by itself only if nothing depends on the clock. */
final class ListedChainProcess extends ChainProcess implements Transitions<double[]>, EventBranches<double[]> {
    private final List<String> names;
    private final ChainTiming timing;
    private final int variableCount;
    private final int keptLength;
    private final Parts parts;
    private final ThreadLocal<double[]> workspaces;

    /**
     * The compiled code of the chain.
     *
     * @param refresh computes the definitions and the severity from the variables
     * @param length that of the memory that this code needs
     */
    record Parts(TransitionSelector selector, Routine jump, Routine refresh, BranchSeverities branches, int length) {}

    ListedChainProcess(ChainProcess chain, List<String> names, ChainTiming timing, int variableCount, Parts parts) {
        super(chain);
        this.names = names;
        this.timing = timing;
        this.variableCount = variableCount;
        this.keptLength = keptLength();
        this.parts = parts;
        this.workspaces = ThreadLocal.withInitial(() -> new double[parts.length()]);
    }

    @Override
    public List<String> transitionNames() {
        return names;
    }

    @Override
    public void rates(double[] state, double[] rates) {
        parts.selector().rates(withRoom(state), rates);
    }

    @Override
    public boolean jump(double[] state, int transition, double time) {
        state[StateLayout.TIME] = time;
        return run(parts.jump(), state, transition) == StateFormulas.PATH_GOES_ON;
    }

    @Override
    public double[] key(double[] state) {
        return Arrays.copyOfRange(state, StateLayout.FIRST_VARIABLE, StateLayout.FIRST_VARIABLE + variableCount);
    }

    @Override
    public void restore(double[] state, double[] key) {
        state[StateLayout.TIME] = 0;
        System.arraycopy(key, 0, state, StateLayout.FIRST_VARIABLE, variableCount);
        run(parts.refresh(), state, Routine.NO_CHOICE);
    }

    @Override
    public double horizon() {
        return timing.horizon();
    }

    @Override
    public boolean isDiscreteTime() {
        return timing.isDiscrete();
    }

    /** Says whether the condition that ends a path holds. */
    boolean hasStopped(double[] state) {
        return run(parts.refresh(), state, Routine.NO_CHOICE) != StateFormulas.PATH_GOES_ON;
    }

    @Override
    public double[] branchSeverities(double[] state) {
        return parts.branches().of(state);
    }

    @SuppressWarnings("ReferenceEquality")
    private int run(Routine routine, double[] state, int choice) {
        double[] memory = withRoom(state);
        int conditions = routine.run(memory, choice);
        if (memory != state) {
            System.arraycopy(memory, 0, state, 0, keptLength);
        }
        return conditions;
    }

    /** Returns the state itself if it has the scratch space, and else a copy that has. */
    private double[] withRoom(double[] state) {
        if (state.length >= parts.length()) {
            return state;
        }
        double[] workspace = workspaces.get();
        System.arraycopy(state, 0, workspace, 0, keptLength);
        return workspace;
    }
}
