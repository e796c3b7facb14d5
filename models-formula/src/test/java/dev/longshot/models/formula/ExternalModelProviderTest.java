package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The programs are shell scripts, so that the tests need nothing installed. */
@DisabledOnOs(OS.WINDOWS)
class ExternalModelProviderTest {
    private static final String INPUTS = """
            inputs.x = { distribution = "normal" }
            inputs.n = { distribution = "poisson", mean = 3, size = 2 }
            """;

    private final List<TomlModel> opened = new ArrayList<>();

    private TomlModel external(String toml, String... command) {
        Map<String, Object> settings = TomlModel.table(toml);
        settings.put("command", List.of(command));
        opened.add(new TomlModel("external", settings));
        return opened.get(opened.size() - 1);
    }

    private TomlModel script(String script) {
        return external(INPUTS + "event = 'score > 1'", "sh", "-c", script);
    }

    @AfterEach
    void leavesNoProcessBehind() throws Exception {
        for (TomlModel model : opened) {
            ((AutoCloseable) model.process).close();
        }
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void sendsDependentInputsInTheOrderOfTheFile() {
        TomlModel model = external("""
        event = "score > 1"
        inputs.x = { distribution = "constant", value = "n + 1", size = "n", max-size = 3 }
        inputs.n = { distribution = "table", values = [1, 2] }
        """, "sh", "-c", "while read a b c n; do echo $a$b$c$n; done");

        assertThat(model.stepWith(1, 0, 0, 0).observe("score")).isEqualTo(3302);
    }

    @Test
    void sendsExactInputsToOneLongLivedProcess() {
        TomlModel model = external(
                INPUTS + "event = 'same > x'\noutputs = ['same', 'total', 'calls']",
                "sh",
                "-c",
                "c=0; while read x a b; do c=$((c + 1)); echo $x $((a + b)) $c; done");

        model.stepWith(1, 0, 0).stepWith(2, 0, 0).stepWith(Math.PI * 1e-9, 0, 1);

        assertThat(model.observe("same")).isEqualTo(Math.PI * 1e-9);
        assertThat(model.observe("total")).isEqualTo(3 + 5);
        assertThat(model.observe("calls")).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"' 1.5D+02\\r', 150", "-inf, -Infinity", "Infinity, Infinity", "+.5e1, 5"})
    void readsNumbersAsOtherLanguagesPrintThem(String reply, double value) {
        assertThat(script("while read l; do printf -- '" + reply + "\\n'; done")
                        .stepWith(0, 0, 0)
                        .observe("score"))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            read l; echo out of licences >&2; exit 7   | exit code 7 | out of licences
            read l; echo 1,5; read l                   | replied '1,5' | decimal point
            read l; echo nan; read l                   | replied 'nan' | never NaN
            read l; echo 1 2; read l                   | replied '1 2' | one number
            read l; printf '1\\n2\\n'; read l          | more than one line | standard error
            read l; exec cat /dev/zero                 | no line end | newline
            """)
    void namesTheInputBehindAFailure(String script, String misbehaviour, String detail) {
        assertThatThrownBy(() -> script(script).stepWith(0.25, 0, 1))
                .hasMessageContainingAll(misbehaviour, detail, "x = 0.25, n[1] = 3, n[2] = 5");
    }

    /** The request is larger than a pipe holds, so it is the writing that hangs. */
    @Test
    void endsAHungProgramAndItsChildren(@TempDir Path folder) throws Exception {
        Path beats = folder.resolve("beats");
        TomlModel model = external(
                "event = 'score > 1'\ntimeout = 1\ninputs.z = { distribution = 'normal', size = 20000 }",
                "sh",
                "-c",
                "(while :; do echo >> \"$0\"; sleep 0.05; done) & wait",
                beats.toString());

        assertThatThrownBy(() -> model.run(TomlModel.seeded(1)))
                .hasMessageContainingAll("did not reply within 1 s", "z[1] = ", "and 19900 more");
        long size = Files.size(beats);
        Thread.sleep(300);
        assertThat(Files.size(beats)).isEqualTo(size);
    }

    @Test
    void closingEndsAnEvaluationUnderWay() throws Exception {
        TomlModel model = script("read l; echo 0; exec sleep 600").stepWith(0, 0, 0);
        CompletableFuture<TomlModel> evaluation = CompletableFuture.supplyAsync(() -> model.stepWith(0, 0, 0));

        ((AutoCloseable) model.process).close();

        assertThat(evaluation).failsWithin(30, TimeUnit.SECONDS);
        assertThat(evaluation).isCompletedExceptionally();
    }

    @Test
    void neverUsesAShell() {
        assertThatThrownBy(() ->
                        external(INPUTS + "event = 'score > 1'", "echo 1; cat").stepWith(0, 0, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("model.command", "list the words apart");
    }

    @Test
    void saysWhereARelativePathStarts() {
        assertThatThrownBy(() ->
                        external(INPUTS + "event = 'score > 1'", "./absent").stepWith(0, 0, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the working directory, " + Path.of("").toAbsolutePath());
    }

    @Test
    void catchesAProgramThatIsOneReplyBehind() {
        TomlModel model = script("read l; echo 7; while sleep 0.2; echo 0; read l; do :; done");
        assertThatThrownBy(() -> model.stepWith(0, 0, 0).stepWith(0, 0, 0).stepWith(0, 0, 0))
                .hasMessageContaining("more than one line");
    }
}
