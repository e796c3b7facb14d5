package dev.longshot.runner.plugins;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Plugin;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.plugins.layers.PluginBundle;
import dev.longshot.runner.plugins.layers.PluginFolder;
import dev.longshot.runner.plugins.layers.RuntimeApi;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The plugins that a run can use, by kind and name. It is immutable. */
public final class Catalog {
    /** The algorithm that the runner itself supplies, by trying the others. */
    public static final String AUTO = "auto";

    /** The origin of a plugin that was passed as an object. */
    public static final String EMBEDDER = "the embedding program";

    private static final String OWN_PACKAGES = "dev.longshot.";
    private static final Parameter<String> NAME = Parameter.text("name", "The plugin to use; see 'longshot list'");

    /** A plugin, and the module or jar that it came from. */
    public record Entry(PluginKind kind, Plugin plugin, String origin) {}

    private final List<Entry> entries;
    private final List<PluginBundle> bundles;

    private Catalog(List<Entry> entries, List<PluginBundle> bundles) {
        this.entries = entries;
        this.bundles = bundles;
    }

    /** Finds the plugins on the module path or the class path. */
    public static Catalog installed() {
        Catalog catalog = new Catalog(List.of(), List.of());
        for (PluginKind kind : PluginKind.values()) {
            for (Plugin plugin : providers(kind.service())) {
                Module module = plugin.getClass().getModule();
                catalog = catalog.with(kind, plugin, module.isNamed() ? module.getName() : "the class path");
            }
        }
        return catalog;
    }

    /** A class loader would also search every jar for providers of the class path, which is slow even where there is none. */
    private static <P> ServiceLoader<P> providers(Class<P> service) {
        boolean hasModulesAlone =
                ModuleLayer.boot().equals(Catalog.class.getModule().getLayer())
                        && System.getProperty("java.class.path", "").isEmpty();
        return hasModulesAlone
                ? ServiceLoader.load(ModuleLayer.boot(), service)
                : ServiceLoader.load(service, Catalog.class.getClassLoader());
    }

    /** Returns the installed plugins, those in these folders, and these objects of an embedding program. */
    public static Catalog of(List<Path> folders, List<Plugin> plugins) {
        Catalog catalog = installed().withFolders(folders);
        for (Plugin plugin : plugins) {
            catalog = catalog.with(plugin, EMBEDDER);
        }
        return catalog;
    }

    /** Returns the version of Longshot itself. */
    public static String version() {
        return RuntimeApi.version().map(Object::toString).orElse("unknown");
    }

    /** Adds the plugins in these folders. */
    public Catalog withFolders(List<Path> folders) {
        List<PluginBundle> found = PluginFolder.scan(folders);
        Catalog catalog = new Catalog(
                entries, Stream.concat(bundles.stream(), found.stream()).toList());
        for (PluginBundle bundle : found) {
            for (PluginBundle.LoadedPlugin loaded : bundle.load()) {
                catalog = catalog.with(
                        PluginKind.of(loaded.service()),
                        loaded.plugin(),
                        loaded.jar().toString());
            }
        }
        return catalog;
    }

    /** Adds a plugin under every kind that it implements. */
    public Catalog with(Plugin plugin, String origin) {
        Catalog catalog = this;
        for (PluginKind kind : PluginKind.values()) {
            if (kind.service().isInstance(plugin)) {
                catalog = catalog.with(kind, plugin, origin);
            }
        }
        if (catalog.entries.size() == entries.size()) {
            throw new InputException(origin, "'" + plugin.name() + "' is none of the four kinds of plugin.");
        }
        return catalog;
    }

    /**
     * Adds a plugin under one kind.
     *
     * @throws InputException if another plugin of that kind has its name, in any case
     */
    public Catalog with(PluginKind kind, Plugin plugin, String origin) {
        Optional<String> takenBy = kind == PluginKind.ALGORITHM && plugin.name().equals(AUTO)
                ? Optional.of("the runner")
                : find(kind, plugin.name()).map(Entry::origin);
        if (takenBy.isPresent()) {
            throw new InputException(
                    origin,
                    "the " + kind.table() + " '" + plugin.name() + "' is already provided by " + takenBy.get()
                            + ". Rename one, or remove one.");
        }
        Entry added = new Entry(kind, plugin, origin);
        List<Entry> extended = new ArrayList<>(entries);
        extended.add(-Collections.binarySearch(entries, added, Catalog::compare) - 1, added);
        return new Catalog(Collections.unmodifiableList(extended), bundles);
    }

    /** Returns the jars that came from folders, which a cluster's workers need too. */
    public List<PluginBundle> bundles() {
        return bundles;
    }

    /** Returns all plugins, sorted by kind and name. */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns the plugins of the kind that has this interface, sorted by name. */
    public <P extends Plugin> List<P> all(Class<P> service) {
        return entries.stream()
                .filter(entry -> entry.kind().service() == service)
                .map(entry -> service.cast(entry.plugin()))
                .toList();
    }

    /** Finds the plugin that a table names, and checks the rest of the table against its parameters. */
    public <P extends Plugin> PluginChoice<P> choose(Class<P> service, Settings table) {
        String name = table.get(NAME).strip();
        List<String> known = new ArrayList<>(service == Estimator.class ? List.of(AUTO) : List.of());
        for (P plugin : all(service)) {
            if (plugin.name().equalsIgnoreCase(name)) {
                Map<String, Object> parameters = new LinkedHashMap<>(table.asMap());
                parameters.remove(NAME.name());
                return new PluginChoice<>(
                        plugin, Settings.of(table.path(), parameters).checked(plugin.parameters()));
            }
            known.add(plugin.name());
        }
        throw table.invalid(NAME, "no plugin is called '" + name + "'. " + InputException.suggest(name, known));
    }

    /** Builds the shaking that a table describes, with any that it combines. */
    public Shaking shaking(Model<?> model, Settings table) {
        return shaking(model, table, part -> {});
    }

    /** Builds a shaking, and tells the listener of its provider and of those of the shakings that it combines. */
    public Shaking shaking(Model<?> model, Settings table, Consumer<ShakingProvider> listener) {
        PluginChoice<ShakingProvider> choice = choose(ShakingProvider.class, table);
        listener.accept(choice.plugin());
        return choice.plugin().create(model, choice.settings(), nested -> shaking(model, nested, listener));
    }

    /**
     * Says whether a class is Longshot's own. It must come from the jar or module of an installed plugin, and not from
     * a plugin folder. One jar may hold both Longshot and the program that embeds it, so the package counts too.
     */
    public boolean isBuiltIn(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return type.getName().startsWith(OWN_PACKAGES)
                && Objects.equals(type.getClassLoader(), Catalog.class.getClassLoader())
                && entries.stream()
                        .filter(entry -> !entry.origin().equals(EMBEDDER))
                        .map(entry -> entry.plugin().getClass().getProtectionDomain())
                        .anyMatch(installed -> Objects.equals(installed.getCodeSource(), source));
    }

    private Optional<Entry> find(PluginKind kind, String name) {
        for (Entry entry : entries) {
            if (entry.kind() == kind && entry.plugin().name().equalsIgnoreCase(name)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private static int compare(Entry first, Entry second) {
        return first.kind() == second.kind()
                ? first.plugin().name().compareTo(second.plugin().name())
                : first.kind().compareTo(second.kind());
    }
}
