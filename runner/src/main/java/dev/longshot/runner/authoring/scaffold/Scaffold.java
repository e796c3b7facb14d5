package dev.longshot.runner.authoring.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A new plugin project: one plugin, its contract test, an experiment, and the jars to build against. */
public final class Scaffold {
    private static final String PACKAGE_PREFIX = "org.example.";

    private final ProjectKind kind;
    private final String name;
    private final String packageName;

    /** Names the plugin after the folder. A name that is taken, or that gives no valid package, gets a prefix. */
    public Scaffold(Path folder, ProjectKind kind, Collection<String> takenNames) {
        this.kind = kind;
        String folderName = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
        String words = Normalizer.normalize(folderName, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", " ")
                .strip();
        String candidate = words.isEmpty() ? "my-" + kind.noun().replace(' ', '-') : words.replace(' ', '-');
        while (takenNames.contains(candidate) || !isValidModule(packageOf(candidate))) {
            candidate = "my-" + candidate;
        }
        name = candidate;
        packageName = packageOf(candidate);
    }

    /** Returns the name of the plugin in experiment files. */
    public String name() {
        return name;
    }

    /** Writes the project into an empty folder. */
    public void writeTo(Path folder, InstalledJars jars) throws IOException {
        jars.copyTo(folder.resolve("longshot-lib"));
        String sources = "java/" + packageName.replace('.', '/') + "/";
        String plugin = kind.className() + ".java";
        String test = kind.className() + "Test.java";
        Map<String, String> pathOfTemplate = Map.ofEntries(
                Map.entry("pom.xml", "pom.xml"),
                Map.entry("gitignore", ".gitignore"),
                Map.entry("module-info.java", "src/main/java/module-info.java"),
                Map.entry(kind + "/experiment.toml", "experiment.toml"),
                Map.entry(kind + "/" + plugin, "src/main/" + sources + plugin),
                Map.entry(kind + "/" + test, "src/test/" + sources + test));
        for (Map.Entry<String, String> entry : pathOfTemplate.entrySet()) {
            String text = template(entry.getKey())
                    .replace("{{name}}", name)
                    .replace("{{package}}", packageName)
                    .replace("{{class}}", kind.className())
                    .replace("{{service}}", kind.service().getSimpleName())
                    .replace("{{version}}", jars.version());
            Path file = folder.resolve(entry.getValue());
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
    }

    private static String template(String file) throws IOException {
        try (InputStream content = Scaffold.class.getResourceAsStream(file + ".template")) {
            return new String(content.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String packageOf(String name) {
        return PACKAGE_PREFIX + name.replace("-", "");
    }

    /** Says whether Java accepts a module's name, which it does not if a part is a keyword or starts with a digit. */
    private static boolean isValidModule(String module) {
        try {
            return ModuleDescriptor.newModule(module).build().name().equals(module);
        } catch (IllegalArgumentException invalid) {
            return false;
        }
    }
}
