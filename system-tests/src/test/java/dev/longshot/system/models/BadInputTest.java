package dev.longshot.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.runner.Experiment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            brownian-drift        | start = 0; threshold = 3                | model.start: must be above lower
            double-well           | start = -1                              | model.start: must be above lower
            ornstein-uhlenbeck    | reversion = 300; threshold = 1          | model.steps: must be above
            ornstein-uhlenbeck-2d | start = [0, 0]; threshold = 1           | model.start: must lie outside
            tandem-queue          | start = [0, 0]; threshold = 3           | model.start: must hold a customer
            tandem-queue          | service-rates = [1]; threshold = 3      | must be two numbers
            queue                 | service-shape = 2; threshold = 3        | model.service-shape: has no effect
            queue                 | arrival-law = 'gamma'; threshold = 3    | model.arrival-shape: is missing
            hawkes                | threshold = 30                          | must be below the horizon
            triangles             | vertices = 4; threshold = 5             | must be at most 4
            """)
    void namesTheKeyAndTheCause(String model, String parameters, String message) {
        assertThatThrownBy(() -> Runs.model(model, parameters).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void noExampleIsBadInput() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
            List<Path> examples = files.filter(
                            file -> file.toString().endsWith(".toml") && !file.endsWith("reservoir.toml"))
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
