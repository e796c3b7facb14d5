package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.runner.Experiment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SavedPlanTest {
    @TempDir
    Path folder;

    private Path plan() {
        return folder.resolve("plan.toml");
    }

    private static Path example(String name) {
        return Checkout.ROOT.resolve("examples").resolve(name);
    }

    /** The last two read files of their own, which the saved plan must find from another folder. */
    @ParameterizedTest
    @ValueSource(strings = {"beam.toml", "hawkes.toml", "backup-power.toml", "radio-link.toml"})
    void itRepeatsTheDigitsWithNoTrials(String name) {
        JsonNode first = CommandCall.run(
                        "run", example(name), "--json", "--seed=1", "--relative-error=0.1", "--save-plan", plan())
                .json();

        JsonNode again = CommandCall.run("run", plan(), "--json").json();

        assertThat(again.get("interval")).isEqualTo(first.get("interval"));
        assertThat(again.get("algorithm")).isEqualTo(first.get("algorithm"));
        assertThat(again.has("trials")).isFalse();
    }

    @Test
    void itKeepsTheFlagsAndNamesNoOutput() throws IOException {
        CommandCall.run(
                "run",
                example("queue.toml"),
                "--set=model.threshold=7",
                "--save-plan",
                plan(),
                "--csv",
                folder.resolve("a.csv"),
                "--samples",
                folder.resolve("b.csv"));

        assertThat(plan()).content().contains("threshold = 7").doesNotContain(".csv", "plan.toml");
        assertThat(Files.readAllLines(folder.resolve("a.csv")).get(1)).startsWith("complete,0.007874");
    }

    @Test
    void aRunWithNoPlanSaysSo() {
        CommandCall call = CommandCall.run("run", example("hawkes.toml"), "--step-limit=10", "--save-plan", plan());

        assertThat(call.out()).contains("only your own settings");
        assertThat(plan())
                .content()
                .contains("# Its run warned: The step limit")
                .doesNotContain("[algorithm]");
    }

    @Test
    void aPathInAFileReplacesOnlyAnEarlierOutputOfItsKind() throws IOException {
        for (String key : List.of("save-plan", "csv")) {
            Path output = folder.resolve(key);
            Experiment experiment =
                    Experiment.parse("model = { name = 'queue', threshold = 5 }\nrun." + key + " = '" + output + "'");
            experiment.run();
            assertThat(experiment.run().isComplete()).isTrue();

            Files.writeString(output, "mine");
            assertThatThrownBy(experiment::run).hasMessageContaining("may not overwrite");
            assertThat(output).hasContent("mine");
        }
    }

    @Test
    void aModelBuiltInJavaIsRefused() {
        assertThatThrownBy(Experiment.of(Model.of(Noise::gaussian, 1)).set("run.save-plan", plan().toString())::run)
                .hasMessageContaining("built in Java");
    }
}
