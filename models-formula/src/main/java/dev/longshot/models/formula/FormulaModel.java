package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.inputs.Copula;
import dev.longshot.models.formula.inputs.Inputs;
import dev.longshot.models.formula.inputs.StaticProcess;
import dev.longshot.models.formula.state.Constants;
import dev.longshot.models.formula.state.Frame;
import java.util.List;

/** The {@code formula} model: random inputs, and an event stated in them. */
@AutoService(ModelProvider.class)
public final class FormulaModel implements ModelProvider {
    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String summary() {
        return "Your own random inputs, and an event typed as a formula of them";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Frame.EVENT, Inputs.INPUTS, Copula.CORRELATIONS, Constants.CONSTANTS, Frame.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        Frame frame = new Frame(settings);
        Inputs inputs = new Inputs(settings, frame);
        frame.readEvent(inputs::writeMedians);
        return Model.of(new StaticProcess(frame, inputs), frame.event().threshold());
    }
}
