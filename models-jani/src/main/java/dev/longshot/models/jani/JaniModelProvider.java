package dev.longshot.models.jani;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.network.ComposedNetwork;
import dev.longshot.formula.network.ModelConstants;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.prism.PrismNames;
import dev.longshot.formula.prism.PropertyList;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The {@code jani} model: a network of automata in the JANI format, and one of its properties. */
@AutoService(ModelProvider.class)
public final class JaniModelProvider implements ModelProvider {
    private static final Parameter<String> FILE = Parameter.file("file", "The model, with its own properties");
    private static final Parameter<String> PROPERTIES = Parameter.file(
                    "properties", "Further properties, in the PRISM language")
            .optional();
    private static final Parameter<String> PROPERTY = Parameter.text(
                    "property",
                    "The name or number of a property, or one written out in the PRISM language or in JANI; unset, they are listed")
            .optional();
    private static final Parameter<Settings> CONSTANTS = Parameter.table(
                    "constants", "The values of the constants that the files leave open")
            .optional();

    @Override
    public String name() {
        return "jani";
    }

    @Override
    public String summary() {
        return "A Markov chain in the JANI format, with a property of its paths";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILE, PROPERTIES, PROPERTY, CONSTANTS);
    }

    @Override
    public Optional<Settings> settingsFor(Path file) {
        return Optional.of(file.toString())
                .filter(path -> path.toLowerCase(Locale.ROOT).endsWith(".jani"))
                .map(path -> Settings.of("model", Map.of()).with(FILE, path));
    }

    @Override
    public Model<?> create(Settings settings) {
        String table = settings.path() + ".";
        String key = table + PROPERTY.name();
        ModelConstants constants = new ModelConstants(
                table + CONSTANTS.name(),
                settings.find(CONSTANTS).map(Settings::asMap).orElse(Map.of()));
        PrismNames names = new PrismNames(constants);
        JaniNode model = JaniJson.read(settings.get(FILE), settings.textOf(FILE));
        JaniNetworkReader reader = new JaniNetworkReader(model, constants, names);
        PropertyList properties = new PropertyList(names);
        for (JaniNode property : model.list("properties")) {
            JaniNode expression = property.only("name", "expression").get("expression");
            properties.add(
                    property.get("name").text(),
                    JaniPropertyReader.summary(expression),
                    network -> reader.property(expression, network));
        }
        settings.find(PROPERTIES).ifPresent(path -> properties.addFile(path, settings.textOf(PROPERTIES)));
        Optional<JaniNode> written = settings.find(PROPERTY)
                .filter(text -> text.strip().startsWith("{"))
                .map(text -> JaniJson.read(key, text));
        Function<ComposedNetwork, PathProperty> property = written.isPresent()
                ? network -> reader.property(written.get().find("expression").orElse(written.get()), network)
                : properties.pick(key, settings.find(PROPERTY), "add one to the file");
        constants.checkGiven();
        ComposedNetwork composed = reader.read().compose();
        return composed.model(property.apply(composed));
    }
}
