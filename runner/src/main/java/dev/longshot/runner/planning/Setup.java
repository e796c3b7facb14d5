package dev.longshot.runner.planning;

import dev.longshot.api.CostlyCall;
import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Parameter;
import dev.longshot.api.Plugin;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.HeapLimit;
import dev.longshot.runner.engine.ListedJumps;
import dev.longshot.runner.engine.PluginErrors;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.InlineModel;
import dev.longshot.runner.plugins.ModelImportance;
import dev.longshot.runner.plugins.PluginChoice;
import dev.longshot.runner.plugins.Refusals;
import dev.longshot.runner.plugins.SeverityImportance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An experiment whose names are resolved and whose settings are checked, with its model built. */
public final class Setup<S> implements AutoCloseable {
    /** How the model derives from the one that the settings describe. */
    private enum Variant {
        OWN,
        OPPOSITE,
        HALF_STEPS
    }

    private final ExperimentTables tables;
    private final Catalog catalog;
    private final RunOptions options;
    private final PluginChoice<ModelProvider> modelChoice;
    private final Model<S> model;
    private final Optional<PluginChoice<ImportanceProvider>> importance;
    private final Optional<PluginChoice<ShakingProvider>> shaking;
    private final Optional<PluginChoice<Estimator>> algorithm;
    private final ModelFiles files;
    private final Variant variant;
    private @Nullable Setup<?> opposite;

    private Setup(
            ExperimentTables tables,
            Catalog catalog,
            PluginChoice<ModelProvider> modelChoice,
            ModelFiles files,
            Model<S> model,
            Variant variant) {
        this.files = files;
        this.variant = variant;
        this.tables = tables;
        this.catalog = catalog;
        this.options = new RunOptions(tables);
        this.modelChoice = modelChoice;
        this.model = model;
        this.importance = tables.table("importance").map(table -> catalog.choose(ImportanceProvider.class, table));
        this.shaking = tables.table("shaking").map(table -> catalog.choose(ShakingProvider.class, table));
        this.algorithm = tables.table("algorithm")
                .filter(table -> !isAuto(table))
                .map(table -> catalog.choose(Estimator.class, table));
    }

    /** Builds and checks an experiment, does the work, and closes the model. Messages about input name the file. */
    public static <T> T use(ExperimentDefinition experiment, Function<Setup<?>, T> work) {
        return use(experiment, Catalog.of(experiment.pluginFolders(), experiment.plugins()), work);
    }

    /** Does the same with plugins that are loaded already. */
    public static <T> T use(ExperimentDefinition experiment, Catalog catalog, Function<Setup<?>, T> work) {
        return experiment.namingSource(() -> {
            try (Setup<?> setup = of(
                    experiment.tables(),
                    catalog,
                    experiment.allowsExternal(),
                    model -> ModelFiles.read(model, experiment))) {
                return work.apply(setup);
            } catch (OutOfMemoryError full) {
                throw HeapLimit.exceeded("run", "for this experiment", full);
            }
        });
    }

    /** Builds the model, and checks all that can be checked without running it. */
    public static Setup<?> of(
            ExperimentTables tables,
            Catalog catalog,
            boolean allowExternal,
            Function<PluginChoice<ModelProvider>, ModelFiles> reader) {
        Settings table = tables.table("model")
                .orElseThrow(() -> new InputException("model", "the table [model] is missing. See 'longshot list'."));
        PluginChoice<ModelProvider> named = catalog.choose(ModelProvider.class, table);
        ModelFiles files = reader.apply(named);
        PluginChoice<ModelProvider> choice = files.givenTo(named);
        if (choice.plugin().runsPrograms() && !allowExternal) {
            throw new InputException(
                    "model.name",
                    "'" + choice.name() + "' runs a program. If you trust this file, pass --allow-external.");
        }
        return PluginErrors.run(() -> "the model '" + choice.name() + "'", () -> "while it was set up", () -> {
            Model<?> model = create(choice);
            try {
                Setup<?> setup = new Setup<>(tables, catalog, choice, files, model, Variant.OWN);
                SetupChecks.check(setup);
                return setup;
            } catch (RuntimeException refusal) {
                close(choice, model);
                throw refusal;
            }
        });
    }

    private static Model<?> create(PluginChoice<ModelProvider> choice) {
        try {
            return choice.plugin().create(choice.settings());
        } catch (OutOfMemoryError full) {
            throw HeapLimit.exceeded("model", "to build '" + choice.name() + "'", full);
        }
    }

    /** Returns the model's notes on how its inputs were read. */
    public List<String> inputNotes() {
        return model.process() instanceof NamedInputs<?> named ? named.inputNotes() : List.of();
    }

    /** Returns the same process with another threshold, and the method left to {@code auto}. */
    public Setup<S> withThreshold(double threshold) {
        return new Setup<>(
                bareTables(), catalog, modelChoice, files, Model.of(model.process(), threshold), Variant.OWN);
    }

    /** Does the same, but every method must take the severity as its importance function. */
    public Setup<S> followingSeverityTo(double threshold) {
        ExperimentTables tables = bareTables().set("importance.name", SeverityImportance.NAME);
        return new Setup<>(tables, catalog, modelChoice, files, Model.of(model.process(), threshold), Variant.OWN);
    }

    /** Returns the setup of the model's opposite event, under the user's algorithm. It is built once, and closed with this one. */
    public synchronized Optional<Setup<?>> opposite() {
        if (opposite == null) {
            opposite = PluginErrors.run(
                            () -> "the model '" + modelChoice.name() + "'",
                            () -> "while its opposite was set up",
                            model::opposite)
                    .map(other -> new Setup<>(tables, catalog, modelChoice, files, other, Variant.OPPOSITE))
                    .orElse(null);
        }
        return Optional.ofNullable(opposite);
    }

    public boolean isOpposite() {
        return variant == Variant.OPPOSITE;
    }

    /** Builds the setup of a model with a time step, at half that step. The caller closes it. */
    public Setup<?> inHalfSteps() {
        Model<?> halved = PluginErrors.run(
                () -> "the model '" + modelChoice.name() + "'",
                () -> "while its half steps were set up",
                () -> model.inHalfSteps().orElseThrow());
        return new Setup<>(tables, catalog, modelChoice, files, halved, Variant.HALF_STEPS);
    }

    public boolean isInHalfSteps() {
        return variant == Variant.HALF_STEPS;
    }

    /** Says whether the user has set what suits only the model's own event. The settings of an exploration are mere budgets. */
    public boolean isTunedToEvent() {
        boolean hasParameters = tables.table("algorithm")
                .filter(table -> table.asMap().size() > 1)
                .isPresent();
        return importance.isPresent()
                || (hasParameters
                        && algorithm
                                .map(this::methodFor)
                                .filter(Method::isExploration)
                                .isEmpty());
    }

    public ModelFiles files() {
        return files;
    }

    /** Says whether the severity has been named as the importance function. */
    public boolean followsSeverity() {
        return importance
                .filter(choice -> choice.name().equals(SeverityImportance.NAME))
                .isPresent();
    }

    public Catalog catalog() {
        return catalog;
    }

    public RunOptions options() {
        return options;
    }

    public PluginChoice<ModelProvider> modelChoice() {
        return modelChoice;
    }

    public Model<S> model() {
        return model;
    }

    /** Returns the parts of the model's step, if it has declared that step costly. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public Optional<CostlyCall<S>> costlyCall() {
        return model.process() instanceof CostlyCall<?> call ? Optional.of((CostlyCall<S>) call) : Optional.empty();
    }

    /** Returns the number of transitions of a chain that lists them; 0 for any other model. */
    public int transitionCount() {
        return ListedJumps.of(model.process())
                .map(chain -> chain.transitionNames().size())
                .orElse(0);
    }

    /** Says whether the model has a path, and lists no transitions. */
    public boolean isUnlistedProcess() {
        return !model.process().isStatic() && transitionCount() == 0;
    }

    /** Says whether a step is so costly that none should be spent on a precaution. */
    public boolean isCostly() {
        return modelChoice.plugin().runsPrograms() || costlyCall().isPresent();
    }

    /** Returns the importance function, if the user named one. */
    public Optional<PluginChoice<ImportanceProvider>> importance() {
        return importance;
    }

    /** Returns the shaking, if the user named one. */
    public Optional<PluginChoice<ShakingProvider>> shaking() {
        return shaking;
    }

    /** Returns the user's algorithm; nothing means {@code auto}. */
    public Optional<PluginChoice<Estimator>> algorithm() {
        return algorithm;
    }

    /** Returns the algorithms that can serve the model, each with its defaults. */
    public List<PluginChoice<Estimator>> algorithms() {
        return withDefaults(
                Estimator.class,
                "algorithm",
                estimator -> Refusals.of(estimator, model).isEmpty());
    }

    /** Says whether the user's algorithm shakes, or else one that {@code auto} may try. */
    public boolean mayShake() {
        return algorithm.map(List::of).orElseGet(this::algorithms).stream()
                .anyMatch(choice -> choice.plugin().family() == Estimator.Family.SHAKING);
    }

    /** Returns the importance functions that can serve the model, each with its defaults. */
    public List<PluginChoice<ImportanceProvider>> importanceFunctions() {
        return withDefaults(
                ImportanceProvider.class,
                "importance",
                function -> Refusals.of(function, model).isEmpty());
    }

    /** Gives an algorithm the user's importance function and shaking if it can use them, and else the defaults. */
    public Method methodFor(PluginChoice<Estimator> estimator) {
        Estimator.Family family = estimator.plugin().family();
        // Levels typed by hand are severities, unless the user says otherwise.
        boolean usesModelImportance = family == Estimator.Family.SPLITTING
                && !estimator.settings().asMap().containsKey("levels")
                && model.process().importance(model.threshold()).isPresent();
        String name = usesModelImportance ? ModelImportance.NAME : SeverityImportance.NAME;
        return new Method(
                estimator,
                importance
                        .filter(named -> Method.usesImportance(family))
                        .orElseGet(() -> catalog.choose(
                                ImportanceProvider.class, Settings.of("importance", Map.of("name", name)))),
                shaking.filter(named -> family == Estimator.Family.SHAKING));
    }

    /** Says which of the user's tables a method has no use for. */
    public List<String> unusedTableNotes(Method method) {
        List<String> notes = new ArrayList<>();
        boolean isIgnored = method.algorithm().plugin().ignoresImportance(model) && !followsSeverity();
        if (importance.isPresent() && (!method.usesImportance() || isIgnored)) {
            notes.add("The table [importance] has no effect on '"
                    + method.algorithm().name() + "'.");
        }
        if (shaking.isPresent() && method.shaking().isEmpty()) {
            notes.add("The table [shaking] has no effect on '"
                    + method.algorithm().name() + "'.");
        }
        return notes;
    }

    /** Builds the importance function and the shaking of a method. The importance function must be planned. */
    public Problem<S> problem(Method method) {
        PluginChoice<ImportanceProvider> function = method.importance();
        return new BuiltProblem<>(
                model,
                function.plugin().create(model, function.settings()),
                method.shaking().map(this::build));
    }

    @Override
    public synchronized void close() {
        try {
            if (opposite != null) {
                close(opposite.model, modelChoice.name());
            }
        } finally {
            close(modelChoice, model);
        }
    }

    /** A model that an embedding program has passed as an object is for that program to close. */
    private static void close(PluginChoice<ModelProvider> choice, Model<?> model) {
        if (!(choice.plugin() instanceof InlineModel)) {
            close(model, choice.name());
        }
    }

    /** Lets a model that holds resources free them. */
    public static void close(Model<?> model, String name) {
        if (model.process() instanceof AutoCloseable resource) {
            try {
                resource.close();
            } catch (Exception thrown) {
                throw new FailureException("the model '" + name + "' failed to close: " + thrown, thrown);
            }
        }
    }

    private ExperimentTables bareTables() {
        Map<String, Object> run = Map.of(
                "path-limit", options.pathLimit(), "executor", options.executor(), "confidence", options.confidence());
        return new ExperimentTables(Map.of(ExperimentTables.RUN, run));
    }

    private record BuiltProblem<S>(Model<S> model, ImportanceFunction<S> importance, Optional<Shaking> shaking)
            implements Problem<S> {}

    Shaking build(PluginChoice<ShakingProvider> choice) {
        return catalog.shaking(model, Settings.of("shaking", choice.toTable()));
    }

    /** Returns the plugins that fit and need no settings. */
    private <P extends Plugin> List<PluginChoice<P>> withDefaults(Class<P> service, String table, Predicate<P> fits) {
        return catalog.all(service).stream()
                .filter(plugin -> plugin.parameters().stream().noneMatch(Parameter::isRequired))
                .filter(fits)
                .map(plugin ->
                        new PluginChoice<>(plugin, Settings.of(table, Map.of()).checked(plugin.parameters())))
                .toList();
    }

    private static boolean isAuto(Settings table) {
        String name = table.asMap().getOrDefault("name", Catalog.AUTO).toString();
        if (!name.strip().equalsIgnoreCase(Catalog.AUTO)) {
            return false;
        }
        for (String key : table.asMap().keySet()) {
            if (!key.equals("name")) {
                throw new InputException(
                        "algorithm." + key, "'auto' takes no parameters. Name the algorithm that this one is for.");
            }
        }
        return true;
    }
}
