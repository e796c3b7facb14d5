package dev.longshot.runner.config;

import dev.longshot.api.InputException;
import dev.longshot.api.Plugin;
import dev.longshot.runner.config.format.TextFile;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.engine.HeapLimit;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An experiment as the user has put it together, before anything is checked against the plugins. It is immutable.
 *
 * @param source the file that messages name; empty if there is none
 * @param isModelFile whether that is a model's own file, and not an experiment file
 * @param userKeys the dotted keys that the user has set, as opposed to the author of the file
 * @param plugins those that an embedding program has passed as objects
 * @param pluginFolders the folders to load further plugins from
 * @param allowsExternal whether the model may run a program
 */
public record ExperimentDefinition(
        String source,
        boolean isModelFile,
        ExperimentTables tables,
        List<String> userKeys,
        List<Plugin> plugins,
        List<Path> pluginFolders,
        boolean allowsExternal) {
    /** Lets the runner's other packages read the definition behind the exported {@code Experiment}. */
    public interface Holder {
        ExperimentDefinition definition();
    }

    public static ExperimentDefinition read(Path file) {
        String source = file.toString();
        try {
            String text = TextFile.read(file);
            return namingSource(source, () -> parse(source, text));
        } catch (OutOfMemoryError full) {
            throw HeapLimit.exceeded(source, "to read this file", full);
        }
    }

    /** Makes the experiment that has only this {@code [model]} table, for a model file that the user has named. */
    public static ExperimentDefinition ofModelFile(Path file, Map<String, Object> model) {
        return new ExperimentDefinition(
                file.toString(),
                true,
                new ExperimentTables(Map.of("model", model)),
                List.of(),
                List.of(),
                List.of(),
                false);
    }

    public static ExperimentDefinition parse(String toml) {
        try {
            return parse("", toml);
        } catch (OutOfMemoryError full) {
            throw HeapLimit.exceeded("experiment", "to read its text", full);
        }
    }

    private static ExperimentDefinition parse(String source, String toml) {
        ExperimentTables tables = new ExperimentTables(toml.isEmpty() ? Map.of() : Toml.parse(toml));
        return new ExperimentDefinition(source, false, tables, List.of(), List.of(), List.of(), false);
    }

    /** Sets a dotted key, as {@link ExperimentTables#set} does. */
    public ExperimentDefinition set(String key, Object value) {
        try {
            List<String> keys = plus(userKeys, String.join(".", ExperimentTables.path(key)));
            return new ExperimentDefinition(
                    source, isModelFile, tables.set(key, value), keys, plugins, pluginFolders, allowsExternal);
        } catch (OutOfMemoryError full) {
            throw HeapLimit.exceeded(key, "to set this", full);
        }
    }

    /** Sets several keys. A new name drops the parameters of the old one, so names go first. */
    public ExperimentDefinition setAll(Map<String, Object> changes) {
        ExperimentDefinition changed = this;
        for (boolean names : List.of(true, false)) {
            for (Map.Entry<String, Object> change : changes.entrySet()) {
                if (change.getKey().endsWith(".name") == names) {
                    changed = changed.set(change.getKey(), change.getValue());
                }
            }
        }
        return changed;
    }

    /** Says whether a dotted key came from {@link #set}, and not from the file or the text. */
    public boolean isSetByUser(String key) {
        return userKeys.contains(key);
    }

    /**
     * Finds the file that a key names. A path starts from the folder of the experiment file. One that the user has set
     * starts from the current folder instead, if it leads to a file from there.
     */
    public Path locate(String key, String path) {
        try {
            Path given = Path.of(path);
            boolean staysAsItIs = source.isEmpty() || isModelFile || (isSetByUser(key) && Files.exists(given));
            return staysAsItIs ? given : Path.of(source).resolveSibling(given);
        } catch (InvalidPathException invalid) {
            throw new InputException(key, "is not a path: " + invalid.getReason() + ".");
        }
    }

    /** Removes one key of the {@code [run]} table. */
    public ExperimentDefinition withoutRunKey(String key) {
        return withTables(tables.without(ExperimentTables.RUN, key));
    }

    public ExperimentDefinition withPlugin(Plugin plugin) {
        return new ExperimentDefinition(
                source, isModelFile, tables, userKeys, plus(plugins, plugin), pluginFolders, allowsExternal);
    }

    public ExperimentDefinition withPluginFolder(Path folder) {
        return new ExperimentDefinition(
                source, isModelFile, tables, userKeys, plugins, plus(pluginFolders, folder), allowsExternal);
    }

    public ExperimentDefinition allowingExternal() {
        return new ExperimentDefinition(source, isModelFile, tables, userKeys, plugins, pluginFolders, true);
    }

    /** Checks and returns the {@code [run]} table. */
    public RunOptions options() {
        try {
            return namingSource(() -> new RunOptions(tables));
        } catch (OutOfMemoryError full) {
            throw HeapLimit.exceeded(ExperimentTables.RUN, "to read this table", full);
        }
    }

    /** Does some work, and puts the name of the file before any message about bad input. */
    public <T> T namingSource(Supplier<T> work) {
        return namingSource(source, work);
    }

    private static <T> T namingSource(String source, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException mistake) {
            String message = String.valueOf(mistake.getMessage());
            throw source.isEmpty() || message.startsWith(source + ":") ? mistake : new InputException(source, message);
        }
    }

    private ExperimentDefinition withTables(ExperimentTables other) {
        return new ExperimentDefinition(source, isModelFile, other, userKeys, plugins, pluginFolders, allowsExternal);
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
