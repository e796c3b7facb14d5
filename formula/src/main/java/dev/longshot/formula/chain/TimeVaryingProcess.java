package dev.longshot.formula.chain;

import dev.longshot.api.EventBranches;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.api.Transitions;
import dev.longshot.formula.state.StateLayout;

/** A compiled chain whose rates or guards read the clock. */
final class TimeVaryingProcess extends ChainProcess implements TimeVaryingChain<double[]>, EventBranches<double[]> {
    private final ListedChainProcess listed;
    private final ThinnedStep step;
    private final ThreadLocal<double[]> workspaces;
    private final Transitions<double[]> transitions;

    /** Takes the chain as it would be listed if its rates were fixed, and the length of the memory that the step needs. */
    TimeVaryingProcess(ListedChainProcess listed, ThinnedStep step, int memoryLength) {
        super(listed);
        this.listed = listed;
        this.step = step;
        this.workspaces = ThreadLocal.withInitial(() -> new double[memoryLength]);
        this.transitions = new ForwardingTransitions(listed) {
            @Override
            public boolean jump(double[] state, int transition, double time) {
                double[] memory = inWorkspace(state);
                boolean goesOn = step.jump(memory, transition, time);
                copy(memory, state);
                return goesOn;
            }
        };
    }

    @Override
    public Transitions<double[]> transitions() {
        return transitions;
    }

    @Override
    public double boundRates(double[] state, double[] bounds) {
        return step.boundRates(inWorkspace(state), bounds);
    }

    @Override
    public void integrateRates(double[] state, double[] integrals) {
        step.integrateRates(inWorkspace(state), integrals);
    }

    /** Where time alone changes the severity, a state keeps the greatest since its last step, which no branch shows. */
    @Override
    public double[] branchSeverities(double[] state) {
        return step.timed().crossings() == null
                ? listed.branchSeverities(state)
                : new double[] {state[StateLayout.SEVERITY]};
    }

    private double[] inWorkspace(double[] state) {
        double[] memory = workspaces.get();
        copy(state, memory);
        return memory;
    }
}
