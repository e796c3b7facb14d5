package dev.longshot.runner.planning.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Estimator;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplorationFirstTest {
    private static final double TRUTH = 1 / (Math.pow(2, 25) - 1);
    private static final Experiment QUEUE =
            Experiment.of(VectorChain.queue(2).toReach(25)).seed(1);

    /** Reports bounds at these multiples of the truth, and cannot sample. */
    private record Bounding(double low, double high) implements Estimator {
        @Override
        public String name() {
            return "bounding";
        }

        @Override
        public String summary() {
            return "Claims bounds";
        }

        @Override
        public Family family() {
            return Family.EXPLORATION;
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            pilot.reportBounds(25, Math.log(low * TRUTH), Math.log(high * TRUTH));
            pilot.reportRoute(List.of("<b>up</b>", "<b>up</b>"), Math.log(low * TRUTH));
            return given;
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            throw new StalledException("It cannot sample.");
        }
    }

    /** Stalls with bounds this far apart, unless it is given over a million steps. */
    private record Stalling(double factor) implements Estimator {
        @Override
        public String name() {
            return "stalling";
        }

        @Override
        public String summary() {
            return "Needs a larger budget";
        }

        @Override
        public Family family() {
            return Family.EXPLORATION;
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            pilot.reportBounds(25, Math.log(TRUTH), Math.log(factor * TRUTH));
            if (pilot.stepBudget() <= 1_000_000) {
                throw new StalledException("It needs more states.");
            }
            pilot.reportBounds(25, Double.NEGATIVE_INFINITY, Math.log(1.01 * TRUTH));
            return given;
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            throw new StalledException("It cannot sample.");
        }
    }

    @Test
    void onlyBoundsNearAnAnswerEarnASecondExplorationWhichKeepsThem() {
        Experiment withOther = QUEUE.with(new FixedAnswer("other", TRUTH));

        assertThat(withOther.with(new Stalling(10)).run().isSolved()).isTrue();
        assertThat(withOther.with(new Stalling(1000)).run().settings("algorithm"))
                .containsEntry("name", "other");
    }

    @Test
    void boundsThatMeetAreTheAnswerAndNothingElseIsTried() {
        Result result = QUEUE.with(new Bounding(0.99, 1.01))
                .with(new FixedAnswer("other", TRUTH))
                .run();

        assertThat(result.isSolved() && result.isComplete()).isTrue();
        assertThat(result.replications()).isZero();
        assertThat(result.relativeError()).isCloseTo(0.01, within(1e-9));
        assertThat(result.toString())
                .contains("solved, not sampled", "<b>up</b> x2")
                .doesNotContain("95%");
        assertThat(result.toJson()).contains("\"bounds\"", "\"transitions\"").doesNotContain("other");
    }

    @Test
    void aMethodOutsideTheBoundsIsSetAsideEvenIfItIsTheHigher() {
        Result result = QUEUE.with(new Bounding(0.5, 2))
                .with(new FixedAnswer("high", 5 * TRUTH))
                .with(new FixedAnswer("right", TRUTH))
                .run();

        assertThat(result.settings("algorithm")).containsEntry("name", "right");
        assertThat(result.isSolved()).isFalse();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.routes().get(0).share()).isCloseTo(0.5, within(0.01));
    }

    @Test
    void anEstimateOutsideTheBoundsIsNeverReported() {
        Result result = QUEUE.with(new Bounding(0.5, 2))
                .with(new FixedAnswer("low", TRUTH / 50))
                .run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("outside the certain bounds"));
        assertThat(result.toString()).containsPattern("Probability +unknown");
        assertThat(result.interval().low()).isCloseTo(TRUTH / 2, withinPercentage(1e-6));
    }

    @Test
    void aJournalKeepsTheBoundsAndTheRoutes(@TempDir Path folder) {
        Experiment journaled =
                QUEUE.set("run.journal", folder.resolve("run.jsonl").toString());
        Result first = journaled.with(new Bounding(0.99, 1.01)).run();
        Result again = journaled.with(new Bounding(0.5, 2)).run();

        assertThat(again.bounds()).isEqualTo(first.bounds());
        assertThat(again.routes()).isEqualTo(first.routes());
    }
}
