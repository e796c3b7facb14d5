package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CommandLineTest {
    private static final String QUEUE = """
            # Erlang\u2019s queue
            [model]
            name = "queue"
            arrival-rate = 0.5
            service-rate = 1
            start = 1
            threshold = 9

            [algorithm]
            name = "fixed-effort"
            effort = 1000
            levels = [3, 6]

            [run]
            seed = 1
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("queue.toml"), QUEUE);
    }

    private CommandCall run(String flags) {
        return CommandCall.run(Stream.concat(
                        Stream.of("run", file), Arrays.stream(flags.split(" ")).filter(word -> !word.isEmpty()))
                .toArray());
    }

    @Test
    void printsTheAgreedJson() {
        CommandCall call = run("--json --relative-error 0.01 --conditional length --quantile 0.01");
        JsonNode json = call.json();

        assertThat(call.code()).isZero();
        assertThat(json.propertyNames())
                .contains("formatVersion", "status", "estimate", "log10Estimate", "relativeError", "interval")
                .contains(
                        "replications", "steps", "cpuSeconds", "wallSeconds", "seed", "model", "algorithm", "warnings");
        assertThat(json.get("estimate").asDouble()).isCloseTo(1.0 / 511, withinPercentage(4));
        assertThat(json.get("relativeError").asDouble()).isLessThanOrEqualTo(0.01);
        assertThat(json.at("/algorithm/assignment").asString()).isEqualTo("fixed");
        assertThat(json.at("/conditional/length/mean").asDouble()).isEqualTo(9);
        assertThat(json.at("/quantile/value").asDouble()).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "--set model.treshold=3|model.treshold: unknown key. Did you mean 'threshold'?",
                "--set modle.threshold=3|Did you mean 'model'?",
                "--set model.name=qeue|Did you mean 'queue'?",
                "--algorithm asm|Did you mean 'ams'?",
                "--set model.threshold=nan|must be a finite number",
                "--set model.threshold=high|must be a number",
                "--set model.arrival-rate=-1|must be above 0",
                "--set algorithm.levels=[6,3]|in increasing order",
                "--algorithm ams --set algorithm.particles=2e9|do not fit the heap",
                "--algorithm auto --set algorithm.effort=5|'auto' takes no parameters",
                "--algorithm ideal-ams|These can: ams, crude",
                "--set importance.name=fewest-moves|cannot serve the model 'queue'",
                "--set threshold=3|TABLE.KEY",
                "--relative-error 0.1 --replications 5|not both",
                "--relative-error 0,1|run.relative-error: must be a number",
                "--seed 1.5|whole number",
                "--time-limit soon|such as 500ms",
                "--conditional lenght|Did you mean 'length'?",
                "--samples no/such/folder.csv|its folder does not exist",
                "--set run.allow-external=true|cannot grant itself",
                "--sead 1|Unknown option"
            })
    void badInputGetsOneClearMessage(String flags, String message) {
        CommandCall call = run(flags);
        assertThat(call.code()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void aMistakeNamesTheFile() {
        assertThat(run("--set model.start=-1").err()).contains(file + ": model.start");
        assertThat(CommandCall.run("run", folder.resolve("absent.toml")).err()).contains("absent.toml: no such file");
    }

    @Test
    void readsAFileHoweverItWasSaved() throws IOException {
        JsonNode clean = run("--json").json().get("interval");
        String typed = QUEUE.replace("= 9", "=9.0  ")
                .replace("1000", "1e3")
                .replace("\"queue\"", "'Queue'")
                .replace("\n", "\r\n");
        for (String charset : List.of("UTF-16", "x-UTF-16LE-BOM", "windows-1252")) {
            Files.writeString(file, typed, Charset.forName(charset));
            assertThat(run("--json").json().get("interval")).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void printsTheSameInEveryLocale(String language) {
        Supplier<String> output =
                () -> (run("--details --set algorithm.assignment=FIXED").out()
                                + CommandCall.run("list").out())
                        .replaceAll("(?m)^(Cost|Crude).*", "");
        String usual = output.get();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(language));
            assertThat(output.get()).contains("Probability").isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theTablesToPasteComeOnlyWithTheDetails() {
        assertThat(run("--algorithm auto").out()).contains("Method").doesNotContain("paste", "[algorithm]");
        assertThat(run("--details --algorithm auto").out()).containsSubsequence("Tail curve:", "paste this");
    }

    @Test
    void anotherAlgorithmDropsTheFilesParametersAndTheSameOneKeepsThem() {
        assertThat(run("--json --algorithm ams").json().get("algorithm").has("levels"))
                .isFalse();
        assertThat(run("--json --algorithm fixed-effort")
                        .json()
                        .at("/algorithm/effort")
                        .asInt())
                .isEqualTo(1000);
    }

    @Test
    void aDrawnSeedIsPrintedAndRepeatsTheRun() throws IOException {
        Files.writeString(file, QUEUE.replace("seed = 1", ""));
        JsonNode first = run("--json").json();
        assertThat(run("--json --seed " + first.get("seed")).json().get("interval"))
                .isEqualTo(first.get("interval"));
        assertThat(run("--json --seed 9007199254740993").json().get("seed").asLong())
                .isEqualTo(9007199254740993L);
    }

    @Test
    void anUnusedTableIsNotIgnoredInSilence() {
        assertThat(run("--set shaking.name=gaussian").out()).contains("[shaking] has no effect on 'fixed-effort'");
    }

    @Test
    void aLimitExitsWithThreeAndStillPrints() {
        CommandCall call = run("--json --relative-error 1e-4 --step-limit 1e6");
        assertThat(call.code()).isEqualTo(3);
        assertThat(call.json().get("status").asString()).isEqualTo("incomplete");
        assertThat(call.json().get("estimate").asDouble()).isCloseTo(1.0 / 511, withinPercentage(10));
    }

    @Test
    void listsAndDescribes() {
        assertThat(CommandCall.run("list").out())
                .contains("dev.longshot.runner")
                .containsPattern("exponential-tail +crude, ideal-ams");
        assertThat(CommandCall.run("describe", "ams").out()).contains("particles", "whole number");
        assertThat(CommandCall.run("describe", "amss").err()).contains("Did you mean 'ams'?");
        assertThat(CommandCall.run("run", "--help").out()).contains("--relative-error");
    }

    @Test
    void aNewKeyInATableOfFreeNamesIsPointedOut() {
        CommandCall call = CommandCall.run(
                "run", "../examples/beam.toml", "--set", "model.constants.spam=8", "--step-limit", "1000");
        assertThat(call.err()).contains("adds 'spam'", "Did you mean 'span'?");
    }

    @Test
    void aComparisonOutlivesAnAlgorithmThatRefusesAndSparesTheReportOfTheRun() throws IOException {
        Path report = Files.writeString(folder.resolve("run.html"), "kept");
        Files.writeString(file, QUEUE + "report = '" + report + "'\n[shaking]\nname = 'gaussian'\n");
        CommandCall call = CommandCall.run("compare", file, "--step-limit", "2e5");
        assertThat(call.code()).isZero();
        assertThat(call.out()).contains("weight-window", "pop: ", "moves none");
        assertThat(report).hasContent("kept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "compare", "plan"})
    void noCommandWritesItsReportOverAJournal(String command) throws IOException {
        Path journal = folder.resolve("run.jsonl");
        CommandCall.run("run", file, "--replications=2", "--journal", journal);
        String recorded = Files.readString(journal);

        CommandCall call = CommandCall.run(command, file, "--step-limit=2e5", "--set", "run.report=" + journal);

        assertThat(call.code()).isEqualTo(2);
        assertThat(call.err()).contains("is a journal");
        assertThat(journal).hasContent(recorded);
    }

    @Test
    void anOutputThatCannotBeWrittenIsAnError() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.execute(closed, new PrintWriter(err), "run", file.toString()))
                .isEqualTo(2);
        assertThat(err.toString()).contains("standard output");
    }

    @Test
    void aMistakeThatThePilotFindsLeavesTheJournalFree() {
        String flags = "--algorithm ams --set algorithm.particles=100 --journal " + folder.resolve("journal");
        assertThat(run(flags + " --set algorithm.kill=200").code()).isEqualTo(2);
        assertThat(run(flags).code()).isZero();
    }

    @Test
    void anObservableCannotTakeTheNameOfAColumn() throws IOException {
        Files.writeString(
                file, "[model]\nname = 'formula'\nevent = 'weight > 1'\ninputs.weight.distribution = 'normal'");
        Path samples = folder.resolve("samples.csv");
        run("--samples " + samples);
        assertThat(Files.readAllLines(samples))
                .first()
                .isEqualTo("sample,weight,step,severity,model.weight,tilted,draws");
    }
}
