package dev.longshot.runner.cli;

import dev.longshot.runner.output.text.PluginPages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "describe", description = "Show a plugin's parameters.")
final class DescribeCommand implements Runnable {
    @Parameters(
            paramLabel = "NAME",
            completionCandidates = PluginNames.class,
            description = "A name from 'longshot list'.")
    private String name = "";

    @Mixin
    private PluginFolders plugins = new PluginFolders();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        spec.commandLine().getOut().print(PluginPages.describe(plugins.catalog(), name));
    }
}
