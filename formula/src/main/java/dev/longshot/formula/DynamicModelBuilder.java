package dev.longshot.formula;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a model whose scalar variables change in time, from fixed start values, until a stop or a horizon. */
public abstract class DynamicModelBuilder extends ModelBuilder {
    /** The name of the clock, which no variable or definition may have. */
    public static final String CLOCK_NAME = StateLayout.CLOCK_NAME;

    private final List<Store> startValues = new ArrayList<>();
    private @Nullable Formula stop;
    private double horizon = Double.POSITIVE_INFINITY;
    private Measure measure = Measure.PROBABILITY;

    DynamicModelBuilder(String key) {
        super(key);
        takeName(CLOCK_NAME);
    }

    /** Adds a variable, which is also an observable. It starts at 0, unless {@link #start} says otherwise. */
    public final Variable variable(String name) {
        Variable variable = addVariable(name, Term.SCALAR);
        startValues.add(new Store(variable, Terms.number(0)));
        return variable;
    }

    /** Sets the value of a variable at the start of every path. */
    public final void start(Variable variable, double value) {
        requireUnbuilt();
        startValues.set(indexOf(variable), new Store(variable, Terms.number(value)));
    }

    /** Returns the time. It is the observable {@code time} if there is a horizon, or if any formula depends on it. */
    public final Term clock() {
        return layout().clock();
    }

    /** Sets the condition that ends a path. Where the event holds too, the event counts. */
    public final void stop(Formula condition) {
        requireUnbuilt();
        stop = condition.requireCondition();
    }

    /** Sets the time at which a path ends. */
    public final void horizon(double time) {
        requireUnbuilt();
        if (!(time > 0)) {
            throw new IllegalArgumentException("a horizon must be above 0, not " + time);
        }
        horizon = time;
    }

    /** Sets what is asked about the event. A long-run measure allows no stop or horizon. */
    public final void measure(Measure asked) {
        requireUnbuilt();
        measure = asked;
    }

    @Override
    public final Model<double[]> build() {
        if (measure.isLongRun() && hasStopOrHorizon()) {
            throw new IllegalStateException("a long-run measure allows no stop or horizon");
        }
        StateFormulas formulas = finishState(stop, this::writeStartValues);
        StochasticProcess<double[]> process = compile(formulas, startValues, horizon);
        if (measure.isLongRun() && process.observables().contains(CLOCK_NAME)) {
            throw new InputException(
                    "model.measure",
                    "needs the same law at all times, and a formula reads the time. Remove the time from it,"
                            + " or ask for a probability within a horizon.");
        }
        return switch (measure) {
            case PROBABILITY -> Model.of(process, formulas.threshold());
            case STEADY_STATE -> Model.steadyState(process, formulas.threshold());
            case MEAN_TIME -> Model.meanTime(process, formulas.threshold());
        };
    }

    /** Compiles the process, with an infinite horizon if there is none. */
    abstract StochasticProcess<double[]> compile(StateFormulas formulas, List<Store> startValues, double horizon);

    final Measure measure() {
        return measure;
    }

    final boolean hasStopOrHorizon() {
        return stop != null || Double.isFinite(horizon);
    }

    /** Returns the position of a variable among those that were added. */
    final int indexOf(Variable variable) {
        int index = variable.slot() - StateLayout.FIRST_VARIABLE;
        if (variable.isVector() || index < 0 || index >= startValues.size()) {
            throw new IllegalArgumentException(variable + " is not a variable of this model");
        }
        return index;
    }

    private void writeStartValues(double[] state) {
        for (Store start : startValues) {
            state[start.target().slot()] = ((Constant) start.value()).value();
        }
    }
}
