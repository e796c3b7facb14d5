package dev.longshot.runner.planning.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.statistics.Estimate;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What {@code auto} makes of a short trial that lies high, on a model that tells nothing of its structure. */
class FollowUpTest {
    private static final RandomWalk WALK = new RandomWalk();
    private static final double TRUTH = WALK.probability(25);
    private static final Estimator EXACT = new FixedAnswer("exact", TRUTH);
    private static final Estimator LOW = new FixedAnswer("low", TRUTH / 2.5);

    /**
     * An unlike method whose replications are so costly that its first trial has just one.
     *
     * @param answer the probability that it finds, given the step budget of its pilot
     */
    private record CostlyMethod(long stepsOfReplication, LongToDoubleFunction answer) implements Estimator {
        private static final Parameter<Double> ANSWER =
                Parameter.number("answer", "What it finds").optional();

        @Override
        public String name() {
            return "costly";
        }

        @Override
        public String summary() {
            return "Has costly replications";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(ANSWER);
        }

        @Override
        public Family family() {
            return Family.SHAKING;
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            return given.with(ANSWER, answer.applyAsDouble(pilot.stepBudget()));
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            Simulator<S> simulator = replication.simulator();
            Particle<S> particle = simulator.start();
            while (simulator.steps() < stepsOfReplication) {
                simulator.replay(particle, simulator.noise());
            }
            new FixedAnswer(name(), plan.get(ANSWER)).replicate(problem, plan, replication);
        }
    }

    private static Experiment auto(Estimator efficient, LongToDoubleFunction answerOfCostly) {
        return Experiment.of(WALK.toReach(25))
                .with(efficient)
                .with(new CostlyMethod(60_000, answerOfCostly))
                .seed(1);
    }

    @Test
    void aHighTrialThatIsConfirmedTakesOver() {
        Result result = auto(LOW, budget -> TRUTH).run();

        assertThat(result.estimate()).isCloseTo(TRUTH, withinPercentage(1));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aHighTrialThatIsRefutedLeavesTheLeaderWhichItHasThenChecked() {
        Result result =
                auto(EXACT, budget -> budget <= 50_000 ? 3.5 * TRUTH : TRUTH).run();

        assertThat(result.settings("algorithm")).containsEntry("name", "exact");
        assertThat(result.warnings()).isEmpty();
        assertThat(result.toString()).doesNotContain("No unlike method");
    }

    @Test
    void aHighTrialThatIsTooCostlyToFollowUpGivesAWarning() {
        Result result = auto(LOW, budget -> TRUTH).stepLimit(20_000_000).run();

        assertThat(result.settings("algorithm")).containsEntry("name", "low");
        assertThat(result.warnings()).singleElement().asString().contains("a trial of costly", "too costly to confirm");
    }

    @Test
    void aTrialThatAgreesIsNotFollowedUpAndIsTooShortToCheckTheResult() {
        Result result = auto(EXACT, budget -> TRUTH).run();

        assertThat(result.steps())
                .as("with 100,000 for the search for rare jumps")
                .isLessThan(200_000);
        assertThat(result.toString()).contains("Note: No unlike method got far enough");
    }

    @Test
    void aHighTrialIsRememberedAfterALaterOneHasReplacedIt() {
        TrialEntry high = MadeUpTrials.ran("erratic", 3e-6, 0.6, 1e6);
        Ranking ranking = MadeUpTrials.ranking(MadeUpTrials.ran("leader", 1e-6, 0.1, 1e6), high)
                .with(List.of(MadeUpTrials.failed("erratic", Trial.End.STALLED)));

        assertThat(ranking.challenger()).contains(high);
    }

    @Test
    void aLuckyCountIsForgottenOnlyOnceALongerOneHasHitTheEvent() {
        TrialEntry lucky = MadeUpTrials.counted(2, 1500);
        Ranking ranking = MadeUpTrials.ranking(MadeUpTrials.ran("leader", 4e-4, 0.1, 1e4), lucky);

        assertThat(ranking.with(List.of(MadeUpTrials.counted(6, 15_000))).challenger())
                .isEmpty();
        assertThat(ranking.with(List.of(MadeUpTrials.counted(0, 15_000))).challenger())
                .contains(lucky);
    }

    @Test
    void oneHitOfPlainSamplingWhereAQuarterWasExpectedIsLuck() {
        Trial trial = MadeUpTrials.counted(1, 100_000).trial();

        assertThat(trial.isLuckyCountBeside(new Estimate(Math.log(2.5e-6), 0.05, 50, 1000)))
                .isTrue();
        assertThat(trial.isLuckyCountBeside(new Estimate(Math.log(1e-7), 0.05, 50, 1000)))
                .isFalse();
    }
}
