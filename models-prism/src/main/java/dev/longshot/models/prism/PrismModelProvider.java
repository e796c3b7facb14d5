package dev.longshot.models.prism;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.network.ComposedNetwork;
import dev.longshot.formula.network.ModelConstants;
import dev.longshot.formula.network.Network;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.prism.PrismNames;
import dev.longshot.formula.prism.PropertyList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code prism} model: a Markov chain in the PRISM language, and one of its properties. */
@AutoService(ModelProvider.class)
public final class PrismModelProvider implements ModelProvider {
    private static final Pattern MODEL_FILE = Pattern.compile("(.*)\\.(prism|pm|sm|nm|ma)", Pattern.CASE_INSENSITIVE);
    private static final List<String> ENDINGS_OF_PROPERTIES = List.of(".props", ".pctl", ".csl", ".prctl");

    private static final Parameter<String> FILE = Parameter.file("file", "The model");
    private static final Parameter<String> PROPERTIES = Parameter.file(
                    "properties", "Its properties, with their constants and labels")
            .optional();
    private static final Parameter<String> PROPERTY = Parameter.text(
                    "property", "The name or number of a property, or one written out; unset, they are listed")
            .optional();
    private static final Parameter<Settings> CONSTANTS = Parameter.table(
                    "constants", "The values of the constants that the files leave open")
            .optional();

    @Override
    public String name() {
        return "prism";
    }

    @Override
    public String summary() {
        return "A Markov chain in the PRISM language, with a property of its paths";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILE, PROPERTIES, PROPERTY, CONSTANTS);
    }

    /** Takes the properties from a file of the same name beside the model, if there is one. */
    @Override
    public Optional<Settings> settingsFor(Path file) {
        Matcher name = MODEL_FILE.matcher(file.toString());
        if (!name.matches()) {
            return Optional.empty();
        }
        Settings settings = Settings.of("model", Map.of()).with(FILE, file.toString());
        return Optional.of(ENDINGS_OF_PROPERTIES.stream()
                .map(ending -> name.group(1) + ending)
                .filter(properties -> Files.isRegularFile(Path.of(properties)))
                .findFirst()
                .map(properties -> settings.with(PROPERTIES, properties))
                .orElse(settings));
    }

    @Override
    public Model<?> create(Settings settings) {
        String table = settings.path() + ".";
        ModelConstants constants = new ModelConstants(
                table + CONSTANTS.name(),
                settings.find(CONSTANTS).map(Settings::asMap).orElse(Map.of()));
        PrismNames names = new PrismNames(constants);
        PrismFile file = new PrismFileParser(settings.get(FILE), settings.textOf(FILE), names).read();
        Runnable checkOfModel = names.checkOfDeclarations();
        PropertyList properties = new PropertyList(names);
        settings.find(PROPERTIES).ifPresent(path -> properties.addFile(path, settings.textOf(PROPERTIES)));
        Function<ComposedNetwork, PathProperty> property = properties.pick(
                table + PROPERTY.name(),
                settings.find(PROPERTY),
                "name their file with --set " + table + PROPERTIES.name() + "=FILE");
        constants.checkGiven();
        Network network = new PrismNetworkReader(file, names).read();
        checkOfModel.run();
        ComposedNetwork composed = network.compose();
        return composed.model(property.apply(composed));
    }
}
