package dev.longshot.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.Sweep;
import dev.longshot.runner.SweepResult;
import dev.longshot.runner.run.codec.JsonFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that earlier versions wrote, each from one run of the experiment beside it. They never change. */
class StoredFormatsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/formats/1");

    private final Experiment experiment = Experiment.read(FIXTURES.resolve("experiment.toml"));

    @TempDir
    Path folder;

    /** Names every key of some lines of JSON, but for those that plugins choose. */
    private static Set<String> keys(List<String> objects) {
        Set<String> keys = new TreeSet<>();
        objects.forEach(json -> collect("", JsonFields.parse(json).values(), keys));
        return keys;
    }

    private static void collect(String path, Object tree, Set<String> keys) {
        keys.add(path);
        if (tree instanceof Map<?, ?> map && !path.matches(".*\\.(model|algorithm|importance|shaking|diagnostics)")) {
            map.forEach((key, value) -> collect(path + "." + key, value, keys));
        } else if (tree instanceof List<?> list) {
            list.forEach(item -> collect(path, item, keys));
        }
    }

    @Test
    void anOldJournalGivesItsOldResultAndCanBeExtended() throws IOException {
        Path journal = Files.copy(FIXTURES.resolve("journal.jsonl"), folder.resolve("journal.jsonl"));
        JsonFields old = JsonFields.parse(Files.readString(FIXTURES.resolve("result.json")));
        Experiment resumed = experiment.set("run.journal", journal.toString());

        Result again = resumed.run();

        assertThat(again.log10Estimate()).isCloseTo(old.number("log10Estimate"), within(1e-12));
        assertThat(again.steps()).isEqualTo(old.whole("steps"));
        assertThat(journal).hasSameBinaryContentAs(FIXTURES.resolve("journal.jsonl"));
        assertThat(keys(List.of(again.toJson())))
                .containsAll(keys(List.of(Files.readString(FIXTURES.resolve("result.json")))));
        assertThat(resumed.replications(20).run().replications()).isEqualTo(20);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anOldJournalOfAProgramIsExtendedWithItsCalls() throws IOException {
        Path journal = Files.copy(FIXTURES.resolve("program.jsonl"), folder.resolve("program.jsonl"));
        List<String> oldLines = Files.readAllLines(journal);
        Experiment resumed = Experiment.read(FIXTURES.resolve("program.toml"))
                .allowExternal()
                .set("run.journal", journal.toString());

        Result again = resumed.run();
        assertThat(again.estimate()).isCloseTo(17.0 / 80, within(1e-12));
        assertThat(journal).hasSameBinaryContentAs(FIXTURES.resolve("program.jsonl"));

        Result longer = resumed.replications(6).run();
        List<String> lines = Files.readAllLines(journal);
        assertThat(lines.get(0)).contains("\"formatVersion\":2,");
        assertThat(lines.subList(1, oldLines.size())).isEqualTo(oldLines.subList(1, oldLines.size()));
        assertThat(resumed.replications(6).run().log10Interval()).isEqualTo(longer.log10Interval());
    }

    @Test
    void anOldJournalOfASweepServesEveryPoint() throws IOException {
        Path old = FIXTURES.resolveSibling("3").resolve("sweep.jsonl");
        Path journal = Files.copy(old, folder.resolve("sweep.jsonl"));

        SweepResult again = Sweep.of(experiment.replications(2).set("run.journal", journal.toString()))
                .vary("model.threshold", List.of(8.0, 9.0))
                .run();

        assertThat(again.isComplete()).isTrue();
        assertThat(journal).hasSameBinaryContentAs(old);
    }

    @ParameterizedTest
    @CsvSource({"report, report-head.html", "samples, samples.csv", "journal, journal.jsonl"})
    void anExperimentFileMayOverwriteAnOldOutputOfTheSameKind(String key, String name) throws IOException {
        Path old = Files.copy(FIXTURES.resolve(name), folder.resolve(name));
        String text = Files.readString(FIXTURES.resolve("experiment.toml")) + key + " = '" + old + "'";

        Experiment.parse(text).replications(20).run();

        assertThat(Files.mismatch(old, FIXTURES.resolve(name))).isNotNegative();
    }

    @Test
    void newFilesKeepEveryOldField() throws IOException {
        Path journal = folder.resolve("journal.jsonl");
        Path samples = folder.resolve("samples.csv");
        experiment.set("run.journal", journal.toString()).run();
        experiment.set("run.samples", samples.toString()).run();

        assertThat(keys(Files.readAllLines(journal)))
                .containsAll(keys(Files.readAllLines(FIXTURES.resolve("journal.jsonl"))).stream()
                        .filter(key -> !key.matches(".*\\.(stages\\..*|shaking)"))
                        .toList());
        assertThat(Files.readAllLines(samples).subList(0, 1))
                .isEqualTo(Files.readAllLines(FIXTURES.resolve("samples.csv")).subList(0, 1));
    }
}
