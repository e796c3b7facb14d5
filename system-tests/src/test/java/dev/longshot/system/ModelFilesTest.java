package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PRISM and JANI files from the command line. */
class ModelFilesTest {
    private static final Path EXAMPLES = Checkout.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        return Files.copy(EXAMPLES.resolve(name), folder.resolve(name));
    }

    @Test
    void aModelFileRunsWithoutAnExperimentFileAndFindsItsProperties() {
        Path model = EXAMPLES.resolve("backup-power.prism");

        CommandCall listing = CommandCall.run("run", model);
        CommandCall direct =
                CommandCall.run("run", model, "--property", "blackout", "--set", "model.constants.cells=4", "--json");
        CommandCall fromFile = CommandCall.run("run", EXAMPLES.resolve("backup-power.toml"), "--json");

        assertThat(listing.code()).isEqualTo(2);
        assertThat(listing.err()).contains("blackout", "unavailable", "reliable", "no value: cells");
        assertThat(direct.err()).isEmpty();
        assertThat(direct.json().get("estimate").asDouble())
                .isPositive()
                .isEqualTo(fromFile.json().get("estimate").asDouble());
    }

    @Test
    void oneChainHasOneAnswerInAllThreeLanguages() {
        Path languages = Checkout.ROOT.resolve("benchmarks/languages");
        double typed = Experiment.read(languages.resolve("tandem.toml")).run().estimate();

        for (String file : List.of("tandem.prism", "tandem.jani")) {
            Result result = Experiment.read(languages.resolve(file))
                    .set("model.property", "P=? [ first + second > 0 U second = 30 ]")
                    .run();
            assertThat(result.estimate())
                    .isCloseTo(typed, withinPercentage(1e-4))
                    .isCloseTo(1.24e-9, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aFileMayBeginWithAByteOrderMark(String encoding) throws IOException {
        String text =
                "\uFEFF" + Files.readString(EXAMPLES.resolve("radio-link.jani")).replace("\n", "\r\n");
        Path model = Files.writeString(folder.resolve("Link.JANI"), text, Charset.forName(encoding));

        CommandCall call = CommandCall.run(
                "run",
                model,
                "--property",
                "P=? [ F<=2 \"tripped\" ]",
                "--set",
                "model.constants.tolerated=0",
                "--json");

        assertThat(call.json().get("estimate").asDouble()).isCloseTo(0.001, within(1e-12));
    }

    @Test
    void aJournalNoticesThatTheModelFileHasChanged() throws IOException {
        Path model = copy("radio-link.jani");
        Object[] command = {"run", copy("radio-link.toml"), "--journal", folder.resolve("run.jsonl")};

        assertThat(CommandCall.run(command).code()).isZero();
        assertThat(CommandCall.run(command).code()).isZero();
        Files.writeString(model, Files.readString(model).replace("\"upper\": 200", "\"upper\": 201"));
        CommandCall refused = CommandCall.run(command);

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("the text of radio-link.jani (model.file) has changed");
    }

    @Test
    void noOutputReplacesAModelFile() throws IOException {
        Path model = copy("radio-link.jani");

        CommandCall call = CommandCall.run("run", copy("radio-link.toml"), "--report", model);

        assertThat(call.code()).isEqualTo(2);
        assertThat(model).hasSameTextualContentAs(EXAMPLES.resolve("radio-link.jani"));
    }

    @Test
    void aSmallAnswerKeepsItsDigitsWhereItsLikelyComplementWasEstimated() throws IOException {
        Path model = Files.writeString(folder.resolve("m.sm"), "ctmc module m x : [0..1]; [] x=0 -> (x'=1); endmodule");

        CommandCall negated = CommandCall.run("run", model, "--property", "P=? [ G<=17 x=0 ]", "--conditional", "x");
        CommandCall phased = CommandCall.run("run", model, "--property", "P=? [ F[1,2] x=1 ]", "--conditional", "x");

        assertThat(negated.out()).containsPattern("Probability +4.1(4|399)\\d*e-8\n");
        assertThat(phased.code()).isZero();
        assertThat(phased.out()).contains("0.8646647", "Mean x");
    }

    @Test
    void theReportOfAProbabilityNearOneShowsBothSides() throws IOException {
        Path report = folder.resolve("report.html");

        CommandCall call = CommandCall.run(
                "run", EXAMPLES.resolve("backup-power.toml"), "--property", "reliable", "--report", report);

        assertThat(call.out()).containsPattern("Probability +0.9996803952\nComplement +3.196048e-4\n");
        assertThat(report).content().contains("The probability is 0.9996803952", "3.196048e-4");
    }
}
