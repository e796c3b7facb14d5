package dev.longshot.runner.planning;

import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.format.TextFile;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.PluginChoice;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The text of the files that a model's settings name, by parameter. It is read once, so that the model, its journal and
 * the workers of a cluster all see the same.
 */
public record ModelFiles(Map<String, String> texts) {
    /** Reads them from where the experiment says that they lie. */
    public static ModelFiles read(PluginChoice<ModelProvider> model, ExperimentDefinition experiment) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Parameter<?> parameter : model.plugin().parameters()) {
            Object path = model.settings().asMap().get(parameter.name());
            if (parameter.isFile() && path != null) {
                texts.put(
                        parameter.name(),
                        TextFile.read(experiment.locate("model." + parameter.name(), path.toString())));
            }
        }
        return new ModelFiles(texts);
    }

    /** Reads an experiment file, or else makes the experiment for a model file that a plugin knows by its name. */
    public static ExperimentDefinition experimentOf(Path file, List<Path> pluginFolders) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            for (ModelProvider provider : Catalog.of(pluginFolders, List.of()).all(ModelProvider.class)) {
                Optional<Settings> settings = provider.settingsFor(file);
                if (settings.isPresent()) {
                    return ExperimentDefinition.ofModelFile(
                            file, new PluginChoice<>(provider, settings.get()).toTable());
                }
            }
        }
        return ExperimentDefinition.read(file);
    }

    /** Returns the SHA-256 digest of each text. */
    public Map<String, Object> digests() {
        Map<String, Object> digests = new LinkedHashMap<>();
        texts.forEach((parameter, text) -> digests.put(parameter, digest(text)));
        return digests;
    }

    /** Returns the model with these texts in its settings. */
    public PluginChoice<ModelProvider> givenTo(PluginChoice<ModelProvider> model) {
        return new PluginChoice<>(model.plugin(), model.settings().withTexts(texts));
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException everyRuntimeHasIt) {
            throw new IllegalStateException(everyRuntimeHasIt);
        }
    }
}
