package dev.longshot.runner.output.text;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Plugin;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.PluginErrors;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.PluginKind;
import dev.longshot.runner.plugins.Refusals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes plugins from their own declarations. */
public final class PluginPages {
    private static final Catalog.Entry AUTO =
            new Catalog.Entry(PluginKind.ALGORITHM, new AutoPage(), "dev.longshot.runner");

    private PluginPages() {}

    private static final class AutoPage implements Plugin {
        @Override
        public String name() {
            return Catalog.AUTO;
        }

        @Override
        public String summary() {
            return "The default: tries the other algorithms briefly and runs the best";
        }
    }

    public static String list(Catalog catalog) {
        StringBuilder text = new StringBuilder();
        for (PluginKind kind : PluginKind.values()) {
            Columns rows = new Columns();
            entries(catalog)
                    .filter(entry -> entry.kind() == kind)
                    .forEach(entry ->
                            rows.row(entry.plugin().name(), entry.plugin().summary() + " (" + entry.origin() + ")"));
            text.append('[').append(kind.table()).append("]\n").append(rows).append('\n');
        }
        Columns served = new Columns();
        catalog.all(ModelProvider.class).forEach(model -> served.row(model.name(), algorithms(catalog, model)));
        return text.append("Algorithms that serve each model, beside auto:\n")
                .append(served)
                .toString();
    }

    /** Describes every plugin of this name; a model and an importance function may share one. */
    public static String describe(Catalog catalog, String name) {
        List<String> pages = entries(catalog)
                .filter(entry -> entry.plugin().name().equalsIgnoreCase(name))
                .map(entry -> page(catalog, entry))
                .toList();
        if (pages.isEmpty()) {
            List<String> known =
                    entries(catalog).map(entry -> entry.plugin().name()).toList();
            throw new InputException(name, "no plugin has this name. " + InputException.suggest(name, known));
        }
        return String.join("\n", pages);
    }

    /** Returns the reference page of the manual, in Markdown. */
    public static String reference(Catalog catalog) {
        StringBuilder text = new StringBuilder("## [run]\n\nEach key is also a flag.\n" + table(RunOptions.PARAMETERS));
        for (PluginKind kind : PluginKind.values()) {
            text.append("\n## [").append(kind.table()).append("]\n");
            entries(catalog)
                    .filter(entry -> entry.kind() == kind)
                    .map(Catalog.Entry::plugin)
                    .forEach(plugin -> text.append(
                            "\n### " + plugin.name() + "\n\n" + plugin.summary() + ".\n" + table(plugin.parameters())));
        }
        return text.toString();
    }

    private static String table(List<Parameter<?>> parameters) {
        return parameters.isEmpty()
                ? ""
                : parameters.stream()
                        .map(parameter -> "| `" + parameter.name() + "` | "
                                + parameter.help().replace("|", "\\|") + " | " + parameter.describe() + " |\n")
                        .collect(Collectors.joining("", "\n| Key | Meaning | Values |\n|---|---|---|\n", ""));
    }

    private static String page(Catalog catalog, Catalog.Entry entry) {
        Plugin plugin = entry.plugin();
        Columns rows = new Columns();
        plugin.parameters()
                .forEach(parameter ->
                        rows.row(parameter.name(), parameter.help()).row("", "(" + parameter.describe() + ")"));
        String page = "[" + entry.kind().table() + "] " + plugin.name() + ", from " + entry.origin() + "\n"
                + plugin.summary() + ".\n\n" + (plugin.parameters().isEmpty() ? "It has no parameters.\n" : rows);
        if (entry.kind() == PluginKind.MODEL && plugin instanceof ModelProvider provider) {
            page += askExample(provider, model -> model.process().observables())
                            .filter(names -> !names.isEmpty())
                            .map(names -> "\nObservables: " + String.join(", ", names))
                            .orElse("")
                    + "\nAlgorithms: " + algorithms(catalog, provider) + "\n";
        }
        return page;
    }

    private static String algorithms(Catalog catalog, ModelProvider provider) {
        return askExample(
                        provider,
                        model -> catalog.all(Estimator.class).stream()
                                .filter(estimator ->
                                        Refusals.of(estimator, model).isEmpty())
                                .map(Estimator::name)
                                .collect(Collectors.joining(", ")))
                .orElse("depends on its settings; 'longshot compare FILE' runs all that fit");
    }

    private static <T> Optional<T> askExample(ModelProvider provider, Function<Model<?>, T> question) {
        return example(provider).map(model -> {
            try {
                return PluginErrors.run(
                        () -> "a plugin, asked about the model '" + provider.name() + "',",
                        () -> "before any run",
                        () -> question.apply(model));
            } finally {
                Setup.close(model, provider.name());
            }
        });
    }

    /** Builds a model from its defaults, with 1 for each required number, if that is enough. */
    private static Optional<Model<?>> example(ModelProvider provider) {
        Map<String, Object> guesses = new LinkedHashMap<>();
        provider.parameters().stream()
                .filter(Parameter::isRequired)
                .forEach(parameter -> guesses.put(parameter.name(), 1));
        try {
            return provider.runsPrograms()
                    ? Optional.empty()
                    : Optional.of(provider.create(Settings.of("model", guesses).checked(provider.parameters())));
        } catch (RuntimeException needsSettings) {
            return Optional.empty();
        }
    }

    private static Stream<Catalog.Entry> entries(Catalog catalog) {
        return Stream.concat(Stream.of(AUTO), catalog.entries().stream());
    }
}
