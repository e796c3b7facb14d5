package dev.longshot.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Estimator;
import dev.longshot.api.Noise;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** When a run stops, and what it then says. */
class StoppingTest {
    private static final RandomWalk WALK = new RandomWalk();

    private static Experiment plain(int threshold, int paths) {
        return Experiment.of(WALK.toReach(threshold))
                .with(new PlainSampling())
                .algorithm("plain")
                .set("algorithm.paths", paths)
                .seed(1);
    }

    @Test
    void itStopsSoonAfterThePrecisionIsReached() {
        Result result = plain(3, 100).relativeError(0.005).run();

        // With p = 1/7 a path has a relative variance of 6, so 2,400 replications of 100 paths are needed.
        assertThat(result.relativeError()).isLessThanOrEqualTo(0.005);
        assertThat(result.replications()).isBetween(2100L, 3000L);
        assertThat(result.estimate()).isCloseTo(1.0 / 7, withinPercentage(2));
    }

    @Test
    void aCoarseGoalStillRunsEnoughReplicationsToKnowTheVariance() {
        assertThat(plain(2, 1000).relativeError(0.5).run().replications()).isEqualTo(32);
    }

    @Test
    void aNumberOfReplicationsIsKeptExactly() {
        assertThat(plain(3, 10).replications(37).run().replications()).isEqualTo(37);
    }

    @Test
    void aStepLimitIsNearlyUsedUpAndNeverPassed() {
        Result result = plain(3, 100).relativeError(1e-4).stepLimit(100_000).run();

        assertThat(result.steps()).isBetween(99_000L, 100_000L);
        // A path has a relative variance of 6 and takes 15/7 steps, so an error of 1e-4 takes 1.3e9 steps.
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .matches("The step limit was reached before the end. A full answer would take about 1.[1-5]e9 steps.");
    }

    @Test
    void withNoLimitARunThatNeverSeesTheEventGivesUp() {
        Result result = plain(200, 1).threads(1).run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.replications()).isBetween(100_000L, 300_000L);
        assertThat(result.warnings()).singleElement().asString().startsWith("The event was never reached");
    }

    @Test
    void aConditionalMeanCountsInTheStoppingRule() {
        Experiment exact = Experiment.of(new SignedWalk().toReach(5))
                .with(new FixedAnswer("exact", WALK.probability(5)))
                .algorithm("exact")
                .seed(1);

        Interval sign = exact.set("run.conditional", "sign").run().conditional().get("sign");

        assertThat(exact.run().replications()).isEqualTo(32);
        assertThat(0.0).isBetween(sign.low(), sign.high());
        assertThat(sign.high() - sign.value()).isLessThan(2 * 0.05);
    }

    /** Its second observable is a fair sign, of deviation 1, that each step draws anew. */
    private static final class SignedWalk extends RandomWalk {
        @Override
        public boolean step(int[] state, Noise noise) {
            boolean goesOn = super.step(state, noise);
            state[1] = noise.bernoulli(0.5) ? 1 : -1;
            return goesOn;
        }

        @Override
        public List<String> observables() {
            return List.of("height", "sign");
        }
    }

    @Test
    void theAdviceAfterFewReplicationsFollowsTheirError() {
        Result result = plain(3, 1000).relativeError(1e-4).stepLimit(40_000).run();

        // The answer takes 1.3e9 steps, and the few replications know that to a factor of about two.
        assertThat(result.replications()).isLessThan(32);
        assertThat(result.warnings().get(0)).containsPattern("about ([5-9].\\de8|[12].\\de9) steps");
    }

    @Test
    void aStepLimitIsNamedWhenTheEventWasNeverReached() {
        assertThat(plain(200, 10).stepLimit(10_000).run().warnings())
                .contains("The step limit was reached before the end.");
    }

    @Test
    void aShortRunGoesOnWhileOneValueCarriesItsVariance() {
        AtomicInteger begun = new AtomicInteger();
        Estimator oneOutlier = new PlainSampling() {
            @Override
            public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
                new FixedAnswer("fixed", begun.getAndIncrement() == 3 ? 0.012 : 0.01)
                        .replicate(problem, plan, replication);
            }
        };

        Result result = Experiment.of(WALK.toReach(3))
                .with(oneOutlier)
                .algorithm("plain")
                .threads(1)
                .seed(1)
                .run();

        assertThat(result.relativeError()).isLessThan(0.01);
        assertThat(result.replications()).isEqualTo(256);
    }
}
