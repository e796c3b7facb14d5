package dev.longshot.runner.authoring.check;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.authoring.check.estimator.EstimatorChecks;
import dev.longshot.runner.authoring.check.model.ModelChecks;
import dev.longshot.runner.authoring.check.shaking.ShakingChecks;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.planning.ModelFiles;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.PluginChoice;
import java.util.Map;
import java.util.function.Function;

/** Runs the contract checks of each kind of plugin. The seed decides all that a check draws. */
public final class ContractChecks {
    private ContractChecks() {}

    /** Checks a model, an importance function for it, and the optional interfaces of its process. */
    public static <S> CheckReport ofModel(Model<S> model, ImportanceFunction<S> importance, long seed) {
        return new CheckReport(ModelChecks.run(model, importance, defaultPathLimit(), seed));
    }

    /** Checks a model with its own importance function. */
    public static <S> CheckReport ofModel(Model<S> model, long seed) {
        return ofModel(model, model.importance(), seed);
    }

    /** Checks the model that a provider builds from these settings, and that it always builds the same one. */
    public static CheckReport ofModelProvider(ModelProvider provider, Map<String, ?> settings, long seed) {
        PluginChoice<ModelProvider> choice =
                new PluginChoice<>(provider, Settings.of("model", settings).checked(provider.parameters()));
        Settings checked = ModelFiles.read(choice, ExperimentDefinition.parse(""))
                .givenTo(choice)
                .settings();
        Model<?> model = provider.create(checked);
        try {
            return new CheckReport(
                    ModelChecks.runAndRebuild(model, () -> provider.create(checked), defaultPathLimit(), seed)
                            .results());
        } finally {
            Setup.close(model, provider.name());
        }
    }

    /** Checks a shaking on a model that has passed its own checks. */
    public static CheckReport ofShaking(Model<?> model, Shaking shaking, long seed) {
        return new CheckReport(ShakingChecks.run(model, shaking, seed));
    }

    /** Checks the shaking that a provider builds from these settings, on models that draw from every law. */
    public static CheckReport ofShakingProvider(ShakingProvider provider, Map<String, ?> settings, long seed) {
        Settings checked = Settings.of("shaking", settings).checked(provider.parameters());
        Function<Model<?>, Shaking> shakingOfModel = model ->
                provider.create(model, checked, table -> Catalog.installed().shaking(model, table));
        return new CheckReport(ShakingChecks.runOnAllLaws(shakingOfModel, seed));
    }

    /**
     * Runs an estimator with these settings on problems with known answers, each to this relative standard error.
     *
     * @throws InputException if the settings do not fit the estimator's parameters
     */
    public static CheckReport ofEstimator(
            Estimator estimator, Map<String, ?> settings, double relativeError, long seed) {
        return new CheckReport(EstimatorChecks.run(estimator, settings, relativeError, seed));
    }

    /**
     * Checks the model of an experiment, and its importance function and shaking if it names them.
     *
     * @param defaultSeed serves if the experiment has no seed of its own
     */
    public static CheckReport ofExperiment(ExperimentDefinition experiment, long defaultSeed) {
        return new CheckReport(ExperimentChecks.run(experiment, defaultSeed));
    }

    /** Does the same for the testkit, which sees only the exported type of an experiment. */
    public static CheckReport ofExperiment(Experiment experiment, long defaultSeed) {
        return ofExperiment(((ExperimentDefinition.Holder) experiment).definition(), defaultSeed);
    }

    private static long defaultPathLimit() {
        return new RunOptions(new ExperimentTables(Map.of())).pathLimit();
    }
}
