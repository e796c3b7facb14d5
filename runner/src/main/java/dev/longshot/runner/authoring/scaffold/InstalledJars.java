package dev.longshot.runner.authoring.scaffold;

import dev.longshot.api.InputException;
import dev.longshot.api.Plugin;
import dev.longshot.runner.plugins.layers.RuntimeApi;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The jars of an installation. A new project gets a copy and names them by path, so it builds wherever it is moved, and
 * Maven never takes another build of the same version from its local repository.
 */
public final class InstalledJars {
    private static final String ADVICE = " Run new-plugin from the distribution archive.";

    private final Path folder;
    private final String version;

    /** Takes the jars in a folder, which must hold those that a project names. */
    InstalledJars(Path folder, String version) {
        for (String module : List.of("api", "runner", "testkit")) {
            String jar = "longshot-" + module + "-" + version + ".jar";
            if (!Files.isRegularFile(folder.resolve(jar))) {
                throw refusal("a project needs " + jar + ", which is not in " + folder + ".");
            }
        }
        this.folder = folder;
        this.version = version;
    }

    /**
     * Finds those of the Longshot that is running.
     *
     * @throws InputException if it has none, as in an image
     */
    public static InstalledJars find() {
        String api =
                Plugin.class.getProtectionDomain().getCodeSource().getLocation().toString();
        if (!api.startsWith("file:")) {
            throw refusal("a project needs Longshot's jars, and a linked image or a repackaged Longshot has none.");
        }
        String version = RuntimeApi.version()
                .orElseThrow(() -> refusal("this repackaged Longshot does not know its version."))
                .toString();
        return new InstalledJars(Path.of(URI.create(api)).resolveSibling(""), version);
    }

    String version() {
        return version;
    }

    void copyTo(Path target) throws IOException {
        Files.createDirectories(target);
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : jars) {
                Files.copy(jar, target.resolve(jar.getFileName()));
            }
        }
    }

    private static InputException refusal(String reason) {
        return new InputException("new-plugin", reason + ADVICE);
    }
}
