package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.models.formula.correlations.CorrelationsReader;
import java.util.List;

/** The {@code formula} model: random inputs, and an event stated in them. */
@AutoService(ModelProvider.class)
public final class FormulaModelProvider implements ModelProvider {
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
        return List.of(
                ModelReader.EVENT,
                InputsReader.INPUTS,
                CorrelationsReader.CORRELATIONS,
                ConstantsReader.CONSTANTS,
                ModelReader.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        ModelReader reader = new ModelReader(settings);
        StaticModelBuilder builder = new StaticModelBuilder(settings.path());
        InputsReader.read(settings, reader, builder);
        reader.readDefinitionsAndEvent(builder);
        Model<?> model = builder.build();
        reader.checkSpelling();
        return model;
    }
}
