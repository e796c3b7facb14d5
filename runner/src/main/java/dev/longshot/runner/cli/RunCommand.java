package dev.longshot.runner.cli;

import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.output.RunWithFiles;
import dev.longshot.runner.output.json.ResultJson;
import dev.longshot.runner.output.text.ResultText;
import dev.longshot.runner.run.RunResult;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Estimate the probability that an experiment file describes.",
        modelTransformer = RunCommand.Flags.class,
        abbreviateSynopsis = true,
        sortOptions = false)
final class RunCommand implements Callable<Integer> {
    @Mixin
    private ExperimentOptions experimentOptions = new ExperimentOptions();

    @Option(names = "--details", description = "Also print the levels, the tail curve and what auto chose.")
    private boolean details;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    static final class Flags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return ExperimentOptions.addRunFlags(ExperimentOptions.addAlgorithmFlag(command), key -> true);
        }
    }

    @Override
    public Integer call() {
        ExperimentDefinition experiment = experimentOptions.experiment(spec);
        RunResult result;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            result = RunWithFiles.execute(experiment, progress);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (experiment.options().json()) {
            out.println(ResultJson.of(result));
            result.warnings().forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
        } else {
            out.print(details ? ResultText.detailed(result) : ResultText.brief(result));
        }
        return result.isComplete() ? Main.COMPLETE : Main.INCOMPLETE;
    }
}
