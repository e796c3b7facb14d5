package dev.longshot.runner.output;

import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.config.TargetQuestion;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.RunProgress;
import dev.longshot.runner.study.sweep.GridSweep;
import dev.longshot.runner.study.sweep.PointRunner;
import dev.longshot.runner.study.sweep.SweepFindings;
import dev.longshot.runner.study.sweep.TargetSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Runs a sweep and writes the files that it asks for. Both {@code longshot sweep} and the Java facade call this. */
public final class SweepWithFiles {
    /** The keys of {@code [run]} that make sense only for a single run. */
    public static final Set<String> UNUSED_KEYS = Set.of("samples", "save-plan");

    private SweepWithFiles() {}

    public static SweepFindings grid(
            ExperimentDefinition experiment, List<SweepAxis> axes, BiConsumer<String, RunProgress> listener) {
        return execute(experiment, axes, runner -> GridSweep.run(axes, runner), listener);
    }

    public static SweepFindings search(
            ExperimentDefinition experiment, TargetQuestion question, BiConsumer<String, RunProgress> listener) {
        return execute(experiment, List.of(), runner -> TargetSearch.run(question, runner), listener);
    }

    private static SweepFindings execute(
            ExperimentDefinition given,
            List<SweepAxis> axes,
            Function<PointRunner, SweepFindings> sweep,
            BiConsumer<String, RunProgress> listener) {
        // A mistake is reported even in a key that is about to be dropped.
        given.options();
        ExperimentDefinition experiment = given;
        List<String> notes = new ArrayList<>();
        for (String key : RunOptions.OUTPUT_KEYS) {
            // The paths in a file are those of its single run, which a sweep must not overwrite.
            boolean isKept = !UNUSED_KEYS.contains(key) && given.isSetByUser("run." + key);
            if (!isKept && given.tables().find("run." + key).isPresent()) {
                notes.add("run." + key + (UNUSED_KEYS.contains(key) ? "" : " in the file")
                        + " has no effect on a sweep.");
                experiment = experiment.withoutRunKey(key);
            }
        }
        OutputFiles files = OutputFiles.checked(experiment);
        requireNoOutputAmong(axes, experiment);
        Catalog catalog = Catalog.of(experiment.pluginFolders(), experiment.plugins());
        try (PointRunner runner = new PointRunner(experiment, catalog, listener)) {
            runner.checkJournal();
            return files.write(sweep.apply(runner).withNotes(notes), catalog);
        }
    }

    /** Any text that a setting of the model takes may name a file that the model reads. */
    private static void requireNoOutputAmong(List<SweepAxis> axes, ExperimentDefinition experiment) {
        for (SweepAxis axis : axes) {
            for (Object value : axis.values()) {
                if (axis.key().matches("model\\.[^.]+") && value instanceof String) {
                    OutputFiles.checked(experiment.set(axis.key(), value));
                }
            }
        }
    }
}
