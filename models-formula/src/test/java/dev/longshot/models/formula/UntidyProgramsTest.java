package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.InputException;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Programs that work on files and that fail. They are shell scripts, and their first input is 0, 1 or 2. */
@DisabledOnOs(OS.WINDOWS)
class UntidyProgramsTest {
    /** Passes its input through two files, and waits between writing and reading. */
    private static final String THROUGH_FILES =
            "while read x rest; do echo $x > in.dat; sleep 0.005; cat in.dat > out.dat; echo $(($(cat out.dat) + 0)); done";

    private static final String FAILS_ON_0 = "while read x rest; do [ $x = 0 ] && echo nan || echo $x; done";

    @TempDir
    Path folder;

    /** The second input makes every call differ. The event has a probability of 0.16, and a count of 0 has one of 0.36. */
    private static Experiment external(String... command) {
        return Experiment.parse("""
                        [model]
                        name = "external"
                        event = "score >= 2"
                        inputs.count = { distribution = "binomial", trials = 2, p = 0.4 }
                        inputs.other = { distribution = "normal" }
                        """)
                .set("model.command", List.of(command))
                .allowExternal()
                .with(new PlainSampling())
                .algorithm("plain")
                .set("algorithm.paths", 20)
                .replications(20)
                .seed(1)
                .threads(2);
    }

    private static Experiment script(String text) {
        return external("sh", "-c", text);
    }

    private static double calls(Result result, String key) {
        Matcher value = Pattern.compile("\"" + key + "\" ?: ([-+.\\dEe]+)").matcher(result.toJson());
        assertThat(value.find()).isTrue();
        return Double.parseDouble(value.group(1));
    }

    @Test
    void copiesThatShareFilesAreStopped() {
        // Replies of the second input all differ, so a clash cannot hide behind an equal count.
        String echoesOther = "while read x y; do echo $y > in.dat; sleep 0.005; y=$(cat in.dat); echo ${y:-0}; done";

        assertThatThrownBy(script("cd '" + folder + "'; " + echoesOther)::run)
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("model.scratch");
    }

    @Test
    void eachCopyWorksInADuplicateOfTheScratchFolderWhichIsThenRemoved() throws IOException {
        Path deck = Files.createDirectories(folder.resolve("deck/parts")).getParent();
        Files.writeString(folder.resolve("mesh"), "shared");
        Files.createSymbolicLink(deck.resolve("parts/mesh"), Path.of("../../mesh"));
        Path used = folder.resolve("used");
        Files.writeString(
                deck.resolve("run.sh"),
                "#!/bin/sh\ngrep -q shared parts/mesh || exit; pwd >> '" + used + "'\n" + THROUGH_FILES);
        deck.resolve("run.sh").toFile().setExecutable(true);

        Result result =
                external("./run.sh").set("model.scratch", deck.toString()).run();

        assertThat(result.estimate())
                .isEqualTo(script("while read x rest; do echo $x; done").run().estimate());
        assertThat(Files.readAllLines(used))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .noneMatch(name -> Files.exists(Path.of(name)));
        assertThat(deck.resolve("in.dat")).doesNotExist();
        assertThat(folder.resolve("mesh")).hasContent("shared");
    }

    @Test
    void aMissingScratchFolderIsNamed() {
        assertThatThrownBy(script("cat")
                        .set("model.scratch", folder.resolve("absent").toString())::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("model.scratch", "absent");
    }

    @Test
    void aRetryMendsAFailureThatPassesAndCountsAgainstTheLimit() throws IOException {
        Path log = folder.resolve("log");
        Experiment tiring = script(
                "n=0; while read x rest; do echo >> '" + log + "'; n=$((n + 1)); [ $n = 30 ] && exit 1; echo $x; done");
        assertThatThrownBy(tiring::run).hasMessageContainingAll("exit code 1", "model.retries");
        Files.delete(log);

        Result result = tiring.set("model.retries", 2).stepLimit(300).run();

        assertThat(calls(result, "retries")).isGreaterThan(5);
        assertThat(calls(result, "failed")).isZero();
        assertThat(Files.readAllLines(log)).hasSize((int) calls(result, "made")).hasSizeLessThanOrEqualTo(300);
    }

    @Test
    void failuresCountAsChosenAndTheWarningGivesTheOtherAnswer() {
        Result safe = script(FAILS_ON_0).set("model.on-failure", "safe").run();
        Result event = script(FAILS_ON_0).set("model.on-failure", "event").run();

        assertThat(safe.estimate()).isCloseTo(0.16, within(0.074));
        assertThat(calls(safe, "failedWeight")).isCloseTo(0.36, within(0.096));
        assertThat(event.estimate()).isCloseTo(safe.estimate() + calls(safe, "failedWeight"), within(1e-9));
        assertThat(calls(event, "failed")).isGreaterThanOrEqualTo(400 * calls(event, "failedWeight") - 1e-6);
        assertThat(safe.warnings())
                .singleElement()
                .asString()
                .contains("as the event, the probability would be about 0.");
        assertThat(event.warnings()).singleElement().asString().contains("as safe, the probability would be about 0.");
    }

    @Test
    void aProgramThatNeverSucceedsIsNoEvent() {
        assertThatThrownBy(script("echo no such solver >&2").set("model.on-failure", "event")::run)
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("calls have all failed", "no such solver");
    }

    @Test
    void aRunThatStoppedAtAFailureGoesOnUnderOneRuleForFailuresButNotUnderBoth() {
        Experiment journaled = script(
                        "while read x rest; do case \"$x $rest\" in '0 2.'*) echo nan;; *) echo $x;; esac; done")
                .set("run.journal", folder.resolve("run.jsonl").toString());
        assertThatThrownBy(journaled::run).isInstanceOf(FailureException.class);

        Result resumed = journaled
                .set("model.on-failure", "safe")
                .set("model.timeout", 99)
                .run();

        assertThat(calls(resumed, "fromJournal")).isPositive();
        assertThatThrownBy(journaled.set("model.on-failure", "event").set("model.timeout", 99)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("model.on-failure");
    }

    @Test
    void theFailuresOfAProgramThatHasBeenMendedAreForgottenAndItsOtherCallsKept() throws IOException {
        Path program = Files.writeString(folder.resolve("model.sh"), FAILS_ON_0.replace("$x = 0", "$x = 2"));
        Experiment journaled = external("sh", program.toString())
                .set("model.on-failure", "safe")
                .set("run.journal", folder.resolve("run.jsonl").toString());
        assertThat(journaled.run().estimate()).isZero();
        Files.writeString(program, "while read x rest; do echo $x; done");

        Result mended = journaled.run();

        assertThat(mended.estimate()).isCloseTo(0.16, within(0.074));
        assertThat(calls(mended, "failed")).isZero();
        assertThat(calls(mended, "fromJournal")).isGreaterThan(300);
        assertThat(journaled.run().log10Interval()).isEqualTo(mended.log10Interval());
    }

    @Test
    void aJournalRepeatsCallsOnlyIfTheProgramsFileHasChanged() throws IOException {
        Path log = folder.resolve("log");
        String text = "while read x rest; do echo >> '" + log + "'; echo $x; done";
        Path program = Files.writeString(folder.resolve("model.sh"), text);
        Experiment journaled = external("sh", program.toString())
                .set("run.journal", folder.resolve("run.jsonl").toString());
        journaled.run();
        Files.writeString(log, "");

        journaled.run();
        assertThat(log).isEmptyFile();
        Files.writeString(program, text + " # a remark");
        journaled.run();
        assertThat(Files.readAllLines(log)).hasSize(2);
        Files.writeString(program, text.replace("echo $x", "echo $((x + 1))"));
        assertThatThrownBy(journaled::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("its code has changed");
    }
}
