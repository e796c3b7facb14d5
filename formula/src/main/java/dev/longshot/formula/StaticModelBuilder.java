package dev.longshot.formula;

import dev.longshot.api.Model;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.inputs.InputLaw;
import dev.longshot.formula.inputs.LargestCount;
import dev.longshot.formula.inputs.RandomInput;
import dev.longshot.formula.inputs.RandomInputs;
import dev.longshot.formula.inputs.StaticProcess;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a static model: random inputs, outputs if any, and an event stated in them. */
public final class StaticModelBuilder extends ModelBuilder {
    private final NavigableMap<Integer, RandomInput> inputs = new TreeMap<>();
    private RandomInputs.Dependence dependence = RandomInputs.Dependence.NONE;
    private @Nullable List<Variable> arguments;
    private int inputCount;
    private int outputCount;

    /** Takes the key to blame for an error in the model as a whole. */
    public StaticModelBuilder(String key) {
        super(key);
    }

    /**
     * Adds an input, after those that it depends on and before any output.
     *
     * @param size the number of elements, or {@link Term#SCALAR}
     * @param count how many of them are present, if that is random
     */
    public Variable input(String name, InputLaw law, int size, @Nullable Formula count) {
        if (outputCount > 0) {
            throw new IllegalStateException("the inputs come before the outputs");
        }
        Variable input = addVariable(name, size);
        inputs.put(input.slot(), new RandomInput(name, input, law, count));
        inputCount += Math.max(1, size);
        return input;
    }

    /** Returns how many elements a vector needs whose count is this formula of the inputs so far. */
    public double roomFor(Formula count) {
        return LargestCount.of(count, List.copyOf(inputs.values()), layout());
    }

    /** Returns the distribution of a scalar input or an element, unless that depends on other inputs. */
    public Optional<Distribution> distributionOf(Variable scalar) {
        return Objects.requireNonNull(inputs.floorEntry(scalar.slot()))
                .getValue()
                .distributionIn(scalar.slot());
    }

    /** Makes the Gaussians behind the inputs depend on each other. */
    public void correlate(RandomInputs.Dependence ofGaussians) {
        requireUnbuilt();
        dependence = ofGaussians;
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

    /** Sets the order in which an {@link OutputFunction} gets the inputs. By default it is the order of adding. */
    public void orderArguments(List<Variable> allInputs) {
        requireUnbuilt();
        arguments = List.copyOf(allInputs);
    }

    /** Lists the arguments of an {@link OutputFunction}, like "a = 1, z[1] = 0.5". */
    public String describeInputs(double[] values) {
        double[] state = new double[StateLayout.FIRST_VARIABLE + inputCount];
        int[] slots = argumentSlots();
        IntStream.range(0, inputCount).forEach(i -> state[slots[i]] = values[i]);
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
        return compile((formulas, all) -> new ProcessWithOutputs(formulas, all, function, argumentSlots()));
    }

    /** Compiles a model with outputs that are not costly, and are cheaper still in batches. It closes the function likewise. */
    public Model<double[]> buildBatched(BatchFunction function) {
        return compile((formulas, all) -> new ProcessWithBatches(formulas, all, function, argumentSlots()));
    }

    private int[] argumentSlots() {
        return (arguments == null ? List.of(inputs()) : arguments)
                .stream()
                        .flatMapToInt(input -> IntStream.range(input.slot(), input.slot() + Math.max(1, input.size())))
                        .toArray();
    }

    private Model<double[]> compile(BiFunction<StateFormulas, RandomInputs, StaticProcess> newProcess) {
        RandomInputs all = new RandomInputs(inputs, dependence, layout());
        StateFormulas formulas = finishState(null, all::writeMedians);
        return Model.of(newProcess.apply(formulas, all), formulas.threshold());
    }
}
