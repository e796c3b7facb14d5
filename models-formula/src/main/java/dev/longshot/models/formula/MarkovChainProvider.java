package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.ChainBuilder.Update;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@code markov-chain} model: guarded transitions in continuous time, simulated exactly. */
@AutoService(ModelProvider.class)
public final class MarkovChainProvider implements ModelProvider {
    private static final int MAX_TRANSITIONS = 10_000;

    private static final Parameter<Settings> START = Parameter.table("start", "The variables, and their first values");
    private static final Parameter<List<Settings>> TRANSITIONS = Parameter.table(
                    "transitions",
                    "The moves, each with a `rate`, an `update` of variables, and if wanted a guard `when` and a `name`")
            .list();

    // The keys of one transition.
    private static final Parameter<String> NAME = Parameter.text("name", "What the routes to the event call it")
            .where(
                    "one line that is not blank",
                    name -> !name.isBlank() && name.chars().noneMatch(Character::isISOControl))
            .optional();
    private static final Parameter<String> WHEN =
            Parameter.text("when", "The condition under which it can fire").orElse("true");
    private static final Parameter<String> RATE = Parameter.text("rate", "How often it fires in unit time");
    private static final Parameter<Settings> UPDATE =
            Parameter.table("update", "The new values, such as { n = \"n + 1\" }");

    @Override
    public String name() {
        return "markov-chain";
    }

    @Override
    public String summary() {
        return "Your own continuous-time Markov chain, typed as guarded transitions with rates";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ModelReader.EVENT,
                ModelReader.MEASURE,
                ModelReader.STOP,
                ModelReader.HORIZON,
                START,
                TRANSITIONS,
                ConstantsReader.CONSTANTS,
                ModelReader.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        return ModelReader.withOpposite(read(settings, false), () -> read(settings, true));
    }

    private static Model<?> read(Settings settings, boolean isOpposite) {
        ModelReader reader = new ModelReader(settings);
        Scope scope = reader.scope();
        ChainBuilder chain = new ChainBuilder(settings.path());
        Settings startValues = settings.get(START);
        Map<String, Variable> variables = declareVariables(startValues, reader, chain);
        reader.readDefinitionsEventAndEnd(chain);
        if (isOpposite) {
            chain.negateEvent();
        }
        for (Settings table : transitionTables(settings)) {
            readTransition(table.checked(List.of(NAME, WHEN, RATE, UPDATE)), variables, scope, chain);
        }
        variables.forEach(
                (name, variable) -> chain.start(variable, scope.constant(FormulaTables.source(startValues, name))));
        Model<?> model = chain.build();
        reader.checkSpelling();
        return model;
    }

    private static Map<String, Variable> declareVariables(
            Settings startValues, ModelReader reader, ChainBuilder chain) {
        Map<String, Variable> variables = new LinkedHashMap<>();
        for (String name : startValues.asMap().keySet()) {
            variables.put(name, reader.declareVariable(FormulaTables.key(startValues, name), name, chain));
        }
        return variables;
    }

    private static List<Settings> transitionTables(Settings settings) {
        List<Settings> tables = settings.get(TRANSITIONS);
        if (tables.isEmpty() || tables.size() > MAX_TRANSITIONS) {
            throw settings.invalid(
                    TRANSITIONS, "must list from 1 to " + MAX_TRANSITIONS + " transitions, not " + tables.size() + ".");
        }
        return tables;
    }

    private static void readTransition(
            Settings table, Map<String, Variable> variables, Scope scope, ChainBuilder chain) {
        Formula guard = scope.condition(FormulaTables.source(table, WHEN.name()));
        Formula rate = scope.number(FormulaTables.source(table, RATE.name()));
        Settings newValues = table.get(UPDATE);
        List<Update> updates = new ArrayList<>();
        for (String name : newValues.asMap().keySet()) {
            Variable variable = variables.get(name);
            if (variable == null) {
                throw new InputException(
                        FormulaTables.key(newValues, name),
                        "is not a variable: those are the keys of [model.start]. "
                                + InputException.suggest(name, variables.keySet()));
            }
            updates.add(new Update(variable, scope.number(FormulaTables.source(newValues, name))));
        }
        table.find(NAME)
                .ifPresentOrElse(
                        name -> chain.transition(name, guard, rate, updates),
                        () -> chain.transition(guard, rate, updates));
    }
}
