package dev.longshot.runner.cli;

import dev.longshot.api.Estimator;
import dev.longshot.api.Plugin;
import dev.longshot.runner.plugins.Catalog;
import java.util.Iterator;
import java.util.stream.Stream;

/** The names that the shell offers for a plugin. They are looked up only when they are read. */
class PluginNames implements Iterable<String> {
    /** Those of algorithms alone. */
    static final class OfAlgorithms extends PluginNames {
        @Override
        Stream<String> names() {
            return Stream.concat(
                    Stream.of(Catalog.AUTO),
                    Catalog.installed().all(Estimator.class).stream().map(Plugin::name));
        }
    }

    Stream<String> names() {
        return Catalog.installed().entries().stream()
                .map(entry -> entry.plugin().name());
    }

    /** The script quotes nothing, so a name that the shell could run is left out. */
    @Override
    public Iterator<String> iterator() {
        return names().filter(name -> name.matches("[\\w-]+")).distinct().iterator();
    }
}
