package dev.longshot.models.formula.state;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Layout;
import dev.longshot.models.formula.bytecode.Program;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Definitions;
import dev.longshot.models.formula.language.Event;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Checked;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * What the four models share: their names, their event, and the plan of their state.
 *
 * <p>A state is an array: the severity, the clock, the variables, the scalar definitions, then whatever the model adds.
 * Declare the variables, call {@link #readEvent}, and only then read other formulas.
 */
public final class Frame {
    public static final Parameter<Settings> DEFINE = Parameter.table(
                    "define", "Names for sub-formulas, in any order; the scalar ones are observables")
            .optional();
    public static final Parameter<String> EVENT =
            Parameter.text("event", "The rare event: comparisons joined by `and`, `or` and `not`");
    public static final Parameter<String> STOP = Parameter.text(
                    "stop", "The condition that ends a path; if the event holds too, the event counts")
            .optional();
    public static final Parameter<Double> HORIZON = Parameter.number("horizon", "The time at which a path ends")
            .above(0)
            .optional();

    public static final int SEVERITY = 0;
    public static final int TIME = 1;

    /** The most values that a message lists. */
    public static final int MOST_SHOWN = 100;

    private final Settings model;
    private final Layout layout;
    private final Scope scope = new Scope();
    private final Constants constants;
    private final Read severity;
    private final Read clock;
    private final List<String> names = new ArrayList<>(List.of("time"));
    private final List<Assignment> definitions = new ArrayList<>();
    private final List<Formula> conditions = new ArrayList<>();
    private Event event = new Event(Terms.number(0), 0);
    private Term stop = Terms.truth(false);
    private boolean hasClock;

    public Frame(Settings model) {
        this.model = model;
        this.layout = new Layout(model.path());
        this.constants = new Constants(model, scope);
        this.severity = layout.allocate(Term.SCALAR);
        this.clock = layout.allocate(Term.SCALAR);
    }

    public Scope scope() {
        return scope;
    }

    public Layout layout() {
        return layout;
    }

    /** Adds a variable, which is also an observable. */
    public Read declare(String key, String name, int size) {
        Read place = observable(name, size);
        scope.declare(key, name, place);
        return place;
    }

    /** Lets formulas read the clock as {@code time}, and as {@code t} unless the user has taken that name. */
    public Read offerClock() {
        if (scope.has("time") || definitionTable().asMap().containsKey("time")) {
            throw new InputException(model.path(), "the name 'time' belongs to the clock. Choose another for yours.");
        }
        scope.offer("time", clock);
        if (!definitionTable().asMap().containsKey("t")) {
            scope.offer("t", clock);
        }
        return clock;
    }

    /** Makes the clock an observable. The model must then advance it. */
    public void keepClock() {
        hasClock = true;
    }

    /**
     * Reads the definitions, the event and the condition to stop.
     *
     * @param ordinary writes ordinary values of the variables, which set the scales of joined comparisons
     */
    public void readEvent(Consumer<double[]> ordinary) {
        Definitions.declare(definitionTable(), scope).forEach((name, meaning) -> {
            if (!meaning.isVector()) {
                definitions.add(new Assignment(observable(name, Term.SCALAR), meaning));
            }
        });
        Formula condition = scope.condition(Source.of(model, EVENT.name()));
        conditions.add(condition);
        Event derived = Event.of(condition.term(), terms -> evaluate(terms, ordinary));
        event = new Event(checked(new Formula(condition.source(), derived.severity())), derived.threshold());
        if (model.find(STOP).isPresent()) {
            conditions.add(scope.condition(Source.of(model, STOP.name())));
            stop = checked(conditions.get(1));
        }
    }

    /** Returns the event as typed, and the condition to stop if there is one. */
    public List<Formula> conditions() {
        return List.copyOf(conditions);
    }

    public Event event() {
        return event;
    }

    public Term stop() {
        return stop;
    }

    /** Says whether any definition, the event or the stop depends on the clock. */
    public boolean watchesClock() {
        List<Term> terms = new ArrayList<>(List.of(event.severity(), stop));
        definitions.forEach(definition -> terms.add(definition.value()));
        return Terms.reads(terms, clock);
    }

    /** Begins a program for a state that is {@linkplain #settle settled}. */
    public Program program() {
        return new Program(layout).assume(definitions);
    }

    /** Adds what must follow any change of the variables: the definitions, then the severity. */
    public Program settle(Program program) {
        return program.assume(List.of())
                .assign(definitions)
                .assume(definitions)
                .assign(List.of(new Assignment(severity, event.severity())));
    }

    /** Returns the term of a formula, made to stop the run and show the state if it is ever NaN. */
    public Term checked(Formula formula) {
        if (formula.term() instanceof Constant constant && !Double.isNaN(constant.value())) {
            return constant;
        }
        return new Checked(formula.term(), (memory, unused) -> formula.source().notANumber(describe(memory)));
    }

    /** Lists the variables, and the definitions that are NaN. */
    public String describe(double[] memory) {
        int end = TIME + names.size() - definitions.size();
        String variables = describe(memory, firstObservable(), end);
        StringJoiner undefined = new StringJoiner(", ", ", where ", "").setEmptyValue("");
        definitions.stream()
                .map(definition -> definition.target().slot())
                .filter(slot -> Double.isNaN(memory[slot]))
                .limit(MOST_SHOWN)
                .forEach(slot -> undefined.add(nameOf(slot) + " = NaN"));
        return variables + undefined;
    }

    /** Lists the observables in a run of slots, like "a = 1, z[1] = 0.5". */
    public String describe(double[] memory, int from, int to) {
        StringJoiner values = new StringJoiner(", ");
        for (int slot = from; slot < Math.min(to, from + MOST_SHOWN); slot++) {
            values.add(nameOf(slot) + " = " + Source.show(memory[slot]));
        }
        return values + (to - from > MOST_SHOWN ? " and " + (to - from - MOST_SHOWN) + " more" : "");
    }

    public String nameOf(int slot) {
        return names.get(slot - TIME);
    }

    /** Ends the reading of formulas, and returns the observables. */
    List<String> finish() {
        constants.checkSpelling();
        return List.copyOf(names.subList(firstObservable() - TIME, names.size()));
    }

    InputException invalidStop(String problem) {
        return model.invalid(STOP, problem);
    }

    int firstObservable() {
        return hasClock ? TIME : TIME + 1;
    }

    /** Computes scalars once, in a memory of their own. */
    private double[] evaluate(List<Term> terms, Consumer<double[]> variables) {
        Layout apart = new Layout(model.path());
        apart.allocate(layout.size());
        List<Assignment> results = terms.stream()
                .map(term -> new Assignment(apart.allocate(Term.SCALAR), term))
                .toList();
        Routine routine = new Program(apart).assign(results).compile(List.of());
        double[] memory = new double[apart.size()];
        variables.accept(memory);
        routine.run(memory, 0);
        return Arrays.copyOfRange(memory, layout.size(), layout.size() + terms.size());
    }

    private Read observable(String name, int size) {
        if (size == Term.SCALAR) {
            names.add(name);
        }
        for (int element = 1; element <= size; element++) {
            names.add(name + "[" + element + "]");
        }
        return layout.allocate(size);
    }

    private Settings definitionTable() {
        return model.find(DEFINE).orElseGet(() -> Settings.of(model.path(), Map.of()));
    }
}
