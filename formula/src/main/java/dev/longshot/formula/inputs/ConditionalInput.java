package dev.longshot.formula.inputs;

import dev.longshot.api.InputException;
import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.GaussianMap;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the Gaussians of an input into its values, where its parameters or its count depend on the inputs before it. */
final class ConditionalInput {
    private final RandomInput input;
    private final StateLayout layout;
    private final Variable[] parameters;
    private final boolean differsByElement;
    private final Variable count;
    private final Routine routine;
    private final int memoryLength;

    /** Compiles on a copy of the layout, so that states get no slots for it. */
    ConditionalInput(RandomInput input, StateLayout layout) {
        MemoryLayout memory = layout.memory().copy();
        List<Store> stores = new ArrayList<>();
        for (Term parameter : input.law().dependsOnInputs() ? input.law().parameters() : List.<Term>of()) {
            stores.add(new Store(memory.allocate(parameter.size()), parameter));
        }
        this.input = input;
        this.layout = layout;
        this.parameters = stores.stream().map(Store::target).toArray(Variable[]::new);
        this.differsByElement = input.law().size() != Term.SCALAR;
        this.count = memory.allocate(Term.SCALAR);
        Formula givenCount = input.count();
        stores.add(new Store(count, givenCount == null ? Terms.number(input.elements()) : givenCount.term()));
        this.routine = new RoutineBuilder(memory).store(stores).compile(List.of());
        this.memoryLength = memory.size();
    }

    /** Returns the least length of the memory that the other methods take. */
    int memoryLength() {
        return memoryLength;
    }

    /** Replaces the input's Gaussians by its values. The inputs before it must have theirs. */
    void transform(double[] memory) {
        routine.run(memory, Routine.NO_CHOICE);
        int first = input.values().slot();
        int present = presentElements(memory);
        GaussianMap sampler = null;
        for (int element = 0; element < present; element++) {
            double z = memory[first + element];
            if (!input.law().dependsOnInputs()) {
                memory[first + element] = input.law().transform(element).applyAsDouble(z);
            } else {
                sampler = sampler == null || differsByElement
                        ? distribution(memory, element).sampler()
                        : sampler;
                memory[first + element] = sampler.valueAt(z);
            }
        }
        Arrays.fill(memory, first + present, first + input.elements(), 0);
    }

    /** Returns the distribution of an element, given the values of the inputs before it. */
    Distribution given(double[] values, int element) {
        double[] memory = Arrays.copyOf(values, memoryLength);
        routine.run(memory, Routine.NO_CHOICE);
        return distribution(memory, element);
    }

    private Distribution distribution(double[] memory, int element) {
        double[] values = new double[parameters.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = memory[parameters[i].slot() + (parameters[i].isVector() ? element : 0)];
        }
        try {
            return input.law().withParameters(values);
        } catch (InputException invalid) {
            throw failure(
                    invalid, memory, "Keep the parameter in its range with max() or min(), or truncate those inputs.");
        }
    }

    private int presentElements(double[] memory) {
        double present = memory[count.slot()];
        Formula given = input.count();
        if (given != null && (present != Math.rint(present) || present < 0 || present > input.elements())) {
            throw failure(
                    given.source()
                            .error("must be a whole number from 0 to " + input.elements() + ", not "
                                    + NumberText.of(present) + "."),
                    memory,
                    present > input.elements()
                            ? "Give '" + input.name() + (differsByElement ? "' longer lists." : "' a larger max-size.")
                            : "Use a count, such as a Poisson input.");
        }
        return (int) present;
    }

    private EvaluationException failure(InputException cause, double[] memory, String cure) {
        String earlier = layout.describe(
                memory, StateLayout.FIRST_VARIABLE, input.values().slot());
        return new EvaluationException(cause.getMessage() + "\nThat is so for " + earlier + ". " + cure);
    }
}
