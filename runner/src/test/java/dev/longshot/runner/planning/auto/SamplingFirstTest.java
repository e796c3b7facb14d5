package dev.longshot.runner.planning.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Estimator;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Plugin;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.runner.planning.Contexts;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SamplingFirstTest {
    /**
     * Claims a probability for a Gaussian tail, and counts its pilots. A claim of 0 makes its pilot stall.
     *
     * @param steps the cost of a replication
     */
    private record Claim(String name, Estimator.Family family, double probability, int steps, AtomicInteger pilots)
            implements Estimator {
        static Claim sampled(double probability) {
            return new Claim("sampled", Family.IMPORTANCE_SAMPLING, probability, 1, new AtomicInteger());
        }

        static Claim doubtful(double probability) {
            return new Claim("doubtful", Family.IMPORTANCE_SAMPLING, probability, 1, new AtomicInteger());
        }

        static Claim shaken(String name, double probability) {
            return new Claim(name, Family.SHAKING, probability, 50, new AtomicInteger());
        }

        @Override
        public String summary() {
            return "Claims a probability";
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            pilots.incrementAndGet();
            if (probability == 0) {
                throw new StalledException("No mixture fitted.");
            }
            return given;
        }

        @Override
        public <S> Settings resize(Problem<S> problem, Settings given, Settings plan, Pilot<S> pilot) {
            return plan;
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            if (name.equals("doubtful")) {
                replication.warn("No mixture fitted.");
            }
            Simulator<S> simulator = replication.simulator();
            Particle<S> particle = simulator.start();
            for (int step = 0; step < steps; step++) {
                simulator.replay(particle, SuppliedNoise.scripted(9));
            }
            simulator.countHit(
                    particle,
                    Math.log(probability * (0.9 + 0.2 * simulator.noise().uniform())));
        }
    }

    private static Auto.Selection choose(double threshold, Plugin... algorithms) {
        RunContext<?> context = Contexts.of(Model.of(Noise::gaussian, threshold), "", algorithms);
        return new Auto<>(context, Goal.of(context.setup().options()), PathSurvey.take(context, false))
                .choose(Shortlist.NONE);
    }

    private static String winner(Auto.Selection selection) {
        return selection.planned().method().algorithm().name();
    }

    @Test
    void samplingThatWorksHasOnePilotAndOneCheck() {
        Claim sampled = Claim.sampled(1e-7);

        Auto.Selection selection =
                choose(5, new PlainSampling(), sampled, Claim.shaken("a", 1e-7), Claim.shaken("b", 1e-7));

        assertThat(winner(selection)).isEqualTo("sampled");
        assertThat(selection.trials()).extracting(Trial::label).containsExactly("plain", "sampled", "a");
        assertThat(sampled.pilots()).hasValue(1);
    }

    @Test
    void aCheckThatFindsMoreTakesOver() {
        assertThat(winner(choose(5, Claim.sampled(1e-7), Claim.shaken("a", 4e-7))))
                .isEqualTo("a");
    }

    @Test
    void aCheckThatFindsLessChangesNothing() {
        assertThat(winner(choose(5, Claim.sampled(1e-7), Claim.shaken("a", 1e-9))))
                .isEqualTo("sampled");
    }

    @Test
    void afterAStalledPilotEveryOtherMethodIsTriedAndThatPilotIsNotRunAgain() {
        Claim stalled = Claim.sampled(0);

        Auto.Selection selection = choose(5, stalled, Claim.shaken("a", 1e-7), Claim.shaken("b", 1e-7));

        assertThat(winner(selection)).isIn("a", "b");
        assertThat(selection.trials()).extracting(Trial::label).containsExactly("sampled", "a", "b");
        assertThat(selection.trials().get(0).warnings()).containsExactly("No mixture fitted.");
        assertThat(stalled.pilots()).hasValue(1);
    }

    @Test
    void aCommonEventIsCheckedByPlainSamplingAndALikelyOneNeedsNothingElse() {
        assertThat(choose(2.5, new PlainSampling(), Claim.sampled(0.0062), Claim.shaken("a", 0.0062))
                        .trials())
                .extracting(Trial::label)
                .containsExactly("plain", "sampled");
        assertThat(choose(0, new PlainSampling(), Claim.sampled(0.5)).trials())
                .extracting(Trial::label)
                .containsExactly("plain");
    }

    @Test
    void samplingThatDoubtsItselfIsSetAsideAndWarnsUnlessItFoundLittle() {
        RunContext<?> context =
                Contexts.of(Model.of(Noise::gaussian, 5), "", Claim.doubtful(1.2e-7), Claim.shaken("a", 1e-7));

        PlanningResult planning =
                PlanningResult.of(context, Goal.of(context.setup().options()), Shortlist.NONE);

        assertThat(planning.plan().method().algorithm().name()).isEqualTo("a");
        assertThat(planning.disagreementWith(new Estimate(Math.log(1e-7), 0.01, 31, 32), Quantity.PROBABILITY))
                .get()
                .asString()
                .contains("may disagree", "doubtful");
        assertThat(planning.disagreementWith(new Estimate(Math.log(1.2e-7), 0.01, 31, 32), Quantity.PROBABILITY))
                .get()
                .asString()
                .contains("set aside", "No mixture fitted.");
        assertThat(planning.disagreementWith(new Estimate(Math.log(2e-6), 0.01, 31, 32), Quantity.PROBABILITY))
                .isEmpty();
    }
}
