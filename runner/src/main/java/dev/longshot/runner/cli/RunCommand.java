package dev.longshot.runner.cli;

import dev.longshot.runner.execution.Request;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.output.TextResult;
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
    private ExperimentOptions experiment = new ExperimentOptions();

    @Option(names = "--details", description = "Also print the table of levels and the tail curve.")
    private boolean details;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    static final class Flags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.addOption(CommandLine.Model.OptionSpec.builder("--algorithm")
                    .type(String.class)
                    .paramLabel("NAME")
                    .description("Use this algorithm. Another name than the file's drops the file's parameters.")
                    .build());
            return ExperimentOptions.addRunFlags(command, key -> true);
        }
    }

    @Override
    public Integer call() {
        Request request = experiment.request(spec);
        Findings findings;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            findings = request.run(progress);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (request.options().json()) {
            out.println(findings.toJson());
            findings.warnings().forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
        } else {
            out.print(findings + (details ? TextResult.details(findings) : ""));
        }
        return findings.isComplete() ? Main.COMPLETE : Main.INCOMPLETE;
    }
}
