package dev.longshot.runner.planning;

import dev.longshot.api.Model;
import dev.longshot.api.Plugin;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.WorkerPool;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.InlineModel;
import java.util.List;
import java.util.Map;

/** Builds what a run would hand to the planning layer. */
public final class Contexts {
    private Contexts() {}

    /** Sets up a model with these plugins and the runner's own, and these further tables of an experiment file. */
    public static Setup<?> setup(Model<?> model, String tables, Plugin... plugins) {
        Catalog catalog = Catalog.of(List.of(), List.of(plugins)).with(new InlineModel(model), Catalog.EMBEDDER);
        return Setup.of(
                new ExperimentTables(Toml.parse("model.name = 'inline'\n" + tables)),
                catalog,
                false,
                choice -> new ModelFiles(Map.of()));
    }

    /** Returns a context on one thread, with seed 1. */
    public static RunContext<?> of(Model<?> model, String tables, Plugin... plugins) {
        Setup<?> setup = setup(model, tables, plugins);
        return new RunContext<>(
                setup, new RunControl(), new WorkerPool(1), 1, setup.options().stepLimit());
    }
}
