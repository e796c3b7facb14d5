package dev.longshot.runner.cli;

import dev.longshot.api.Plugin;
import dev.longshot.runner.authoring.NewFolder;
import dev.longshot.runner.authoring.scaffold.InstalledJars;
import dev.longshot.runner.authoring.scaffold.ProjectKind;
import dev.longshot.runner.authoring.scaffold.Scaffold;
import dev.longshot.runner.plugins.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "new-plugin",
        description = "Write a Maven project with one plugin, its contract test and an experiment.")
final class NewPluginCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "A new or empty folder, which gives the plugin its name.")
    private Path folder = Path.of("");

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "process (the default) or static for a model; estimator; importance.")
    private String kindName = ProjectKind.PROCESS.toString();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        ProjectKind kind = ProjectKind.named(kindName);
        InstalledJars jars = InstalledJars.find();
        List<String> takenNames = Stream.concat(
                        Stream.of(Catalog.AUTO),
                        Catalog.installed().all(kind.service()).stream().map(Plugin::name))
                .toList();
        Scaffold scaffold = new Scaffold(folder, kind, takenNames);
        NewFolder.fill(folder, draft -> scaffold.writeTo(draft, jars));
        spec.commandLine()
                .getOut()
                .println("Wrote the " + kind.noun() + " '" + scaffold.name() + "' to "
                        + folder.toAbsolutePath().normalize() + """
                . In that folder, run:

                  mvn verify
                  longshot run experiment.toml --plugins target""");
        if (!jars.exist()) {
            spec.commandLine()
                    .getOut()
                    .println(
                            "\nThis Longshot has no jars to build against. First copy the lib folder of the distribution to longshot-lib there.");
        }
    }
}
