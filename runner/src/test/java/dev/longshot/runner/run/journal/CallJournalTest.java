package dev.longshot.runner.run.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.run.CountedSimulator;
import dev.longshot.runner.run.codec.JsonFields;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallJournalTest {
    private final CountedSimulator simulator = new CountedSimulator();

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("run.jsonl");
    }

    private Experiment journaled(DoubleUnaryOperator reply) {
        return simulator.sampled(reply).replications(6).set("run.journal", file().toString());
    }

    /** The first break is in the survey before any plan, and the second inside a replication. */
    @ParameterizedTest
    @ValueSource(ints = {5, 150})
    void aBrokenRunGoesOnToTheSameDigitsAndRepeatsOnlyTwoCallsAsACheck(int callsBeforeBreak) {
        Result unbroken = simulator.sampled(input -> input).replications(6).run();
        List<Double> all = simulator.callsThenReset();
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(journaled(input -> {
                    if (calls.incrementAndGet() > callsBeforeBreak) {
                        throw new IllegalStateException("no licence");
                    }
                    return input;
                })::run)
                .hasMessageContaining("no licence");
        simulator.callsThenReset();

        Result resumed = journaled(input -> input).run();

        List<Double> expected = new ArrayList<>(List.of(all.get(0), all.get(callsBeforeBreak - 1)));
        expected.addAll(all.subList(callsBeforeBreak, all.size()));
        assertThat(simulator.callsThenReset()).isEqualTo(expected);
        assertThat(resumed.log10Interval()).isEqualTo(unbroken.log10Interval());
        assertThat(resumed.steps()).isEqualTo(unbroken.steps());
    }

    @Test
    void aModelThatRepliesOtherwiseIsRefusedAndItsJournalStaysAsItWas() throws IOException {
        journaled(input -> input).run();
        byte[] before = Files.readAllBytes(file());

        assertThatThrownBy(journaled(input -> 1.01 * input)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("other outputs for the same inputs");
        assertThat(file()).hasBinaryContent(before);
    }

    @Test
    void aCallThatWasCutOffInMidLineIsMadeAgain() throws IOException {
        Result whole = journaled(input -> input).run();
        String text = Files.readString(file());
        Files.writeString(file(), text.substring(0, text.lastIndexOf("{\"record\":\"call\"") + 30));
        simulator.callsThenReset();

        assertThat(journaled(input -> input).run().log10Interval()).isEqualTo(whole.log10Interval());
        assertThat(simulator.callsThenReset()).hasSize(3);
        assertThat(text).startsWith("{\"format\":\"longshot-journal\",\"formatVersion\":2,");
    }

    @Test
    void replicationsThatEndAfterAConflictAreVoidAndNoDamage() throws IOException {
        Result whole = journaled(input -> input).run();
        List<String> lines = new ArrayList<>(Files.readAllLines(file()));
        lines.add(lines.size() - 1, line(Map.of("record", "conflict")));
        Files.write(file(), lines);

        assertThat(journaled(input -> input).run().log10Interval()).isEqualTo(whole.log10Interval());
        assertThat(journaled(input -> input).run().toString()).contains("(6 from the journal)");
    }

    @Test
    void overlappingCallsThatWereNeverRepeatedAreCheckedOnResuming() throws IOException {
        Result whole = journaled(input -> input).run();
        List<String> lines = new ArrayList<>(Files.readAllLines(file()).subList(0, 8));
        Map<String, Object> clashed = JsonFields.parse(lines.get(5)).values();
        clashed.remove("crc32");
        clashed.putAll(Map.of("outputs", List.of(9.0), "overlapped", true));
        lines.set(5, line(clashed));
        Files.write(file(), lines);

        assertThat(journaled(input -> input).run().log10Interval()).isEqualTo(whole.log10Interval());
        assertThat(Files.readString(file())).contains("\"record\":\"conflict\"");
    }

    private static String line(Map<String, Object> record) {
        return new String(JournalLine.encode(record), StandardCharsets.ISO_8859_1).strip();
    }
}
