package dev.longshot.formula;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of model is built from: definitions and an event. A builder builds one model, and serves one thread.
 *
 * <p>A mistake that a user can make gives an {@link InputException} at the key or the formula that the caller supplied.
 * A mistake that only the caller can make gives an {@link IllegalArgumentException} or an
 * {@link IllegalStateException}. Such mistakes include a name that is given twice, and any change once the model is
 * built. So a reader checks the names that a user chose before it passes them on.
 */
public abstract class ModelBuilder {
    private final StateLayout layout;
    private final Map<String, Term> definitions = new LinkedHashMap<>();
    private final Set<String> takenNames = new HashSet<>();
    private @Nullable Formula event;
    private boolean isBuilt;

    ModelBuilder(String key) {
        this.layout = new StateLayout(key);
    }

    /** Makes a scalar an observable. It is computed once for each state, however many formulas share this very term. */
    public final void define(String name, Term value) {
        if (value.isVector()) {
            throw new IllegalArgumentException(name + " must be a scalar");
        }
        takeName(name);
        definitions.put(name, value);
    }

    /** Sets the rare event, from which the severity and the threshold are derived. */
    public final void event(Formula condition) {
        requireUnbuilt();
        event = condition.requireCondition();
    }

    /** Replaces the event by its opposite. */
    public final void negateEvent() {
        Formula given = Objects.requireNonNull(event, "a model needs an event");
        event(new Formula(given.source(), Logic.not(given.term())));
    }

    /** Names the scalar variable or the element in a slot. */
    public final String nameOf(int slot) {
        return layout.nameOf(slot);
    }

    /** Compiles the model. */
    public abstract Model<double[]> build();

    final StateLayout layout() {
        return layout;
    }

    /** Adds a scalar or vector variable under a name that nothing else has. */
    final Variable addVariable(String name, int size) {
        takeName(name);
        return layout.addVariable(name, size);
    }

    /** Reserves a name, since observables are told apart by their names alone. */
    final void takeName(String name) {
        requireUnbuilt();
        if (!takenNames.add(name)) {
            throw new IllegalArgumentException("the name '" + name + "' is taken already");
        }
    }

    final void requireUnbuilt() {
        if (isBuilt) {
            throw new IllegalStateException("the model is built already");
        }
    }

    /** Ends the adding of variables, and returns the formulas that are computed from them. */
    final StateFormulas finishState(@Nullable Formula stop, Consumer<double[]> typicalValues) {
        requireUnbuilt();
        if (event == null) {
            throw new IllegalStateException("a model needs an event");
        }
        isBuilt = true;
        return new StateFormulas(layout, definitions, event, stop, typicalValues);
    }
}
