package dev.longshot.runner.plugins;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.runner.statistics.Quantity;
import java.util.Optional;
import java.util.Set;

/** Says why a plugin cannot serve a model. A plugin is not shown a model whose measure it has not declared. */
public final class Refusals {
    private Refusals() {}

    public static Optional<String> of(Estimator estimator, Model<?> model) {
        return ofMeasure(estimator.measures(), model).or(() -> estimator.refusal(model));
    }

    public static Optional<String> of(ImportanceProvider function, Model<?> model) {
        return ofMeasure(function.measures(), model).or(() -> function.refusal(model));
    }

    private static Optional<String> ofMeasure(Set<Measure> served, Model<?> model) {
        return served.contains(model.measure())
                ? Optional.empty()
                : Optional.of("it does not serve the measure '" + Quantity.key(model.measure()) + "'");
    }
}
