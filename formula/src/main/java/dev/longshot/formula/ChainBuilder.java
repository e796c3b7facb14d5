package dev.longshot.formula;

import dev.longshot.api.InputException;
import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.chain.ChainCompiler;
import dev.longshot.formula.chain.ChainTiming;
import dev.longshot.formula.chain.Choices;
import dev.longshot.formula.chain.GuardedTransition;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds a Markov chain from guarded transitions, which are also called guarded commands. A path also ends in a state
 * where no transition is enabled, unless a phase has still to end.
 *
 * <p>This queue runs in continuous time. It starts empty, and the event is that it fills by time 10:
 *
 * <pre>{@code
 * FormulaSource line = new FormulaSource("queue.prism:7", "[] n < 9 -> 2 : (n' = n + 1);");
 * ChainBuilder chain = new ChainBuilder("queue.prism");
 * Variable n = chain.variable("n");
 * Formula hasRoom = new Formula(line, Terms.less(n, Terms.number(9)));
 * Formula arrivalRate = new Formula(line, Terms.number(2));
 * Formula oneMore = new Formula(line, Terms.apply(Operation.ADD, n, Terms.number(1)));
 * chain.transition(hasRoom, arrivalRate, List.of(new Update(n, oneMore)));
 * FormulaSource property = new FormulaSource("queue.props:1", "n >= 9");
 * chain.event(new Formula(property, Terms.apply(Operation.AT_LEAST, n, Terms.number(9))));
 * chain.horizon(10);
 * Model<double[]> model = chain.build();
 * }</pre>
 */
public final class ChainBuilder extends DynamicModelBuilder {
    /** The value of a variable after a jump, computed from the state before it. */
    public record Update(Variable variable, Formula value) {}

    private final String key;
    private final List<GuardedTransition> transitions = new ArrayList<>();
    private boolean isDiscreteTime;
    private ChainTiming.@Nullable Phases phases;
    private @Nullable Choices choices;

    /** Takes the key to blame for an error in the chain as a whole. */
    public ChainBuilder(String key) {
        super(key);
        this.key = key;
    }

    /**
     * Adds a transition. While its guard holds, it fires at its rate and makes all its updates at once. In continuous
     * time, all of these may depend on the {@link #clock}.
     */
    public void transition(Formula guard, Formula rate, List<Update> updates) {
        transition("transition " + (transitions.size() + 1), guard, rate, updates);
    }

    /** Does the same for a transition with a name, which the routes to the event show. */
    public void transition(String name, Formula guard, Formula rate, List<Update> updates) {
        requireUnbuilt();
        Set<Integer> updated = new HashSet<>();
        List<Store> stores = new ArrayList<>();
        for (Update update : updates) {
            if (!updated.add(indexOf(update.variable()))) {
                String twice = layout().nameOf(update.variable().slot());
                throw update.value().source().error("this transition updates '" + twice + "' twice. Keep one update.");
            }
            stores.add(
                    new Store(update.variable(), layout().checked(update.value().requireScalar())));
        }
        transitions.add(new GuardedTransition(name, guard.requireCondition(), rate.requireScalar(), stores));
    }

    /** Makes each jump take one unit of time. The rates are then weights, and no formula may read the clock. */
    public void discreteTime() {
        requireUnbuilt();
        isDiscreteTime = true;
    }

    /** Adds a variable that counts how many of these rising times have passed. The chain may then have no horizon. */
    public Variable phase(String name, List<Double> ends) {
        Variable phase = variable(name);
        phases = new ChainTiming.Phases(phase, ends);
        return phase;
    }

    /** Says which transitions are the outcomes of choices, once all are added. */
    public void choices(Choices ofTransitions) {
        requireUnbuilt();
        choices = ofTransitions;
    }

    @Override
    StochasticProcess<double[]> compile(StateFormulas formulas, List<Store> startValues, double horizon) {
        if (transitions.isEmpty()) {
            throw new InputException(key, "has no transitions. Add at least one.");
        }
        List<GuardedTransition> all = new ArrayList<>(transitions);
        if (phases != null) {
            all.add(phases.ending(key));
        }
        return ChainCompiler.compile(
                formulas, startValues, all, new ChainTiming(measure(), horizon, isDiscreteTime, phases, choices));
    }
}
