package dev.longshot.models.formula;

import static dev.longshot.formula.DynamicModelBuilder.CLOCK_NAME;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.DynamicModelBuilder;
import dev.longshot.formula.ModelBuilder;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.formula.language.Definitions;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the models share into a builder: constants, definitions, the event, and how a path ends.
 *
 * <p>A formula can use only the names that are declared before it is read. So declare the variables first, then call
 * {@link #readDefinitionsAndEvent} or {@link #readDefinitionsEventAndEnd}, and only then read other formulas.
 */
final class ModelReader {
    static final Parameter<Settings> DEFINE = Parameter.table(
                    "define", "Names for sub-formulas, in any order; the scalar ones are observables")
            .optional();
    static final Parameter<String> EVENT =
            Parameter.text("event", "The rare event: comparisons joined by `and`, `or` and `not`");
    static final Parameter<String> STOP = Parameter.text(
                    "stop", "The condition that ends a path; if the event holds too, the event counts")
            .optional();
    static final Parameter<Double> HORIZON = Parameter.number("horizon", "The time at which a path ends")
            .above(0)
            .optional();

    static final Parameter<Measure> MEASURE = Parameter.choice(
                    "measure",
                    "What is asked: the probability of the event before the path ends, the long-run share of time in it, or the mean time until it first"
                            + " holds; unset, the probability",
                    Measure.class)
            .optional();

    private final Settings settings;
    private final Scope scope = new Scope();
    private final ConstantsReader constants;
    private @Nullable Definitions sharedDefinitions;

    /** Reads the constants. */
    ModelReader(Settings settings) {
        this.settings = settings;
        this.constants = new ConstantsReader(settings, scope);
    }

    static Measure measure(Settings settings) {
        return settings.find(MEASURE).orElse(Measure.PROBABILITY);
    }

    /** Lets a steady state near 1 keep its digits, by way of the share of time outside the event. */
    static Model<?> withOpposite(Model<?> model, Supplier<Model<?>> opposite) {
        return model.measure() == Measure.STEADY_STATE ? model.withOpposite(opposite) : model;
    }

    Scope scope() {
        return scope;
    }

    Map<String, Term> constants() {
        return constants.values();
    }

    /** Adds the outputs of a static model to the builder and to the scope. */
    void declareOutputs(Parameter<List<String>> outputs, StaticModelBuilder builder) {
        String key = FormulaTables.key(settings, outputs.name());
        for (String name : settings.get(outputs)) {
            scope.requireAvailable(key, name);
            scope.declare(key, name, builder.output(name));
        }
    }

    /**
     * Adds a variable to the builder and to the scope.
     *
     * @param key where the user chose the name
     */
    Variable declareVariable(String key, String name, DynamicModelBuilder builder) {
        scope.requireAvailable(key, name);
        if (name.equals(CLOCK_NAME)) {
            throw clockNameIsTaken();
        }
        Variable variable = builder.variable(name);
        scope.declare(key, name, variable);
        return variable;
    }

    /** Adds the definitions to some other names, so that those can use them. Each is read when it is first needed. */
    void shareDefinitions(Definitions others) {
        FormulaTables.addAll(definitions(), others);
        sharedDefinitions = others;
    }

    void readDefinitionsAndEvent(ModelBuilder builder) {
        Map<String, Term> meanings = sharedDefinitions == null
                ? FormulaTables.declareAll(definitions(), scope)
                : sharedDefinitions.declareAll();
        Set<String> defined = definitions().asMap().keySet();
        meanings.forEach((name, meaning) -> {
            if (defined.contains(name) && !meaning.isVector()) {
                builder.define(name, meaning);
            }
        });
        builder.event(scope.condition(FormulaTables.source(settings, EVENT.name())));
    }

    /** Declares the clock, then reads the definitions, the event, the measure, the stop and the horizon. */
    void readDefinitionsEventAndEnd(DynamicModelBuilder builder) {
        declareClock(builder.clock());
        readDefinitionsAndEvent(builder);
        builder.measure(measure(settings));
        for (Parameter<?> end : List.of(STOP, HORIZON)) {
            if (measure(settings).isLongRun() && settings.find(end).isPresent()) {
                throw settings.invalid(
                        end,
                        "makes no sense for "
                                + (measure(settings) == Measure.MEAN_TIME
                                        ? "a mean time, which a path that ends before the event would not have"
                                        : "a steady state, which needs a path without end")
                                + ". Remove it, or ask for a probability.");
            }
        }
        if (settings.find(STOP).isPresent()) {
            builder.stop(scope.condition(FormulaTables.source(settings, STOP.name())));
        }
        settings.find(HORIZON).ifPresent(builder::horizon);
    }

    /** Refuses a misspelt constant. Call it once all formulas are read. */
    void checkSpelling() {
        constants.checkSpelling();
    }

    /** Lets formulas read the clock as {@code time}, and as {@code t} unless the user has taken that name. */
    private void declareClock(Term clock) {
        Set<String> defined = definitions().asMap().keySet();
        if (scope.has(CLOCK_NAME) || defined.contains(CLOCK_NAME)) {
            throw clockNameIsTaken();
        }
        scope.declareIfAbsent(CLOCK_NAME, clock);
        if (!defined.contains("t")) {
            scope.declareIfAbsent("t", clock);
        }
    }

    private InputException clockNameIsTaken() {
        return new InputException(settings.path(), "the name 'time' belongs to the clock. Choose another for yours.");
    }

    private Settings definitions() {
        return settings.find(DEFINE).orElseGet(() -> Settings.of(settings.path(), Map.of()));
    }
}
