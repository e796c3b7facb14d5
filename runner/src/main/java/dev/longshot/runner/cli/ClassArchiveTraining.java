package dev.longshot.runner.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Loads the classes that a run is likely to need, for the JVM to archive. Only a real run shows which lambdas and
 * libraries those are, so a module of models keeps a few quick experiment files among its resources.
 */
public final class ClassArchiveTraining {
    private static final String CLASS = ".class";
    private static final String EXPERIMENTS = "META-INF/longshot/training/";

    private ClassArchiveTraining() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createTempFile("training", ".toml");
        try {
            // No model is sure to be there, so this run stops once the file is read.
            Files.writeString(file, "[model]\nname = \"\"\nrates = [1, 0.5]\n");
            execute("run", file.toString(), "--set=model.rate=1");
            execute("list");
            for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
                if (module.name().startsWith("dev.longshot.")) {
                    train(module, file);
                }
            }
        } finally {
            Files.delete(file);
        }
        // A real start has classes of its own. It exits, so it comes last.
        Main.main(new String[] {"--version"});
    }

    private static void train(ResolvedModule resolved, Path file) throws IOException {
        Module module = ModuleLayer.boot().findModule(resolved.name()).orElseThrow();
        try (ModuleReader reader = resolved.reference().open()) {
            for (String name : reader.list().toList()) {
                if (name.endsWith(CLASS)) {
                    Class.forName(
                            module,
                            name.substring(0, name.length() - CLASS.length()).replace('/', '.'));
                } else if (name.startsWith(EXPERIMENTS) && name.endsWith(".toml")) {
                    try (InputStream experiment = reader.open(name).orElseThrow()) {
                        Files.copy(experiment, file, StandardCopyOption.REPLACE_EXISTING);
                    }
                    execute("run", file.toString(), "--seed=1", "--relative-error=0.1", "--time-limit=10s");
                }
            }
        }
    }

    private static void execute(String... arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.execute(nowhere, nowhere, arguments);
    }
}
