package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It drives bash")
class CompletionTest {
    /** Calls the function that the script has registered, as bash does at a tab. */
    private static final String PRESS_TAB = """
            COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"
            function=$(complete -p longshot); function=${function#*-F }
            ${function%% *} 2>/dev/null
            echo "${COMPREPLY[*]}"
            """;

    @ParameterizedTest
    @CsvSource({
        "longshot sw, sweep",
        "longshot sweep --va, --vary",
        "longshot run --save, --save-plan",
        "longshot run --algorithm sub, subset",
        "longshot describe tand, tandem-queue"
    })
    void bashCompletesCommandsFlagsAndNames(String typed, String offered, @TempDir Path folder) throws Exception {
        String script = CommandCall.run("completion").out();
        Path loaded = Files.writeString(folder.resolve("completion.sh"), script);
        List<String> command = new ArrayList<>(List.of("bash", "-c", "source \"$0\"\n" + PRESS_TAB, loaded.toString()));
        command.addAll(List.of(typed.split(" ")));

        Process bash = new ProcessBuilder(command).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                .isEqualTo(offered);
    }
}
