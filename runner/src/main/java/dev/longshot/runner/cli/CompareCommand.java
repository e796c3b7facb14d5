package dev.longshot.runner.cli;

import dev.longshot.runner.compare.Comparison;
import dev.longshot.runner.execution.Request;
import dev.longshot.runner.report.ComparisonReport;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description =
                "Run every algorithm that fits at equal cost, and mark those that disagree. The limits are for each.",
        modelTransformer = CompareCommand.Flags.class,
        abbreviateSynopsis = true,
        sortOptions = false)
final class CompareCommand implements Callable<Integer> {
    private static final Set<String> KEYS =
            Set.of("seed", "threads", "time-limit", "step-limit", "path-limit", "confidence", "json", "report");

    @Mixin
    private ExperimentOptions experiment = new ExperimentOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    static final class Flags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return ExperimentOptions.addRunFlags(command, KEYS::contains);
        }
    }

    @Override
    public Integer call() {
        Request request = ExperimentOptions.keepRunKeys(experiment.request(spec), spec, KEYS::contains);
        request.requireWritableOutputs();
        Comparison comparison;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            comparison = Comparison.of(request, progress);
        }
        spec.commandLine().getOut().print(request.options().json() ? comparison.toJson() + "\n" : comparison);
        request.report(recipe -> ComparisonReport.of(comparison, recipe));
        if (comparison.hasFailed()) {
            return Main.FAILED;
        }
        return comparison.isComplete() && !Thread.currentThread().isInterrupted() ? Main.COMPLETE : Main.INCOMPLETE;
    }
}
