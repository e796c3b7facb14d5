package dev.longshot.formula;

import dev.longshot.api.Model;
import dev.longshot.formula.distribution.CorrelationMatrix;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.GaussianCopula;
import dev.longshot.formula.inputs.RandomInputs;
import dev.longshot.formula.inputs.StaticProcess;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Builds a static model: random inputs, outputs if any, and an event stated in them. */
public final class StaticModelBuilder extends ModelBuilder {
    private final List<RandomInputs.Marginal> marginals = new ArrayList<>();
    private GaussianCopula copula = GaussianCopula.INDEPENDENT;
    private int inputCount;
    private int outputCount;

    /** Takes the key to blame for an error in the model as a whole. */
    public StaticModelBuilder(String key) {
        super(key);
    }

    /**
     * Adds an input, before any output. Give inputs of the same distribution the same object, so that they share its
     * table of quantiles.
     *
     * @param size the number of elements, or {@link Term#SCALAR}
     */
    public Variable input(String name, Distribution distribution, int size) {
        if (outputCount > 0) {
            throw new IllegalStateException("the inputs come before the outputs");
        }
        Variable input = addVariable(name, size);
        marginals.add(new RandomInputs.Marginal(input, distribution));
        inputCount += Math.max(1, size);
        return input;
    }

    /** Correlates the Gaussians behind the inputs. */
    public void correlate(CorrelationMatrix correlations) {
        requireUnbuilt();
        copula = correlations.toCopula(layout()::nameOf);
    }

    /** Adds a scalar that an {@link OutputFunction} computes. */
    public Variable output(String name) {
        Variable output = addVariable(name, Term.SCALAR);
        outputCount++;
        return output;
    }

    /** Returns all the inputs so far as one vector, in their order. */
    public Variable inputs() {
        return new Variable(StateLayout.FIRST_VARIABLE, inputCount);
    }

    /** Lists the values of the inputs, like "a = 1, z[1] = 0.5". */
    public String describeInputs(double[] values) {
        double[] state = new double[StateLayout.FIRST_VARIABLE + inputCount];
        System.arraycopy(values, 0, state, StateLayout.FIRST_VARIABLE, inputCount);
        return layout().describe(state, StateLayout.FIRST_VARIABLE, state.length);
    }

    /** Compiles a model that has no outputs. */
    @Override
    public Model<double[]> build() {
        if (outputCount > 0) {
            throw new IllegalStateException("a model with outputs needs an OutputFunction");
        }
        return compile(StaticProcess::new);
    }

    /** Compiles a model with outputs. Its process is a costly call, and closes the function when it is closed. */
    public Model<double[]> build(OutputFunction function) {
        return compile((formulas, inputs) -> new ProcessWithOutputs(formulas, inputs, function));
    }

    private Model<double[]> compile(BiFunction<StateFormulas, RandomInputs, StaticProcess> newProcess) {
        RandomInputs inputs = new RandomInputs(inputs(), marginals, copula);
        StateFormulas formulas = finishState(null, inputs::writeMedians);
        return Model.of(newProcess.apply(formulas, inputs), formulas.threshold());
    }
}
