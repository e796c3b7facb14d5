package dev.longshot.models.formula.external;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.inputs.Copula;
import dev.longshot.models.formula.inputs.Inputs;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.state.Constants;
import dev.longshot.models.formula.state.Frame;
import java.util.List;

/** The {@code external} model: random inputs, and an event stated in what the user's program makes of them. */
@AutoService(ModelProvider.class)
public final class ExternalModel implements ModelProvider {
    private static final Parameter<List<String>> COMMAND = Parameter.text(
                    "command", "The program and its arguments, run from the working directory and without a shell")
            .list()
            .where(
                    "starting with a program",
                    words -> !words.isEmpty() && !words.get(0).isBlank());
    private static final Parameter<List<String>> OUTPUTS = Parameter.text(
                    "outputs", "Names for the numbers in each reply of the program")
            .list()
            .where("at least one", names -> !names.isEmpty())
            .orElse(List.of("score"));
    private static final Parameter<Double> TIMEOUT = Parameter.number(
                    "timeout", "The seconds to wait for one reply, after which the program counts as hung")
            .above(0)
            .orElse(60.0);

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
                Frame.EVENT,
                Inputs.INPUTS,
                Copula.CORRELATIONS,
                Constants.CONSTANTS,
                Frame.DEFINE);
    }

    @Override
    public boolean runsPrograms() {
        return true;
    }

    @Override
    public Model<?> create(Settings settings) {
        Frame frame = new Frame(settings);
        Inputs inputs = new Inputs(settings, frame);
        List<String> names = settings.get(OUTPUTS);
        Read outputs = new Read(frame.layout().size(), names.size());
        names.forEach(name -> frame.declare(settings.path() + "." + OUTPUTS.name(), name, Term.SCALAR));
        frame.readEvent(inputs::writeMedians);
        Command command =
                new Command(settings.path() + "." + COMMAND.name(), settings.get(COMMAND), settings.get(TIMEOUT));
        return Model.of(
                new ExternalProcess(frame, inputs, outputs, command),
                frame.event().threshold());
    }
}
