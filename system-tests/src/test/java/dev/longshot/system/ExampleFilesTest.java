package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.runner.Experiment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExampleFilesTest {
    @Test
    void noExampleIsBadInput() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
            List<Path> examples = files.filter(file -> file.toString().endsWith(".toml")
                            && !file.endsWith("reservoir.toml")
                            && !file.endsWith("column.toml"))
                    .toList();
            assertThat(examples).hasSizeGreaterThanOrEqualTo(12);
            for (Path example : examples) {
                assertThat(Experiment.read(example)
                                .seed(1)
                                .threads(1)
                                .stepLimit(10_000)
                                .run()
                                .settings("model"))
                        .containsKey("name");
            }
        }
    }
}
