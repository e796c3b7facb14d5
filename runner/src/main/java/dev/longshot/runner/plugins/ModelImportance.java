package dev.longshot.runner.plugins;

import com.google.auto.service.AutoService;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Settings;
import java.util.Optional;
import java.util.Set;

/** Gives a name to the importance function that a model offers, so that a plan can state it. */
@AutoService(ImportanceProvider.class)
public final class ModelImportance implements ImportanceProvider {
    public static final String NAME = "model";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The model's own best importance function";
    }

    @Override
    public Set<Measure> measures() {
        return Set.of(Measure.PROBABILITY, Measure.STEADY_STATE, Measure.MEAN_TIME);
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        return model.process().importance(model.threshold()).isPresent()
                ? Optional.empty()
                : Optional.of("the model offers no importance function but its severity");
    }

    @Override
    public <S> ImportanceFunction<S> create(Model<S> model, Settings plan) {
        return model.importance();
    }
}
