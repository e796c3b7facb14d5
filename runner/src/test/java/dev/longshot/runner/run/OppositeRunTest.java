package dev.longshot.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.run.codec.JsonFields;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A uniform number exceeds 0.0005 nearly always. The opposite model knows that, and is sampled in its place. */
class OppositeRunTest {
    private static final double RARE = 5e-4;
    private static final Model<?> LIKELY = Model.of(Noise::uniform, RARE);
    private static final Model<?> WITH_OPPOSITE = LIKELY.withOpposite(() -> Model.of(noise -> -noise.uniform(), -RARE));

    private static Experiment plain(Model<?> model) {
        return Experiment.of(model)
                .with(new PlainSampling())
                .algorithm("plain")
                .seed(1)
                .threads(1);
    }

    @Test
    void theComplementOfALikelyEventHasThePrecisionAskedFor() {
        Result result = plain(WITH_OPPOSITE).run();

        Interval complement = result.log10Complement().orElseThrow();
        JsonFields json = JsonFields.parse(result.toJson());
        assertThat(Math.pow(10, complement.value())).isCloseTo(RARE, withinPercentage(20));
        assertThat(result.interval().low()).isCloseTo(1 - Math.pow(10, complement.high()), within(1e-15));
        assertThat(json.number("estimate") + json.object("complement").number("estimate"))
                .isCloseTo(1, within(1e-15));
        assertThat(json.object("complement").number("relativeError")).isLessThan(0.05);
        assertThat(result.relativeError()).isLessThan(0.06 * RARE);
        assertThat(result.reliabilityIndex().value()).isCloseTo(-3.29, within(0.06));
    }

    @Test
    void aNegatedLikelyEventIsAnsweredByItsOppositeOrElseIsIncomplete() {
        Result answered = plain(WITH_OPPOSITE.negated()).run();
        Result unanswered = plain(LIKELY.negated()).run();

        assertThat(answered.isComplete()).isTrue();
        assertThat(answered.log10Complement()).isEmpty();
        assertThat(answered.estimate()).isCloseTo(RARE, withinPercentage(20));
        assertThat(unanswered.isComplete()).isFalse();
        assertThat(unanswered.warnings()).anyMatch(warning -> warning.contains("less precise than was asked for"));
    }

    @Test
    void settingsForTheEventItselfKeepTheRunThereAndSaySo() {
        Result result = plain(WITH_OPPOSITE).set("algorithm.paths", 100).run();

        assertThat(result.isComplete()).isTrue();
        assertThat(result.log10Complement()).isEmpty();
        assertThat(result.toString()).contains("The opposite event was not estimated");
    }

    @Test
    void aLimitThatEndsTheSecondRunLeavesTheFirstAnswer() {
        Result result = plain(WITH_OPPOSITE).stepLimit(40_000).run();

        assertThat(result.isComplete()).isTrue();
        assertThat(result.estimate()).isBetween(0.99, 1.0 + 1e-12);
        assertThat(result.toString()).contains("did not finish. The step limit was reached");
    }

    @Test
    void aSampledComplementThatMayLackEndlessPathsIsOnlyMentioned() {
        Result result = plain(LIKELY.withOpposite(
                        () -> Model.of(noise -> -noise.uniform(), -RARE).countingEndlessPaths()))
                .run();

        assertThat(result.log10Complement()).isEmpty();
        assertThat(result.toString()).contains("may be far too low");
    }

    @Test
    void aJournalKeepsBothRunsApart(@TempDir Path folder) {
        Model<?> ofOneThreshold = Model.of(noise -> noise.uniform() - RARE, 0)
                .withOpposite(() -> Model.of(noise -> RARE - noise.uniform(), 0));
        Experiment journaled = plain(ofOneThreshold)
                .set("run.journal", folder.resolve("run.jsonl").toString());

        Result first = journaled.run();
        Result resumed = journaled.run();

        assertThat(first.log10Complement().orElseThrow().value()).isCloseTo(Math.log10(RARE), within(0.1));
        assertThat(resumed.log10Complement()).isEqualTo(first.log10Complement());
        assertThat(resumed.steps()).isEqualTo(first.steps());
    }
}
