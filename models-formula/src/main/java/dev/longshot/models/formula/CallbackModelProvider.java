package dev.longshot.models.formula;

import static dev.longshot.models.formula.OutputParameters.ON_FAILURE;
import static dev.longshot.models.formula.OutputParameters.OUTPUTS;
import static dev.longshot.models.formula.OutputParameters.RETRIES;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.BatchFunction;
import dev.longshot.formula.OutputFunction.OnFailure;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Term;
import dev.longshot.models.formula.callback.CallbackSignature;
import dev.longshot.models.formula.callback.CallbackSignature.Argument;
import dev.longshot.models.formula.callback.CostlyCallback;
import dev.longshot.models.formula.callback.GatheredCalls;
import dev.longshot.models.formula.callback.ParentAddress;
import dev.longshot.models.formula.callback.ParentConnection;
import dev.longshot.models.formula.correlations.CorrelationsReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code callback} model: random inputs, and an event stated in what a function of the parent process makes of them. */
@AutoService(ModelProvider.class)
public final class CallbackModelProvider implements ModelProvider {
    private static final Parameter<Boolean> COSTLY = Parameter.flag(
                    "costly", "Whether to spare calls by a surrogate, and record each in the journal")
            .orElse(false);
    private static final Parameter<String> FINGERPRINT = Parameter.text(
                    "fingerprint", "Text that changes with the function, so that a journal of another one is refused")
            .optional();

    private final Optional<String> parent;

    public CallbackModelProvider() {
        this(Optional.ofNullable(System.getenv(ParentAddress.VARIABLE)));
    }

    /** Takes the value of the environment variable. */
    public CallbackModelProvider(Optional<String> parent) {
        this.parent = parent;
    }

    @Override
    public String name() {
        return "callback";
    }

    @Override
    public String summary() {
        return "Your own random inputs, scored by a function of the program that started Longshot, such as Python";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                OUTPUTS,
                COSTLY,
                RETRIES,
                ON_FAILURE,
                FINGERPRINT,
                ModelReader.EVENT,
                InputsReader.INPUTS,
                CorrelationsReader.CORRELATIONS,
                ConstantsReader.CONSTANTS,
                ModelReader.DEFINE);
    }

    @Override
    public boolean needsParentProcess() {
        return true;
    }

    /** A run that has stopped at a failure can go on with more retries, or a rule for failures. */
    @Override
    public boolean canResume(Settings recorded, Settings given) {

        return OutputParameters.withNewRulesForFailures(recorded, given)
                .checked(parameters())
                .asMap()
                .equals(given.asMap());
    }

    @Override
    public Model<?> create(Settings settings) {
        ParentAddress address = ParentAddress.parse(parent);
        boolean isCostly = settings.get(COSTLY);
        if (!isCostly && (settings.get(RETRIES) > 0 || settings.get(ON_FAILURE) != OnFailure.STOP)) {
            throw settings.invalid(
                    settings.get(RETRIES) > 0 ? RETRIES : ON_FAILURE,
                    "is only for a costly model. Handle the failure in the function, or make the model costly.");
        }
        ModelReader reader = new ModelReader(settings);
        StaticModelBuilder builder = new StaticModelBuilder(settings.path());
        List<Term.Variable> inputs = InputsReader.read(settings, reader, builder);
        builder.orderArguments(inputs);
        reader.declareOutputs(OUTPUTS, builder);
        reader.readDefinitionsAndEvent(builder);

        BatchFunction function = new GatheredCalls(
                new ParentConnection(address, signature(settings, reader, inputs), builder::describeInputs));
        return isCostly
                ? builder.build(new CostlyCallback(function, settings.get(RETRIES), settings.get(ON_FAILURE)))
                : builder.buildBatched(function);
    }

    private static CallbackSignature signature(Settings settings, ModelReader reader, List<Term.Variable> variables) {
        Scope scope = reader.scope();
        List<Argument> inputs = new ArrayList<>();
        for (String name : settings.get(InputsReader.INPUTS).asMap().keySet()) {
            inputs.add(new Argument(name, variables.get(inputs.size()).size(), scope.isUsed(name), List.of()));
        }
        List<Argument> constants = new ArrayList<>();
        reader.constants()
                .forEach((name, value) ->
                        constants.add(new Argument(name, value.size(), scope.isUsed(name), valuesOf(value))));
        return new CallbackSignature(inputs, constants, settings.get(OUTPUTS));
    }

    private static List<Double> valuesOf(Term constant) {
        return constant instanceof Term.ConstantVector vector
                ? vector.values()
                : List.of(((Term.Constant) constant).value());
    }
}
