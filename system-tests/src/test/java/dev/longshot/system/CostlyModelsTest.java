package dev.longshot.system;

import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Programs under {@code auto}. They are shell scripts, so that the tests need nothing installed. */
@DisabledOnOs(OS.WINDOWS)
class CostlyModelsTest {
    /** The tail of a standard Gaussian beyond 4.75, at which the logarithm of the product has its threshold. */
    private static final double TRUTH = 1.017083e-6;

    private static final String PRODUCT = "print $1 * $2 * $3 * $4 * $5 * $6";

    @TempDir
    Path folder;

    /** Returns six lognormal inputs, scored by a line of awk. */
    private Experiment external(String awk) throws IOException {
        String script =
                "while read line; do echo $line >> \"$1\"; echo $line | awk '{ OFMT = \"%.9g\"; " + awk + " }'; done";
        Path program = folder.resolve("model.sh");
        Files.writeString(program, script);
        return Experiment.parse("""
                        [model]
                        name = "external"
                        event = "score > exp(4.75 * 0.2 * sqrt(6))"
                        inputs.x = { distribution = "lognormal", mu = 0, sigma = 0.2, size = 6 }
                        """)
                .set(
                        "model.command",
                        List.of(
                                "sh",
                                program.toString(),
                                folder.resolve("calls").toString()))
                .allowExternal()
                .seed(1)
                .threads(2);
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    @Test
    void sixInputsAtOneInAMillionTakeUnderTwoHundredCallsReportIncluded() throws IOException {
        Path report = folder.resolve("report.html");
        Result result = external(PRODUCT)
                .stepLimit(200)
                .set("run.report", report.toString())
                .run();

        assertNear(result, TRUTH);
        assertThat(result.settings("algorithm")).containsEntry("name", "surrogate");
        assertThat(result.warnings()).isEmpty();
        assertThat(result.routes().get(0).designPoint().get("x[1]"))
                .isCloseTo(Math.exp(4.75 * 0.2 / Math.sqrt(6)), within(0.02));
        assertThat(calls()).hasSizeLessThan(200);
        assertThat(Files.readString(report))
                .contains("Predicted against true severity", "The points, in two of the inputs", "at 64 of 64 points");
    }

    @Test
    void aRunThatIsCutShortInItsPilotHasARoughAnswerAndGoesOnWithoutRepeatingACall() throws IOException {
        Experiment journaled = external(PRODUCT)
                .threads(1)
                .set("run.journal", folder.resolve("run.jsonl").toString());

        Result early = journaled.stepLimit(40).run();
        assertThat(early.isRough()).isTrue();
        assertThat(TRUTH).isBetween(early.interval().low(), early.interval().high());
        assertThat(calls()).hasSizeBetween(20, 40);
        Result resumed = journaled.run();

        assertThat(calls()).doesNotHaveDuplicates().hasSize((int) resumed.steps());
        assertThat(resumed.log10Interval()).isEqualTo(external(PRODUCT).run().log10Interval());
    }

    @Test
    void failuresInsideTheEventAreWeighed() throws IOException {
        // Given the event, the first input passes this bound about half the time.
        Experiment failing = external("if ($1 > 1.5 && $2 * $3 * $4 * $5 * $6 > 4) print \"nan\"; else " + PRODUCT)
                .set("model.on-failure", "safe")
                .relativeError(0.2);
        Result result = failing.run();

        assertThat(result.estimate() / TRUTH).isBetween(0.3, 0.85);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("how they count changes the answer"));
    }

    @Test
    void aPlateauFallsBackOnImportanceSampling() {
        Model<?> model = Model.costly(
                noise -> new double[] {noise.gaussian(), noise.gaussian()},
                inputs -> Math.max(3, (inputs[0] + inputs[1]) / Math.sqrt(2)),
                4.75);
        Result result = Experiment.of(model).seed(1).run();

        assertNear(result, TRUTH);
        assertThat(result.settings("algorithm")).containsEntry("name", "importance-sampling");
        assertThat(result.toString()).contains("'surrogate' was set aside after 13 steps", "plateau");
        assertThat(result.steps()).isLessThan(5000);
    }

    @Test
    void aQuantileIsLeftToImportanceSampling() {
        Model<?> model = Model.costly(noise -> new double[] {noise.gaussian()}, inputs -> inputs[0], 4);
        Result result = Experiment.of(model).seed(1).set("run.quantile", 1e-4).run();

        assertThat(result.quantile().orElseThrow().value()).isCloseTo(3.719, within(0.05));
        assertThat(result.toString()).contains("'surrogate' was set aside", "no tail curve");
    }
}
