package dev.longshot.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Plugin;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.testkit.Contracts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model {@code callback} against a formula of the same function, which has no batches: every digit must agree. */
class CallbackModelTest {
    private static final String INPUTS =
            "inputs = { a = { distribution = 'normal' }, z = { distribution = 'normal', size = 2 } }\n";

    /** The sum has the variance 9, so these are the tails of a Gaussian at 2 and at 5. */
    private static final double AT_SIX = 0.022750131948179;

    private static final double AT_FIFTEEN = 2.866515718792e-7;

    private static double sum(double[] x) {
        return x[0] + 2 * x[1] - 2 * x[2];
    }

    private static String formulaText(String score, double threshold) {
        return "[model]\nname = 'formula'\n" + INPUTS + "define.score = '" + score + "'\nevent = 'score >= " + threshold
                + "'";
    }

    private static Experiment formula(double threshold) {
        return Experiment.parse(formulaText("a + 2 * z[1] - 2 * z[2]", threshold))
                .seed(1);
    }

    private static Experiment callback(StandInParent parent, double threshold) {
        return Experiment.parse("[model]\nname = 'x-callback'\n" + INPUTS + "event = 'score >= " + threshold + "'")
                .with(parent)
                .seed(1);
    }

    private static void assertRight(Result result, double truth) {
        assertThat(result.isComplete()).as("%s", result).isTrue();
        assertThat(Math.log(result.estimate() / truth)).isCloseTo(0, within(4 * result.relativeError()));
    }

    private static void assertSameDigits(Result result, Result expected) {
        assertThat(result.log10Interval()).isEqualTo(expected.log10Interval());
        assertThat(result.steps()).isEqualTo(expected.steps());
    }

    static Stream<String> algorithms() {
        return Setup.use(
                ExperimentDefinition.parse(formulaText("a", 1)),
                setup -> Catalog.installed().all(Estimator.class).stream()
                        .filter(estimator -> estimator.refusal(setup.model()).isEmpty())
                        .map(Plugin::name));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmGivesTheDigitsOfTheFormula(String algorithm) throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            Result result = callback(parent, 6).algorithm(algorithm).threads(16).run();

            assertRight(result, AT_SIX);
            assertSameDigits(result, formula(6).algorithm(algorithm).threads(1).run());
        }
    }

    @Test
    void autoKeepsItsCheckAndItsDigitsInFewCalls() throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            Result result = callback(parent, 15).threads(64).run();

            assertRight(result, AT_FIFTEEN);
            assertSameDigits(result, formula(15).threads(1).run());
            assertThat((long) parent.calls.get()).isLessThan(result.steps() / 3);
        }
    }

    @ParameterizedTest
    @CsvSource({"crude, 6, 30", "importance-sampling, 15, 3"})
    void announcedPointsComeInBatchesOnOneThread(String algorithm, double threshold, int leastMeanBatch)
            throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            Result result =
                    callback(parent, threshold).algorithm(algorithm).threads(1).run();

            assertThat(result.steps()).isGreaterThan((long) leastMeanBatch * parent.calls.get());
            assertThat((long) parent.points.get()).isLessThan(2 * result.steps());
        }
    }

    @Test
    void aFailureAtExtremeInputsSpoilsNoOtherPointOfItsBatch() throws IOException {
        try (StandInParent parent = new StandInParent(x -> x[0] < -7 ? Double.NaN : sum(x))) {
            Result result =
                    callback(parent, 15).algorithm("importance-sampling").run();
            Result expected = Experiment.parse(formulaText("a + 2 * z[1] - 2 * z[2] + 0 * sqrt(a + 7)", 15))
                    .seed(1)
                    .algorithm("importance-sampling")
                    .run();

            assertRight(result, AT_FIFTEEN);
            assertSameDigits(result, expected);
            assertThat(result.toString()).contains("extreme set", "the function gave up, for the input a = -");
        }
    }

    @Test
    void aFailureAtLikelyInputsEndsTheRun() throws IOException {
        try (StandInParent parent = new StandInParent(x -> x[0] > 1 ? Double.NaN : sum(x))) {
            assertThatThrownBy(callback(parent, 15)::run)
                    .isInstanceOf(FailureException.class)
                    .hasMessageContainingAll("the function gave up, for the input a = ", "z[2] = ");
        }
    }

    /** The first number falls among the scouts, and the second in the check by an unlike method. */
    @ParameterizedTest
    @ValueSource(ints = {6000, 30_000})
    void aParentThatHangsUpEndsTheRun(int points) throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            parent.pointsBeforeHangingUp = points;

            assertThatThrownBy(callback(parent, 15).threads(16)::run)
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("does not answer");
        }
    }

    @Test
    void theParentLearnsTheInputsAndTheValuesOfTheConstants() throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            callback(parent, 6)
                    .set("model.constants", Map.of("limit", "2 * 3"))
                    .set("model.constants.β", List.of(1, 0.5))
                    .set("model.event", "score + 0 * a >= limit")
                    .algorithm("crude")
                    .run();

            assertThat(parent.greeting)
                    .containsExactly(
                            "token 1", "a 0 1 []", "z 2 0 []", "limit 0 1 [6.0]", "β 2 0 [1.0, 0.5]", "1 score");
        }
    }

    @Test
    void aCostlyOneGetsASurrogateAndResumesFromItsCalls(@TempDir Path folder) throws IOException {
        String journal = folder.resolve("calls.jsonl").toString();
        Result first;
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            first = callback(parent, 15)
                    .set("model.costly", true)
                    .set("run.journal", journal)
                    .run();

            assertRight(first, AT_FIFTEEN);
            assertThat(first.settings("algorithm")).containsEntry("name", "surrogate");
            assertThat(parent.points.get()).isLessThan(300);
        }
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            Experiment again = callback(parent, 15).set("model.costly", true).set("run.journal", journal);

            assertThat(again.set("model.retries", 1).run().log10Interval()).isEqualTo(first.log10Interval());
            assertThat(parent.points.get()).isLessThan(10);
            assertThatThrownBy(again.set("model.retries", 1).set("model.fingerprint", "other")::run)
                    .hasMessageContaining("model.fingerprint");
        }
    }

    @Test
    void itKeepsTheContractsOfAModel() throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            assertThat(Contracts.assertExperiment(callback(parent, 6))).isNotEmpty();
        }
    }

    @Test
    void itRefusesWhatItCannotDo() throws IOException {
        try (StandInParent parent = new StandInParent(CallbackModelTest::sum)) {
            Experiment experiment = callback(parent, 6);

            assertThatThrownBy(experiment.set("model.name", "callback")::run)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Run it from Python");
            assertThatThrownBy(experiment.set("run.executor", "spark")::run)
                    .hasMessageContaining("a cluster cannot reach");
            assertThatThrownBy(experiment.set("model.on-failure", "safe")::run)
                    .hasMessageContainingAll("model.on-failure", "only for a costly model");
            assertThat(parent.calls).hasValue(0);
        }
    }
}
