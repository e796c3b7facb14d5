package dev.longshot.runner.output;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.HeapLimit;
import dev.longshot.runner.output.report.Provenance;
import dev.longshot.runner.output.report.RunReport;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.RunResult;
import java.util.function.Function;
import java.util.function.Supplier;

/** The files that an experiment asks for: its samples and its report. */
public final class OutputFiles {
    private final ExperimentDefinition experiment;
    private final RunOptions options;
    private final OverwriteGuard guard;

    private OutputFiles(ExperimentDefinition experiment) {
        this.experiment = experiment;
        this.options = experiment.options();
        this.guard = new OverwriteGuard(experiment, options);
    }

    /** Fails now, before any work is done, if a file could not be written or would overwrite one that it must not. */
    public static OutputFiles checked(ExperimentDefinition experiment) {
        OutputFiles files = new OutputFiles(experiment);
        for (OutputKind kind : OutputKind.values()) {
            kind.path(files.options).ifPresent(file -> files.guard.check(kind, file));
        }
        return files;
    }

    /** Writes the page, if the experiment asks for a report. */
    public void writeReport(Function<Provenance, String> page) {
        write(
                OutputKind.REPORT,
                () -> page.apply(provenance(Catalog.of(experiment.pluginFolders(), experiment.plugins()))));
    }

    /** Writes the files of a run, and returns its result, which is incomplete if one of them could not be written. */
    RunResult write(RunResult result, Setup<?> setup) {
        RunResult.Details details = result.details();
        RunResult afterSamples = details.samples().isEmpty()
                ? result
                : writeOrWarn(
                        result, OutputKind.SAMPLES, () -> SamplesCsv.of(details.observables(), details.samples()));
        return writeOrWarn(
                afterSamples,
                OutputKind.REPORT,
                () -> RunReport.of(
                        result,
                        (result.isOpposite() ? setup.opposite().orElseThrow() : setup).model(),
                        provenance(setup.catalog())));
    }

    /** The result may have taken hours, so a file that fails becomes a warning and not an exception. */
    private RunResult writeOrWarn(RunResult result, OutputKind kind, Supplier<String> text) {
        try {
            write(kind, text);
            return result;
        } catch (InputException unwritten) {
            return result.incomplete(String.valueOf(unwritten.getMessage()));
        } catch (RuntimeException unmade) {
            return result.incomplete(kind.path(options).orElseThrow() + ": cannot be made: " + unmade);
        }
    }

    /** Checks the path again, since a file may have appeared there during the run. */
    private void write(OutputKind kind, Supplier<String> text) {
        kind.path(options).ifPresent(file -> {
            try {
                AtomicFile.replace(file, text.get(), () -> guard.check(kind, file));
            } catch (OutOfMemoryError full) {
                throw HeapLimit.exceeded(file.toString(), "to make this file", full);
            }
        });
    }

    private Provenance provenance(Catalog catalog) {
        return new Provenance(experiment.source(), experiment.tables(), catalog);
    }
}
