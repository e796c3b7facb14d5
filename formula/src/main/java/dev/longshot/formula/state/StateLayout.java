package dev.longshot.formula.state;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Checked;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Says which slot of a model's state holds what, and describes states in error messages.
 *
 * <p>A state is an array: the severity, the clock, the variables, the definitions, then whatever the kind of model
 * adds, and scratch space. They must be added in that order.
 */
public final class StateLayout {
    public static final int SEVERITY = 0;
    public static final int TIME = 1;
    public static final int FIRST_VARIABLE = 2;

    public static final String CLOCK_NAME = "time";

    /** The most values that a message lists. */
    public static final int MAX_SHOWN = 100;

    private final MemoryLayout memory;
    private final Variable severity;
    private final Variable clock;

    /** The name of each slot from {@link #TIME} to the last definition. */
    private final List<String> names = new ArrayList<>(List.of(CLOCK_NAME));

    private int definitionCount;
    private boolean isClockObservable;

    /** Takes the key to blame if the state grows too large. */
    public StateLayout(String key) {
        this.memory = new MemoryLayout(key);
        this.severity = memory.allocate(Term.SCALAR);
        this.clock = memory.allocate(Term.SCALAR);
    }

    public MemoryLayout memory() {
        return memory;
    }

    public Variable clock() {
        return clock;
    }

    /** Adds a scalar or vector variable. Each of its elements is an observable. */
    public Variable addVariable(String name, int size) {
        if (size == Term.SCALAR) {
            names.add(name);
        }
        for (int element = 1; element <= size; element++) {
            names.add(name + "[" + element + "]");
        }
        return memory.allocate(size);
    }

    /** Makes the clock an observable. The model must then advance it. */
    public void makeClockObservable() {
        isClockObservable = true;
    }

    /** Returns the term of a formula, made to end the run and show the state if it is ever NaN. */
    public Term checked(Formula formula) {
        if (formula.term() instanceof Constant constant && !Double.isNaN(constant.value())) {
            return constant;
        }
        return new Checked(formula.term(), (state, unused) -> formula.source().notANumber(describe(state)));
    }

    /** Lists the variables, and the definitions that are NaN. */
    public String describe(double[] state) {
        int end = observedEnd();
        int firstDefinition = end - definitionCount;
        StringJoiner undefined = new StringJoiner(", ", ", where ", "").setEmptyValue("");
        IntStream.range(firstDefinition, end)
                .filter(slot -> Double.isNaN(state[slot]))
                .limit(MAX_SHOWN)
                .forEach(slot -> undefined.add(nameOf(slot) + " = NaN"));
        return describe(state, firstObservable(), firstDefinition) + undefined;
    }

    /** Lists the observables in a range of slots, like "a = 1, z[1] = 0.5"; {@code to} is excluded. */
    public String describe(double[] state, int from, int to) {
        StringJoiner values = new StringJoiner(", ");
        for (int slot = from; slot < Math.min(to, from + MAX_SHOWN); slot++) {
            values.add(nameOf(slot) + " = " + NumberText.of(state[slot]));
        }
        return values + (to - from > MAX_SHOWN ? " and " + (to - from - MAX_SHOWN) + " more" : "");
    }

    public String nameOf(int slot) {
        return names.get(slot - TIME);
    }

    /** Returns the slot after the last definition. */
    public int observedEnd() {
        return TIME + names.size();
    }

    Variable severity() {
        return severity;
    }

    Variable addDefinition(String name) {
        definitionCount++;
        return addVariable(name, Term.SCALAR);
    }

    List<String> observables() {
        return List.copyOf(names.subList(firstObservable() - TIME, names.size()));
    }

    int firstObservable() {
        return isClockObservable ? TIME : FIRST_VARIABLE;
    }
}
