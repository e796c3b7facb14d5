package dev.longshot.runner.output;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.HeapLimit;
import dev.longshot.runner.output.report.Provenance;
import dev.longshot.runner.output.report.RunReport;
import dev.longshot.runner.output.report.SweepReport;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.InlineModel;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.sweep.SweepFindings;
import dev.longshot.runner.study.sweep.SweepPoint;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** The files that an experiment asks for, apart from its journal. */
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
        if (files.options.savePlan().isPresent()
                && experiment.plugins().stream().anyMatch(InlineModel.class::isInstance)) {
            throw new InputException(
                    "run.save-plan", "a file cannot hold a model that was built in Java. Use Result.settings instead.");
        }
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
    RunResult write(RunResult found, Setup<?> setup) {
        RunResult result = options.savePlan()
                .flatMap(file -> SavedPlan.absence(found))
                .map(found::withNote)
                .orElse(found);
        RunResult.Details details = result.details();
        Map<OutputKind, Supplier<String>> texts = new EnumMap<>(OutputKind.class);
        if (!details.samples().isEmpty()) {
            texts.put(OutputKind.SAMPLES, () -> SamplesCsv.of(details.observables(), details.samples()));
        }
        texts.put(
                OutputKind.REPORT,
                () -> RunReport.of(
                        result,
                        (result.isOpposite() ? setup.opposite().orElseThrow() : setup).model(),
                        provenance(setup.catalog())));
        texts.put(OutputKind.CSV, () -> AnswersCsv.of(List.of(SweepPoint.of(Map.of(), result))));
        texts.put(
                OutputKind.SAVE_PLAN,
                () -> SavedPlan.of(result, experiment, setup, options.savePlan().orElseThrow()));
        return writeAll(texts, result, RunResult::incomplete);
    }

    /** Does the same for a sweep. */
    SweepFindings write(SweepFindings findings, Catalog catalog) {
        Map<OutputKind, Supplier<String>> texts = new EnumMap<>(OutputKind.class);
        texts.put(OutputKind.REPORT, () -> SweepReport.of(findings, provenance(catalog)));
        texts.put(OutputKind.CSV, () -> AnswersCsv.of(findings.points()));
        return writeAll(texts, findings, SweepFindings::incomplete);
    }

    /** The result may have taken hours, so a file that fails becomes a warning and not an exception. */
    private <R> R writeAll(Map<OutputKind, Supplier<String>> texts, R result, BiFunction<R, String, R> incomplete) {
        R warned = result;
        for (Map.Entry<OutputKind, Supplier<String>> file : texts.entrySet()) {
            try {
                write(file.getKey(), file.getValue());
            } catch (InputException unwritten) {
                warned = incomplete.apply(warned, String.valueOf(unwritten.getMessage()));
            } catch (RuntimeException unmade) {
                warned = incomplete.apply(
                        warned, file.getKey().path(options).orElseThrow() + ": cannot be made: " + unmade);
            }
        }
        return warned;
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
