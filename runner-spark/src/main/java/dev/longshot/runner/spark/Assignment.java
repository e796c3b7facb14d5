package dev.longshot.runner.spark;

import static dev.longshot.runner.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.codec.Fields;
import dev.longshot.runner.codec.PlanCodec;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Workers;
import dev.longshot.runner.execution.Supervisor;
import dev.longshot.runner.format.PlainData;
import dev.longshot.runner.input.Document;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.Setup;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/**
 * All that a worker needs to run the replications of one plan. It is broadcast, so each worker's JVM has one copy, and
 * builds the model once for all its tasks.
 */
final class Assignment implements Serializable {
    private static final long serialVersionUID = 1;

    private final String experiment;
    private final PluginJars jars;
    private transient @Nullable Replicator<?> built;

    Assignment(Replicator<?> replicator, PluginJars jars) {
        Setup<?> setup = replicator.context().setup();
        this.jars = jars;
        this.experiment = PlainData.toLine(object(
                "tables",
                        object(
                                "model",
                                setup.modelChoice().toTable(),
                                Document.RUN,
                                object("path-limit", setup.options().pathLimit())),
                "threshold", setup.model().threshold(),
                "plan", PlanCodec.write(replicator.plan())));
    }

    /** Runs one task on a worker, until it ends or Spark cancels it. */
    String[] run(long first, long count, long allowance) {
        TaskContext task = TaskContext.get();
        Guard guard = new Guard();
        Harvest.Writer harvest = new Harvest.Writer(guard);
        Runnable work = () -> {
            Replicator<?> replicator = replicator().guardedBy(guard);
            harvest.startClock();
            for (long index = first; index < first + count && !guard.isStopped(); index++) {
                harvest.add(replicator.run(index, allowance));
            }
        };
        Supervisor.run(() -> harvest.attempt(work), guard, Optional.empty(), () -> {
            if (task.isInterrupted()) {
                guard.stop();
            }
        });
        if (guard.isStopped()) {
            // What a cancelled task has must not pass for its result.
            throw new TaskKilledException("cancelled");
        }
        return harvest.lines();
    }

    private synchronized Replicator<?> replicator() {
        if (built == null) {
            try {
                built = build(Fields.parse(experiment));
            } catch (InputException | IOException unfit) {
                throw new InputException(
                        "run.executor",
                        "a worker cannot build the experiment (" + unfit.getMessage() + "). Plugins reach the workers"
                                + " through --plugins; programs and data files must be there already.");
            }
        }
        return built;
    }

    private Replicator<?> build(Fields fields) throws IOException {
        Catalog catalog = Catalog.installed().withFolders(jars.unpack(Path.of(SparkFiles.getRootDirectory())));
        // The driver has already refused a model that runs a program, unless the user allowed it.
        Setup<?> setup = Setup.of(new Document(fields.object("tables").values()), catalog, true);
        Runtime.getRuntime().addShutdownHook(new Thread(setup::close));
        double threshold = fields.number("threshold");
        // The search for a quantile moves the threshold.
        Setup<?> moved = threshold == setup.model().threshold() ? setup : setup.withThreshold(threshold);
        return replicatorOf(moved, PlanCodec.readPlan(fields.object("plan"), catalog));
    }

    private static <S> Replicator<S> replicatorOf(Setup<S> setup, Plan plan) {
        return new Replicator<>(new Context<>(setup, new Guard(), new Workers(1), plan.seed(), Long.MAX_VALUE), plan);
    }
}
