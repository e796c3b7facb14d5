package dev.longshot.runner.plugins;

import com.google.auto.service.AutoService;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Settings;
import dev.longshot.runner.engine.SeverityScore;
import java.util.Set;

/** The importance function that every model has: its severity. */
@AutoService(ImportanceProvider.class)
public final class SeverityImportance implements ImportanceProvider {
    public static final String NAME = "severity";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The severity itself";
    }

    @Override
    public Set<Measure> measures() {
        return Set.of(Measure.PROBABILITY, Measure.STEADY_STATE, Measure.MEAN_TIME);
    }

    @Override
    public <S> ImportanceFunction<S> create(Model<S> model, Settings plan) {
        return new SeverityScore<>(model.process());
    }
}
