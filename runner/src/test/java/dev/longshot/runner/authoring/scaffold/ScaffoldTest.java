package dev.longshot.runner.authoring.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScaffoldTest {
    @ParameterizedTest
    @CsvSource({
        "projects/backlog, backlog",
        "Dam_Failure 2, dam-failure-2",
        "backlog/target/.., backlog",
        "___, my-model",
        "class, my-class",
        "3d, my-3d",
        "taken, my-my-taken"
    })
    void namesTheModelAfterItsFolder(String folder, String name) {
        assertThat(new Scaffold(Path.of(folder), ProjectKind.PROCESS, List.of("taken", "my-taken")).name())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @EnumSource
    void writesAProjectWithEveryPlaceholderFilled(ProjectKind kind, @TempDir Path lib, @TempDir Path folder)
            throws IOException {
        writeJars(lib, "api", "runner", "testkit", "toolkit");
        new Scaffold(Path.of("dam-failure"), kind, List.of())
                .writeTo(folder, new InstalledJars(Optional.of(lib), "1.2.3"));

        assertThat(folder.resolve("experiment.toml")).content().contains("name = \"dam-failure\"");
        assertThat(folder.resolve("src/main/java/org/example/damfailure/" + kind.className() + ".java"))
                .content()
                .startsWith("package org.example.damfailure;");
        assertThat(folder.resolve("longshot-lib/longshot-toolkit-1.2.3.jar")).hasContent("toolkit");
        try (Stream<Path> paths = Files.walk(folder)) {
            assertThat(paths.filter(Files::isRegularFile).toList())
                    .hasSize(10)
                    .allSatisfy(
                            file -> assertThat(file).content().doesNotContain("{{", lib.toString(), folder.toString()));
        }
    }

    @Test
    void anInstallationWithoutTheTestkitHasNoJarsToGive(@TempDir Path lib) throws IOException {
        writeJars(lib, "api", "runner");

        assertThat(new InstalledJars(Optional.of(lib), "1.2.3").exist()).isFalse();
    }

    @Test
    void listsTheKindsIfOneIsMisspelt() {
        assertThatThrownBy(() -> ProjectKind.named("statik"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--kind", "process, static, estimator, importance", "statik");
    }

    private static void writeJars(Path lib, String... modules) throws IOException {
        for (String module : modules) {
            Files.writeString(lib.resolve("longshot-" + module + "-1.2.3.jar"), module);
        }
    }
}
