package dev.longshot.runner.run.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Sweep;
import dev.longshot.runner.run.CountedSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepJournalTest {
    private final CountedSimulator simulator = new CountedSimulator();

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("sweep.jsonl");
    }

    private Experiment journaled(int replications) {
        return simulator.sampled(input -> input).replications(replications).set("run.journal", file().toString());
    }

    private static List<Interval> sweep(Experiment experiment, Double... levels) {
        return Sweep.of(experiment).vary("run.confidence", List.of(levels)).run().points().stream()
                .map(point -> point.result().orElseThrow().log10Interval())
                .toList();
    }

    @Test
    void itGoesOnFromAnyByteToTheSameDigits() throws IOException {
        List<Interval> unbroken = sweep(journaled(3), 0.9, 0.95, 0.99);
        int calls = simulator.callsThenReset().size();
        byte[] whole = Files.readAllBytes(file());

        for (int length = 0; length < whole.length; length += length < 400 ? 37 : whole.length / 11) {
            Files.write(file(), Arrays.copyOf(whole, length));
            int recorded = Files.readString(file()).split("\"record\":\"call\"", -1).length - 1;

            assertThat(sweep(journaled(3), 0.9, 0.95, 0.99)).isEqualTo(unbroken);
            // Each point repeats two calls as a check, and the last call may be torn.
            assertThat(simulator.callsThenReset().size()).isBetween(calls - recorded, calls - recorded + 7);
        }
    }

    @Test
    void pointsCanBeAddedAndExtendedInAnyOrder() {
        List<Interval> unbroken = sweep(simulator.sampled(input -> input).replications(6), 0.9, 0.95, 0.99);
        sweep(journaled(2), 0.99, 0.9);
        sweep(journaled(4), 0.9, 0.95, 0.99);
        sweep(journaled(6), 0.95, 0.99, 0.9);
        simulator.callsThenReset();

        assertThat(sweep(journaled(6), 0.9, 0.95, 0.99)).isEqualTo(unbroken).doesNotHaveDuplicates();
        assertThat(simulator.callsThenReset()).hasSize(6);
    }

    @Test
    void anotherSeedExperimentOrKindOfRunIsRefusedAndChangesNothing() throws IOException {
        sweep(journaled(3), 0.9, 0.95);

        assertRefused(() -> sweep(journaled(3).seed(2), 0.9), "a sweep with the seed 1");
        assertRefused(() -> sweep(journaled(3).set("algorithm.paths", 50), 0.8, 0.9), "algorithm.paths is 100 there");
        assertRefused(journaled(3)::run, "the journal of a sweep");
        Files.writeString(file(), Files.readString(file()).replaceFirst("0\\.95\"", "0.96\""));
        assertRefused(() -> sweep(journaled(3), 0.9), "checksum does not match");
        Files.delete(file());
        journaled(3).run();
        assertRefused(() -> sweep(journaled(3), 0.9), "the journal of a single run");
    }

    private void assertRefused(Runnable attempt, String message) throws IOException {
        byte[] before = Files.readAllBytes(file());

        assertThatThrownBy(attempt::run).isInstanceOf(InputException.class).hasMessageContaining(message);
        assertThat(file()).hasBinaryContent(before);
    }
}
