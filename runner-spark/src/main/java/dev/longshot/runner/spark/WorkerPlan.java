package dev.longshot.runner.spark;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.format.PlainData;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.run.Supervisor;
import dev.longshot.runner.run.codec.JsonFields;
import dev.longshot.runner.run.codec.PlanCodec;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/**
 * All that a worker needs to run the replications of one plan. It is broadcast, so each worker's JVM has one copy, and
 * builds the model once for all its tasks. Spark closes the copy when it drops the broadcast, at the end of the run.
 */
final class WorkerPlan implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1;

    /** Spark does not close a copy that it had no memory to keep, so a model that no task asks for is closed too. */
    private static final Duration MAX_IDLE = Duration.ofMinutes(5);

    private final String experimentJson;
    private final PluginJars jars;
    private transient @Nullable OnDemandResource<WorkerModel> model;

    WorkerPlan(Replicator<?> replicator, PluginJars jars) {
        Setup<?> setup = replicator.context().setup();
        this.jars = jars;
        this.experimentJson = PlainData.toLine(object(
                "tables",
                        object(
                                "model",
                                setup.modelChoice().toTable(),
                                ExperimentTables.RUN,
                                object("path-limit", setup.options().pathLimit())),
                "files", setup.files().texts(),
                "opposite", setup.isOpposite(),
                "halfSteps", setup.isInHalfSteps(),
                "threshold", setup.model().threshold(),
                "plan", PlanCodec.write(replicator.plan())));
    }

    /** Runs one task on a worker, until it ends or Spark cancels it. */
    String[] run(long first, long count, long stepLimit) {
        TaskContext task = TaskContext.get();
        RunControl control = new RunControl();
        TaskResult.Writer writer = new TaskResult.Writer(control);
        Runnable work = () -> {
            Replicator<?> replicator = model().get().replicator().controlledBy(control);
            writer.startClock();
            for (long index = first; index < first + count && !control.isStopped(); index++) {
                writer.add(replicator.run(index, stepLimit));
            }
        };
        Runnable stopIfCancelled = () -> {
            if (task.isInterrupted()) {
                control.stop();
            }
        };
        // The task holds the model, not the work's thread, so a model that is stuck in a step is closed all the same.
        model().keepOpenDuring(() ->
                Supervisor.run(() -> writer.runAndKeepFailure(work), control, Optional.empty(), stopIfCancelled));
        if (control.isStopped()) {
            // A cancelled task is incomplete, so Spark must not take its lines as a result.
            throw new TaskKilledException("cancelled");
        }
        return writer.lines();
    }

    @Override
    public void close() {
        model().release();
    }

    private synchronized OnDemandResource<WorkerModel> model() {
        if (model == null) {
            model = new OnDemandResource<>(this::build, MAX_IDLE);
        }
        return model;
    }

    private WorkerModel build() {
        try {
            return new WorkerModel(JsonFields.parse(experimentJson), jars, Path.of(SparkFiles.getRootDirectory()));
        } catch (InputException | IOException problem) {
            throw new InputException(
                    "run.executor",
                    "a worker cannot build the experiment (" + problem.getMessage() + "). Plugins reach the workers"
                            + " through --plugins; programs and data files must be there already.");
        }
    }
}
