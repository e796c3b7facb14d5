package dev.longshot.runner.spark;

import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.WorkerPool;
import dev.longshot.runner.planning.ModelFiles;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.codec.JsonFields;
import dev.longshot.runner.run.codec.PlanCodec;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.file.PathUtils;

/** A plan as a worker has built it. It owns the model, its threads, and the plugins' class loaders and unpacked jars. */
final class WorkerModel implements Closeable {
    /** What must be closed, the newest first. */
    private final Deque<Closeable> owned = new ArrayDeque<>();

    private final Replicator<?> replicator;

    /** Builds it, with its files under this folder. A failure leaves nothing open. */
    WorkerModel(JsonFields experiment, PluginJars jars, Path scratch) throws IOException {
        try {
            replicator = build(experiment, loadPlugins(jars, scratch));
        } catch (IOException | RuntimeException | Error failure) {
            IOUtils.closeQuietly(this, failure::addSuppressed);
            throw failure;
        }
    }

    Replicator<?> replicator() {
        return replicator;
    }

    /** Closes every part, even if one fails. */
    @Override
    public void close() throws IOException {
        try {
            Closeable newest = owned.poll();
            if (newest != null) {
                newest.close();
            }
        } finally {
            if (!owned.isEmpty()) {
                close();
            }
        }
    }

    private Catalog loadPlugins(PluginJars jars, Path scratch) throws IOException {
        if (jars.isEmpty()) {
            return Catalog.installed();
        }
        Path folder = Files.createTempDirectory(scratch, "plugins");
        owned.push(() -> delete(folder));
        jars.unpack(folder);
        Catalog catalog = Catalog.installed().withFolders(List.of(folder));
        for (Catalog.Entry entry : catalog.entries()) {
            if (entry.origin().startsWith(folder.toString())
                    && entry.plugin().getClass().getClassLoader() instanceof URLClassLoader loader) {
                owned.push(loader);
            }
        }
        return catalog;
    }

    private static void delete(Path folder) throws IOException {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (NoSuchFileException gone) {
            // A context that stops deletes its files by itself.
        }
    }

    private Replicator<?> build(JsonFields experiment, Catalog catalog) {
        Map<String, String> texts = new HashMap<>();
        experiment.object("files").values().forEach((parameter, text) -> texts.put(parameter, text.toString()));
        // The driver has already refused a model that runs a program, unless the user allowed it.
        Setup<?> own = Setup.of(
                new ExperimentTables(experiment.object("tables").values()),
                catalog,
                true,
                model -> new ModelFiles(texts));
        owned.push(own::close);
        Setup<?> setup = experiment.flag("opposite") ? own.opposite().orElseThrow() : own;
        if (experiment.flag("halfSteps")) {
            setup = setup.inHalfSteps();
            owned.push(setup::close);
        }
        double threshold = experiment.number("threshold");
        // The search for a quantile moves the threshold.
        Setup<?> atThreshold = threshold == setup.model().threshold() ? setup : setup.withThreshold(threshold);
        return replicatorOf(atThreshold, PlanCodec.readPlan(experiment.object("plan"), catalog));
    }

    private <S> Replicator<S> replicatorOf(Setup<S> setup, Plan plan) {
        WorkerPool workers = new WorkerPool(1);
        owned.push(workers::close);
        return new Replicator<>(new RunContext<>(setup, new RunControl(), workers, plan.seed(), Long.MAX_VALUE), plan);
    }
}
