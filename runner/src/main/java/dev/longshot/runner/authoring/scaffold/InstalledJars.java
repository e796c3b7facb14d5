package dev.longshot.runner.authoring.scaffold;

import dev.longshot.api.InputException;
import dev.longshot.api.Plugin;
import dev.longshot.runner.plugins.layers.RuntimeApi;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The jars of an installation. A new project gets a copy and names them by path, so it builds wherever it is moved, and
 * Maven never takes another build of the same version from its local repository.
 */
public final class InstalledJars {
    private final Optional<Path> folder;
    private final String version;

    /** Takes the jars in a folder, if it holds those that a project names. */
    InstalledJars(Optional<Path> folder, String version) {
        this.folder = folder.filter(lib -> Stream.of("api", "runner", "testkit")
                .allMatch(module -> Files.isRegularFile(lib.resolve("longshot-" + module + "-" + version + ".jar"))));
        this.version = version;
    }

    /** Finds those of the Longshot that is running. */
    public static InstalledJars find() {
        String version = RuntimeApi.version()
                .orElseThrow(() -> new InputException(
                        "new-plugin", "this repackaged Longshot does not know its version. Use the distribution."))
                .toString();
        String api =
                Plugin.class.getProtectionDomain().getCodeSource().getLocation().toString();
        return new InstalledJars(
                Optional.of(api)
                        .filter(place -> place.startsWith("file:"))
                        .map(URI::create)
                        .map(Path::of)
                        .map(Path::getParent),
                version);
    }

    /** Says whether there are any. A linked image has none. */
    public boolean exist() {
        return folder.isPresent();
    }

    String version() {
        return version;
    }

    void copyTo(Path target) throws IOException {
        if (folder.isEmpty()) {
            return;
        }
        Files.createDirectories(target);
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder.get(), "*.jar")) {
            for (Path jar : jars) {
                Files.copy(jar, target.resolve(jar.getFileName()));
            }
        }
    }
}
