package dev.longshot.runner.cli;

import dev.longshot.runner.advice.Consultation;
import dev.longshot.runner.advice.Proposal;
import dev.longshot.runner.execution.Request;
import dev.longshot.runner.report.PlanReport;
import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = {
            "Explain the variance of splitting, and propose levels, factors and sizes.",
            "The plan is for a run of --step-limit steps, or else of --relative-error."
        },
        modelTransformer = PlanCommand.Flags.class,
        abbreviateSynopsis = true,
        sortOptions = false)
final class PlanCommand implements Callable<Integer> {
    private static final Set<String> KEYS =
            Set.of("seed", "relative-error", "step-limit", "time-limit", "path-limit", "json", "report");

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
        Proposal proposal = request.withSetup(Consultation::hold);
        PrintWriter out = spec.commandLine().getOut();
        if (request.options().json()) {
            out.println(proposal.toJson());
        } else {
            out.print(proposal);
        }
        request.report(recipe -> PlanReport.of(proposal, recipe));
        return Main.COMPLETE;
    }
}
