package dev.longshot.runner.planning.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Plugin;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.planning.Contexts;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import org.junit.jupiter.api.Test;

class AutoTest {
    private static final RandomWalk WALK = new RandomWalk();

    /** Gives the exact answer, after a pilot of this many steps. */
    private record SlowPilot(long steps) implements Estimator {
        @Override
        public String name() {
            return "slow-pilot";
        }

        @Override
        public String summary() {
            return "Has a long pilot";
        }

        @Override
        public Family family() {
            return Family.SPLITTING;
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            Simulator<S> simulator = pilot.simulator(problem.importance());
            Particle<S> particle = simulator.start();
            while (simulator.steps() < steps) {
                simulator.replay(particle, simulator.noise());
            }
            return given;
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            new FixedAnswer(name(), WALK.probability(25)).replicate(problem, plan, replication);
        }
    }

    private static Auto.Selection choose(int threshold, String tables, Plugin... algorithms) {
        RunContext<?> context = Contexts.of(WALK.toReach(threshold), tables, algorithms);
        return new Auto<>(context, Goal.of(context.setup().options()), PathSurvey.take(context, false))
                .choose(Shortlist.NONE);
    }

    @Test
    void anEasyEventGoesToADirectMethodWithNoOtherTrial() {
        Auto.Selection selection = choose(3, "", new PlainSampling(), new FixedAnswer("exact", WALK.probability(3)));

        assertThat(selection.trials()).extracting(Trial::label).containsExactly("plain");
        assertThat(selection.planned().method().algorithm().settings().find(PlainSampling.PATHS))
                .isPresent();
    }

    @Test
    void aRareEventGoesToTheMostEfficientMethodThatNoTrialContradicts() {
        double truth = WALK.probability(25);

        Auto.Selection selection = choose(
                25, "", new PlainSampling(), new FixedAnswer("exact", truth), new FixedAnswer("a-third", truth / 3));

        assertThat(selection.planned().method().algorithm().name()).isEqualTo("exact");
        assertThat(selection.trials()).hasSize(3);
    }

    @Test
    void aPilotThatRunsOutOfStepsGetsMore() {
        Auto.Selection selection = choose(25, "", new SlowPilot(1_000_000));

        assertThat(selection.trials()).singleElement().matches(Trial::isConclusive);
    }

    @Test
    void withNoAlgorithmInstalledItSaysSo() {
        assertThatThrownBy(() -> choose(3, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no installed algorithm");
    }

    @Test
    void aResultClearlyBelowATrialGetsAWarning() {
        RunContext<?> context = Contexts.of(WALK.toReach(25), "", new FixedAnswer("claims", 1e-6));
        PlanningResult planning =
                PlanningResult.of(context, Goal.of(context.setup().options()), Shortlist.NONE);

        assertThat(planning.disagreementWith(new Estimate(Math.log(0.9e-6), 0.05, 50, 1000), Quantity.PROBABILITY))
                .isEmpty();
        assertThat(planning.disagreementWith(new Estimate(Math.log(0.5e-6), 0.05, 50, 1000), Quantity.PROBABILITY)
                        .orElseThrow())
                .contains("claims with severity found about 1.0e-6");
    }
}
