package dev.longshot.runner.run.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    /** More than the few plain paths by which a journal notices a changed model. */
    private static final long SPOT_CHECK_STEPS = 400;

    private final RandomWalk walk = new RandomWalk();
    private final Experiment unseeded = plain(walk.toReach(8)).relativeError(0.08);
    private final Experiment experiment = unseeded.seed(7);

    @TempDir
    Path folder;

    private static Experiment plain(Model<?> model) {
        return Experiment.of(model).with(new PlainSampling()).algorithm("plain");
    }

    private static String digits(String json) {
        return json.replaceAll("\"(cpu|wall)Seconds\".*", "").strip();
    }

    private Path file() {
        return folder.resolve("run.jsonl");
    }

    private Result journaled(Experiment given) {
        return given.set("run.journal", file().toString()).run();
    }

    private void assertRefusedUntouched(Experiment given, String... causes) throws IOException {
        byte[] before = Files.readAllBytes(file());
        assertThatThrownBy(() -> journaled(given))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("run.jsonl")
                .hasMessageContainingAll(causes);
        assertThat(file()).hasBinaryContent(before);
    }

    private void edit(Consumer<List<String>> change) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file()));
        change.accept(lines);
        Files.write(file(), lines);
    }

    @Test
    void morePrecisionExtendsTheRunAndRepeatsNothing() throws IOException {
        Result rough = journaled(experiment);
        String kept = Files.readString(file());
        assertThat(walk.stepsThenReset()).isEqualTo(rough.steps());

        Result fine = journaled(experiment.relativeError(0.03));

        assertThat(fine.relativeError()).isLessThanOrEqualTo(0.03);
        assertThat(fine.settings("algorithm")).isEqualTo(rough.settings("algorithm"));
        assertThat(walk.stepsThenReset() - (fine.steps() - rough.steps())).isBetween(0L, SPOT_CHECK_STEPS);
        assertThat(fine.toString()).contains(rough.replications() + " from the journal");
        assertThat(file()).content().startsWith(kept).hasLineCount(2 + (int) fine.replications());
        assertThat(digits(journaled(experiment).toJson())).isEqualTo(digits(rough.toJson()));
    }

    @Test
    void outgrowingTheBiasOfAPlanWarns() {
        Experiment biased = experiment.with(new BiasedSampling()).algorithm("biased");
        journaled(biased);
        assertThat(journaled(biased.relativeError(0.05)).warnings()).noneMatch(text -> text.contains("bias"));
        assertThat(journaled(biased.relativeError(0.03)).warnings()).anyMatch(text -> text.contains("bias"));
    }

    @Test
    void withNoSeedGivenTheJournalsIsTaken() throws IOException {
        Result first = journaled(unseeded);
        edit(lines -> lines.subList(1, lines.size()).clear());
        assertThat(digits(journaled(unseeded).toJson())).isEqualTo(digits(first.toJson()));
    }

    @Test
    void aLastLineOfGarbageAndWindowsLineEndsAreTolerated() throws IOException {
        String unbroken = digits(journaled(experiment).toJson());
        edit(lines -> lines.set(lines.size() - 1, "\0".repeat(5000)));
        Files.writeString(file(), Files.readString(file()).replace("\n", "\r\n"));
        assertThat(digits(journaled(experiment).toJson())).isEqualTo(unbroken);
        assertThat(file()).content().doesNotContain("\0");
    }

    @Test
    void theJournalOfAnotherExperimentIsRefused() throws IOException {
        journaled(experiment);
        Files.writeString(file(), Files.readString(file()) + "{\"torn");
        assertRefusedUntouched(experiment.seed(8), "run.seed is 7 there and 8 here");
        assertRefusedUntouched(experiment.algorithm("auto"), "algorithm.name");
        assertRefusedUntouched(experiment.set("algorithm.paths", 50), "algorithm.paths is unset there and 50 here");
        assertRefusedUntouched(experiment.set("importance.name", "severity"), "importance");
        assertRefusedUntouched(experiment.set("run.conditional", "moves"), "run.conditional");
        assertRefusedUntouched(experiment.set("run.quantile", 0.01), "run.quantile");
        assertRefusedUntouched(experiment.replications(1), "run.replications");
        assertRefusedUntouched(plain(new ChangedWalk().toReach(8)), "code has changed");
        assertRefusedUntouched(plain(walk.toReach(9)), "threshold");
    }

    @Test
    void damageInTheMiddleIsRefusedWithItsLine() throws IOException {
        journaled(experiment);
        byte[] whole = Files.readAllBytes(file());
        edit(lines -> lines.set(9, lines.get(9).replace("\"steps\":", "\"steps\":1")));
        assertRefusedUntouched(experiment, "line 10 ", "checksum");

        Files.write(file(), whole);
        edit(lines -> lines.remove(9));
        assertRefusedUntouched(experiment, "line 10 ", "out of order");

        Files.write(file(), whole);
        edit(lines -> lines.add(9, lines.get(1)));
        assertRefusedUntouched(experiment, "line 10 ", "out of order");

        edit(lines -> lines.subList(9, lines.size()).clear());
        journaled(experiment);
        assertThat(file()).as("after the cure that the message names").hasBinaryContent(whole);
    }

    @Test
    void anotherKindOfFileOrALaterFormatIsRefused() throws IOException {
        Files.writeString(file(), "my notes");
        assertRefusedUntouched(experiment, "not a Longshot journal");
        Files.writeString(file(), "{\"format\":\"longshot-journal\",\"formatVersion\":4,\"more\":true}\n");
        assertRefusedUntouched(experiment, "format 4");
    }

    @Test
    void aPathThatCannotServeIsFoundBeforeAnyStep() {
        for (String key : List.of("run.journal", "run.report", "run.samples")) {
            for (Path path : List.of(folder, folder.resolve("missing/file"))) {
                assertThatThrownBy(experiment.set(key, path.toString())::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("cannot be written");
            }
        }
        assertThatThrownBy(() -> journaled(experiment.set("run.report", folder + "/./run.jsonl")))
                .hasMessageContaining("a file of their own");
        assertThatThrownBy(() -> journaled(experiment.set("run.executor", "locl")))
                .hasMessageContaining("Did you mean 'local'?");
        assertThat(walk.stepsThenReset()).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    /** Reports a bias of 1.6%. */
    private static final class BiasedSampling extends PlainSampling {
        @Override
        public String name() {
            return "biased";
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            super.replicate(problem, plan, replication);
            replication.reportBias(0.016);
        }
    }

    /** The same walk after a small change to its code. */
    private static final class ChangedWalk extends RandomWalk {
        @Override
        public double severity(int[] state) {
            return 1.001 * super.severity(state);
        }
    }
}
