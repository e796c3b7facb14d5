package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.SdeBuilder;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.models.formula.correlations.CorrelationsReader;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The {@code sde} model: dX = drift dt + diffusion dW for each variable, on the Euler-Maruyama grid. */
@AutoService(ModelProvider.class)
public final class SdeModelProvider implements ModelProvider {
    private static final Parameter<Settings> VARIABLES = Parameter.table(
            "variables", "The variables, each a table with a `start`, and a `drift` and `diffusion` (0 if left out)");
    private static final Parameter<Double> DT =
            Parameter.number("dt", "The time step of the Euler-Maruyama scheme").above(0);

    // The keys of one variable.
    private static final Parameter<String> START = Parameter.text("start", "The value at time 0");
    private static final Parameter<String> DRIFT =
            Parameter.text("drift", "The factor of dt").orElse("0");
    private static final Parameter<String> DIFFUSION =
            Parameter.text("diffusion", "The factor of dW").optional();

    /** A declared variable, and the table that gives its start and its equation. */
    private record VariableTable(String name, Variable variable, Settings table) {
        FormulaSource source(Parameter<String> parameter) {
            return FormulaTables.source(table, parameter.name());
        }
    }

    @Override
    public String name() {
        return "sde";
    }

    @Override
    public String summary() {
        return "Your own stochastic differential equations, with drift and diffusion typed as formulas";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ModelReader.EVENT,
                ModelReader.MEASURE,
                ModelReader.STOP,
                ModelReader.HORIZON,
                DT,
                VARIABLES,
                CorrelationsReader.CORRELATIONS,
                ConstantsReader.CONSTANTS,
                ModelReader.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        if (!ModelReader.measure(settings).isLongRun()
                && settings.find(ModelReader.STOP).isEmpty()
                && settings.find(ModelReader.HORIZON).isEmpty()) {
            throw settings.invalid(
                    ModelReader.STOP, "is missing, and so is horizon. Give one, so that every path ends.");
        }
        return ModelReader.withOpposite(
                readWithTimeStep(settings, sde -> {}), () -> readWithTimeStep(settings, SdeBuilder::negateEvent));
    }

    private static Model<?> readWithTimeStep(Settings settings, Consumer<SdeBuilder> variant) {
        return read(settings, variant)
                .withTimeStep(
                        settings.get(DT),
                        () -> read(settings, variant.andThen(SdeBuilder::takeHalfSteps))
                                .process());
    }

    private static Model<?> read(Settings settings, Consumer<SdeBuilder> variant) {
        ModelReader reader = new ModelReader(settings);
        Scope scope = reader.scope();
        SdeBuilder sde = new SdeBuilder(settings.path(), settings.get(DT));

        List<VariableTable> variables = declareVariables(settings, reader, sde);
        reader.readDefinitionsEventAndEnd(sde);
        for (VariableTable each : variables) {
            sde.start(each.variable(), scope.constant(each.source(START)));
        }
        Scope diffusing = new Scope();
        for (VariableTable each : variables) {
            Formula diffusion = null;
            if (each.table().find(DIFFUSION).isPresent()) {
                diffusion = scope.number(each.source(DIFFUSION));
                diffusing.declareIfAbsent(each.name(), each.variable());
            }
            sde.equation(each.table().path(), each.variable(), scope.number(each.source(DRIFT)), diffusion);
        }
        sde.correlate(CorrelationsReader.ofBrownianMotions(settings, scope, diffusing, sde));
        variant.accept(sde);
        Model<?> model = sde.build();
        reader.checkSpelling();
        return model;
    }

    private static List<VariableTable> declareVariables(Settings settings, ModelReader reader, SdeBuilder sde) {
        Settings tables = settings.get(VARIABLES);
        if (tables.asMap().isEmpty()) {
            throw settings.invalid(VARIABLES, "is empty. Add a table such as [model.variables.x].");
        }
        List<VariableTable> variables = new ArrayList<>();
        for (String name : tables.asMap().keySet()) {
            Settings table = tables.get(Parameter.table(name, "A variable")).checked(List.of(START, DRIFT, DIFFUSION));
            Variable variable = reader.declareVariable(table.path(), name, sde);
            variables.add(new VariableTable(name, variable, table));
        }
        return variables;
    }
}
