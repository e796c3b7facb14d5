package dev.longshot.runner.planning;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Plugin;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.catalog.InlineModel;
import dev.longshot.runner.catalog.ModelImportance;
import dev.longshot.runner.catalog.SeverityImportance;
import dev.longshot.runner.engine.Blame;
import dev.longshot.runner.input.Document;
import dev.longshot.runner.input.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** An experiment whose names are resolved and whose settings are checked, with its model built. */
public final class Setup<S> implements AutoCloseable {
    private final Catalog catalog;
    private final RunOptions options;
    private final Choice<ModelProvider> modelChoice;
    private final Model<S> model;
    private final Optional<Choice<ImportanceProvider>> importance;
    private final Optional<Choice<ShakingProvider>> shaking;
    private final Optional<Choice<Estimator>> algorithm;

    private Setup(Document document, Catalog catalog, Choice<ModelProvider> modelChoice, Model<S> model) {
        this.catalog = catalog;
        this.options = new RunOptions(document);
        this.modelChoice = modelChoice;
        this.model = model;
        this.importance = document.table("importance").map(table -> catalog.choose(ImportanceProvider.class, table));
        this.shaking = document.table("shaking").map(table -> catalog.choose(ShakingProvider.class, table));
        this.algorithm = document.table("algorithm")
                .filter(table -> !isAuto(table))
                .map(table -> catalog.choose(Estimator.class, table));
    }

    /** Builds the model, and checks all that can be checked without running it. */
    public static Setup<?> of(Document document, Catalog catalog, boolean allowExternal) {
        Settings table = document.table("model")
                .orElseThrow(() -> new InputException("model", "the table [model] is missing. See 'longshot list'."));
        Choice<ModelProvider> choice = catalog.choose(ModelProvider.class, table);
        if (choice.plugin().runsPrograms() && !allowExternal) {
            throw new InputException(
                    "model.name",
                    "'" + choice.name() + "' runs a program. If you trust this file, pass --allow-external.");
        }
        return Blame.run(() -> "the model '" + choice.name() + "'", () -> "while it was set up", () -> {
            Model<?> model = choice.plugin().create(choice.settings());
            try {
                Setup<?> setup = new Setup<>(document, catalog, choice, model);
                setup.check();
                return setup;
            } catch (RuntimeException refusal) {
                close(choice, model);
                throw refusal;
            }
        });
    }

    /** Returns the same process with another threshold, and the method left to {@code auto}. */
    public Setup<S> withThreshold(double threshold) {
        Document bare = new Document(Map.of(Document.RUN, Map.of("path-limit", options.pathLimit())));
        return new Setup<>(bare, catalog, modelChoice, Model.of(model.process(), threshold));
    }

    public Catalog catalog() {
        return catalog;
    }

    public RunOptions options() {
        return options;
    }

    public Choice<ModelProvider> modelChoice() {
        return modelChoice;
    }

    public Model<S> model() {
        return model;
    }

    /** Returns the importance function, if the user named one. */
    public Optional<Choice<ImportanceProvider>> importance() {
        return importance;
    }

    /** Returns the shaking, if the user named one. */
    public Optional<Choice<ShakingProvider>> shaking() {
        return shaking;
    }

    /** Returns the user's algorithm; nothing means {@code auto}. */
    public Optional<Choice<Estimator>> algorithm() {
        return algorithm;
    }

    /** Returns the estimators that can serve the model, each with its defaults. */
    public List<Choice<Estimator>> estimators() {
        return usable(
                Estimator.class,
                "algorithm",
                estimator -> estimator.refusal(model).isEmpty());
    }

    /** Returns the importance functions that can guide the model, each with its defaults. */
    public List<Choice<ImportanceProvider>> guides() {
        return usable(
                ImportanceProvider.class,
                "importance",
                guide -> guide.refusal(model).isEmpty());
    }

    /** Gives an algorithm the user's aids, where it can use them, and else the default ones. */
    public Method methodFor(Choice<Estimator> estimator) {
        Estimator.Family family = estimator.plugin().family();
        // Levels typed by hand are severities, unless the user says otherwise.
        boolean guided = family == Estimator.Family.SPLITTING
                && !estimator.settings().asMap().containsKey("levels")
                && model.process().importance(model.threshold()).isPresent();
        String name = guided ? ModelImportance.NAME : SeverityImportance.NAME;
        return new Method(
                estimator,
                importance
                        .filter(named -> family != Estimator.Family.DIRECT)
                        .orElseGet(() -> catalog.choose(
                                ImportanceProvider.class, Settings.of("importance", Map.of("name", name)))),
                shaking.filter(named -> family == Estimator.Family.SHAKING));
    }

    /** Says which of the user's tables a method has no use for. */
    public List<String> unused(Method method) {
        List<String> notes = new ArrayList<>();
        if (importance.isPresent() && method.family() == Estimator.Family.DIRECT) {
            notes.add("The table [importance] has no effect on '"
                    + method.algorithm().name() + "'.");
        }
        if (shaking.isPresent() && method.shaking().isEmpty()) {
            notes.add("The table [shaking] has no effect on '"
                    + method.algorithm().name() + "'.");
        }
        return notes;
    }

    /** Builds the aids of a method whose importance function is planned. */
    public Problem<S> problem(Method method) {
        Choice<ImportanceProvider> guide = method.importance();
        return new Assembled<>(
                model,
                guide.plugin().create(model, guide.settings()),
                method.shaking().map(this::build));
    }

    @Override
    public void close() {
        close(modelChoice, model);
    }

    /** A model object stays the embedding program's own. */
    private static void close(Choice<ModelProvider> choice, Model<?> model) {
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

    private record Assembled<S>(Model<S> model, ImportanceFunction<S> importance, Optional<Shaking> shaking)
            implements Problem<S> {}

    private Shaking build(Choice<ShakingProvider> choice) {
        return catalog.shaking(model, Settings.of("shaking", choice.toTable()));
    }

    private void check() {
        importance.ifPresent(
                choice -> refuse("importance", choice, choice.plugin().refusal(model), guides()));
        algorithm.ifPresent(
                choice -> refuse("algorithm", choice, choice.plugin().refusal(model), estimators()));
        shaking.ifPresent(this::build);
        List<String> observables = model.process().observables();
        for (String name : options.conditional()) {
            if (!observables.contains(name)) {
                throw new InputException(
                        "run.conditional",
                        "the model has no observable '" + name + "'. " + InputException.suggest(name, observables));
            }
        }
    }

    private void refuse(String table, Choice<?> choice, Optional<String> reason, List<? extends Choice<?>> others) {
        if (reason.isPresent()) {
            throw new InputException(
                    table + ".name",
                    "'" + choice.name() + "' cannot serve the model '" + modelChoice.name() + "': " + reason.get()
                            + ". These can: "
                            + others.stream().map(Choice::name).collect(Collectors.joining(", ")) + ".");
        }
    }

    private <P extends Plugin> List<Choice<P>> usable(Class<P> service, String table, Predicate<P> fits) {
        return catalog.all(service).stream()
                .filter(plugin -> plugin.parameters().stream().noneMatch(Parameter::isRequired))
                .filter(fits)
                .map(plugin -> new Choice<>(plugin, Settings.of(table, Map.of()).checked(plugin.parameters())))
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
