package dev.longshot.formula;

import dev.longshot.api.CostlyCall;
import dev.longshot.api.Noise;
import dev.longshot.formula.inputs.RandomInputs;
import dev.longshot.formula.inputs.StaticProcess;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import java.util.Arrays;
import java.util.Optional;

/** A static process whose event is stated in what an {@link OutputFunction} makes of the inputs. */
final class ProcessWithOutputs extends StaticProcess implements CostlyCall<double[]>, AutoCloseable {
    private final OutputFunction function;
    private final int[] argumentSlots;
    private final int firstOutput;

    ProcessWithOutputs(StateFormulas formulas, RandomInputs inputs, OutputFunction function, int[] argumentSlots) {
        super(formulas, inputs);
        this.argumentSlots = argumentSlots;
        this.function = function;
        this.firstOutput = StateLayout.FIRST_VARIABLE + inputNames().size();
    }

    /** A run takes the step in its parts. This is for the contract checks, and for a program that steps it by itself. */
    @Override
    public boolean step(double[] state, Noise noise) {
        double[] inputs = drawInputs(state, noise);
        for (int retriesLeft = retries(); ; retriesLeft--) {
            double[] outputs;
            try {
                outputs = call(inputs);
            } catch (EvaluationException failure) {
                if (retriesLeft > 0) {
                    continue;
                } else if (applyFailure(state)) {
                    return false;
                }
                throw failure;
            }
            applyOutputs(state, outputs);
            return false;
        }
    }

    @Override
    public double[] drawInputs(double[] state, Noise noise) {
        draw(state, noise);
        return Arrays.stream(argumentSlots).mapToDouble(slot -> state[slot]).toArray();
    }

    @Override
    public double[] call(double[] inputs) {
        return function.call(inputs);
    }

    @Override
    public void applyOutputs(double[] state, double[] outputs) {
        System.arraycopy(outputs, 0, state, firstOutput, outputs.length);
        refresh(state);
    }

    @Override
    public int retries() {
        return function.retries();
    }

    /** The outputs and the definitions become NaN, which no call can give. */
    @Override
    public boolean applyFailure(double[] state) {
        OutputFunction.OnFailure choice = function.onFailure();
        Arrays.fill(
                state, firstOutput, StateLayout.FIRST_VARIABLE + observables().size(), Double.NaN);
        state[StateLayout.SEVERITY] =
                choice == OutputFunction.OnFailure.EVENT ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return choice != OutputFunction.OnFailure.STOP;
    }

    @Override
    public boolean hasFailed(double[] state) {
        return Double.isNaN(state[firstOutput]);
    }

    @Override
    public double[] branchSeverities(double[] state) {
        if (!hasFailed(state)) {
            return super.branchSeverities(state);
        }
        double[] severities = new double[branchCount()];
        Arrays.fill(severities, severity(state));
        return severities;
    }

    @Override
    public Optional<String> fingerprint() {
        return function.fingerprint();
    }

    @Override
    public void close() {
        function.close();
    }
}
