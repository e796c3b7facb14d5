package dev.longshot.models.formula;

import static dev.longshot.models.formula.OutputParameters.ON_FAILURE;
import static dev.longshot.models.formula.OutputParameters.OUTPUTS;
import static dev.longshot.models.formula.OutputParameters.RETRIES;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.models.formula.correlations.CorrelationsReader;
import dev.longshot.models.formula.external.ProgramCommand;
import dev.longshot.models.formula.external.ProgramPool;
import dev.longshot.models.formula.external.ScratchFolder;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.List;

/** The {@code external} model: random inputs, and an event stated in what the user's program makes of them. */
@AutoService(ModelProvider.class)
public final class ExternalModelProvider implements ModelProvider {
    private static final Parameter<List<String>> COMMAND = Parameter.text(
                    "command",
                    "The program and its arguments, run without a shell, from the working directory unless there is a scratch folder")
            .list()
            .where(
                    "starting with a program",
                    words -> !words.isEmpty() && !words.get(0).isBlank());
    private static final Parameter<Double> TIMEOUT = Parameter.number(
                    "timeout", "The seconds to wait for one reply, after which the program counts as hung")
            .above(0)
            .orElse(60.0);
    private static final Parameter<String> SCRATCH = Parameter.text(
                    "scratch", "A folder of which each copy of the program gets its own duplicate to work in")
            .where("not blank", name -> !name.isBlank())
            .optional();

    @Override
    public String name() {
        return "external";
    }

    @Override
    public String summary() {
        return "Your own random inputs, scored by your own program; needs --allow-external";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                COMMAND,
                OUTPUTS,
                TIMEOUT,
                SCRATCH,
                RETRIES,
                ON_FAILURE,
                ModelReader.EVENT,
                InputsReader.INPUTS,
                CorrelationsReader.CORRELATIONS,
                ConstantsReader.CONSTANTS,
                ModelReader.DEFINE);
    }

    @Override
    public boolean runsPrograms() {
        return true;
    }

    /** A run that has stopped at a failure can go on with more patience, a scratch folder, or a rule for failures. */
    @Override
    public boolean canResume(Settings recorded, Settings given) {

        Settings allowed =
                OutputParameters.withNewRulesForFailures(recorded, given).with(TIMEOUT, given.get(TIMEOUT));
        return given.find(SCRATCH)
                .map(folder -> allowed.with(SCRATCH, folder))
                .orElse(allowed)
                .checked(parameters())
                .asMap()
                .equals(given.asMap());
    }

    @Override
    public Model<?> create(Settings settings) {
        ModelReader reader = new ModelReader(settings);
        StaticModelBuilder builder = new StaticModelBuilder(settings.path());
        builder.orderArguments(InputsReader.read(settings, reader, builder));
        reader.declareOutputs(OUTPUTS, builder);
        reader.readDefinitionsAndEvent(builder);
        ProgramCommand command = new ProgramCommand(
                FormulaTables.key(settings, COMMAND.name()),
                settings.get(COMMAND),
                settings.get(TIMEOUT),
                settings.find(SCRATCH)
                        .map(name -> new ScratchFolder(FormulaTables.key(settings, SCRATCH.name()), name)));
        Model<?> model = builder.build(new ProgramPool(
                command,
                settings.get(OUTPUTS).size(),
                settings.get(RETRIES),
                settings.get(ON_FAILURE),
                builder::describeInputs));
        reader.checkSpelling();
        return model;
    }
}
