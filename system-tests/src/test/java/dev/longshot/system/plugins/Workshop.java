package dev.longshot.system.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Plugin;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles sources into a real jar, as a third party would. */
final class Workshop {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final Path API = locationOf(Plugin.class);

    private final Path folder;
    private final List<Path> dependencies = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private boolean modular;

    Workshop(Path scratch, Path... dependencies) {
        try {
            folder = Files.createTempDirectory(scratch, "workshop");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        this.dependencies.addAll(List.of(dependencies));
    }

    static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    /** Returns the source of a static model, {@code PACKAGE.Provider}, whose summary is an expression. */
    static String model(String packageName, String name, String summary) {
        return """
                package %s;
                import dev.longshot.api.*;
                public class Provider implements ModelProvider {
                    public String name() { return "%s"; }
                    public String summary() { return %s; }
                    public Model<?> create(Settings settings) { return Model.of(Noise::exponential, 3); }
                }
                """.formatted(packageName, name, summary);
    }

    Workshop source(String text) {
        Matcher type = Pattern.compile("\\b(?:class|interface|record) (\\w+)").matcher(text);
        boolean isModule = text.strip().startsWith("module ");
        modular |= isModule;
        String name = isModule || !type.find() ? "module-info" : type.group(1);
        arguments.add(write(folder.resolve("src/" + arguments.size() + "/" + name + ".java"), text)
                .toString());
        return this;
    }

    /** Declares a module that provides {@code NAME.Provider} as a model. */
    Workshop module(String name, String directives) {
        return source(
                "module %s { requires dev.longshot.api; %s provides dev.longshot.api.ModelProvider with %s.Provider; }"
                        .formatted(name, directives, name));
    }

    Workshop service(String kind, String provider) {
        write(
                folder.resolve("classes/META-INF/services/dev.longshot.api." + kind),
                "# a comment\r\n" + provider + "\r\n");
        return this;
    }

    Workshop option(String option) {
        arguments.add(option);
        return this;
    }

    Path classes() {
        Path classes = folder.resolve("classes");
        String path = dependencies.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of("--release", "17", "-proc:none", "-d", classes.toString()));
        command.addAll(path.isEmpty() ? List.of("-cp", classes.toString()) : List.of(modular ? "-p" : "-cp", path));
        command.addAll(arguments);
        tool("javac", command.toArray(String[]::new));
        return classes;
    }

    Path jar(Path file) {
        return pack(classes(), file);
    }

    /** Zips a folder as it is: the jar tool would refuse some of the mistakes under test. */
    static Path pack(Path classes, Path file) {
        try (Stream<Path> paths = Files.walk(classes)) {
            Files.createDirectories(file.getParent());
            try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
                for (Path path : paths.filter(Files::isRegularFile).toList()) {
                    jar.putNextEntry(
                            new JarEntry(classes.relativize(path).toString().replace(File.separatorChar, '/')));
                    Files.copy(path, jar);
                }
            }
            return file;
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Copies a jar, or packs a folder of classes. */
    static Path asJar(Path location, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.isDirectory(location) ? pack(location, file) : Files.copy(location, file);
    }

    static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    static void tool(String name, String... arguments) {
        StringWriter messages = new StringWriter();
        PrintWriter log = new PrintWriter(messages, true);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(log, log, arguments))
                .as(messages::toString)
                .isZero();
    }
}
