package dev.longshot.runner.execution;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Plugin;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.catalog.InlineModel;
import dev.longshot.runner.format.TextFile;
import dev.longshot.runner.format.Toml;
import dev.longshot.runner.input.Document;
import dev.longshot.runner.input.RunOptions;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.report.Recipe;
import dev.longshot.runner.report.RunReport;
import dev.longshot.runner.samples.SamplesCsv;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An experiment as the user has put it together, before anything is checked against the plugins.
 *
 * @param source the file that messages name; empty if there is none
 */
public record Request(
        String source, Document document, List<Plugin> plugins, List<Path> folders, boolean allowsExternal)
        implements Experiment {

    public static Request of(Model<?> model) {
        InlineModel provider = new InlineModel(model);
        return parse("").with(provider).set("model.name", provider.name());
    }

    public static Request read(Path file) {
        String text = TextFile.read(file);
        return naming(file.toString(), () -> parse(file.toString(), text));
    }

    public static Request parse(String toml) {
        return parse("", toml);
    }

    private static Request parse(String source, String toml) {
        return new Request(
                source, new Document(toml.isEmpty() ? Map.of() : Toml.parse(toml)), List.of(), List.of(), false);
    }

    @Override
    public Request set(String key, Object value) {
        return withDocument(document.set(key, value));
    }

    public Request withDocument(Document other) {
        return new Request(source, other, plugins, folders, allowsExternal);
    }

    @Override
    public Request with(Plugin plugin) {
        return new Request(source, document, plus(plugins, plugin), folders, allowsExternal);
    }

    @Override
    public Request plugins(Path folder) {
        return new Request(source, document, plugins, plus(folders, folder), allowsExternal);
    }

    @Override
    public Request allowExternal() {
        return new Request(source, document, plugins, folders, true);
    }

    @Override
    public Findings run() {
        return run(progress -> {});
    }

    /** Runs the experiment, and writes the files that it asks for. */
    public Findings run(Consumer<Progress> listener) {
        requireWritableOutputs();
        return withSetup(setup -> {
            Findings findings = Run.execute(setup, Goal.of(setup.options()), listener);
            Findings.Answers answers = findings.answers();
            Findings sampled = write(
                    findings,
                    setup.options().samples().filter(file -> !answers.samples().isEmpty()),
                    () -> SamplesCsv.of(answers.observables(), answers.samples()));
            return write(
                    sampled,
                    setup.options().report(),
                    () -> RunReport.of(findings, setup.model(), new Recipe(source, document, setup.catalog())));
        });
    }

    /** The answer may have taken hours, and must not go down with a file. */
    private static Findings write(Findings findings, Optional<Path> file, Supplier<String> text) {
        try {
            file.ifPresent(path -> TextFile.replace(path, text.get()));
            return findings;
        } catch (InputException unwritten) {
            return findings.failing(String.valueOf(unwritten.getMessage()));
        } catch (RuntimeException | OutOfMemoryError unmade) {
            return findings.failing(file.orElseThrow() + ": cannot be made: " + unmade);
        }
    }

    /** Fails now, before any work is done, if a file could not be written or would overwrite another of the run. */
    public void requireWritableOutputs() {
        RunOptions options = options();
        List<Path> files = Stream.of(options.samples(), options.report(), options.journal())
                .flatMap(Optional::stream)
                .toList();
        for (Path file : files) {
            boolean isShared =
                    files.stream().filter(other -> TextFile.isSame(file, other)).count() > 1;
            if (isShared || (!source.isEmpty() && TextFile.isSame(file, Path.of(source)))) {
                throw new InputException(
                        file.toString(),
                        "the experiment, its samples, report and journal each need a file of their own.");
            }
        }
        options.samples().ifPresent(TextFile::requireWritable);
        options.report().ifPresent(TextFile::requireWritable);
    }

    /** Writes the page, if the experiment asks for a report. */
    public void report(Function<Recipe, String> page) {
        options()
                .report()
                .ifPresent(file -> TextFile.replace(file, page.apply(new Recipe(source, document, catalog()))));
    }

    public RunOptions options() {
        return naming(source, () -> new RunOptions(document));
    }

    public Catalog catalog() {
        Catalog catalog = Catalog.installed().withFolders(folders);
        for (Plugin plugin : plugins) {
            catalog = catalog.with(plugin, Catalog.EMBEDDER);
        }
        return catalog;
    }

    /** Builds and checks the experiment, does the work, and closes the model. Messages about input name the file. */
    public <T> T withSetup(Function<Setup<?>, T> work) {
        Catalog catalog = catalog();
        return naming(source, () -> {
            try (Setup<?> setup = Setup.of(document, catalog, allowsExternal)) {
                return work.apply(setup);
            }
        });
    }

    private static <T> T naming(String source, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException mistake) {
            throw source.isEmpty() ? mistake : new InputException(source, String.valueOf(mistake.getMessage()));
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
