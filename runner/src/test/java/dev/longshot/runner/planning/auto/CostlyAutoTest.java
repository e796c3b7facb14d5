package dev.longshot.runner.planning.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Estimator;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.run.CountedSimulator;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostlyAutoTest {
    private final CountedSimulator simulator = new CountedSimulator();

    /** A surrogate that gives a fixed answer, unless it stalls in its pilot or at its third replication. */
    private record MadeUpSurrogate(String stallsIn, AtomicInteger replications) implements Estimator {
        MadeUpSurrogate(String stallsIn) {
            this(stallsIn, new AtomicInteger());
        }

        @Override
        public String name() {
            return "made-up";
        }

        @Override
        public String summary() {
            return "A surrogate for tests";
        }

        @Override
        public Family family() {
            return Family.SURROGATE;
        }

        @Override
        public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
            pilot.reportProgress(Double.POSITIVE_INFINITY, Math.log(0.5), 0.01);
            if (stallsIn.equals("pilot")) {
                throw new StalledException("It does not fit.");
            }
            return given;
        }

        @Override
        public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
            if (stallsIn.equals("replication") && replications.incrementAndGet() >= 3) {
                throw new StalledException("It does not fit.");
            }
            Particle<S> particle = replication.simulator().start();
            replication.simulator().replay(particle, SuppliedNoise.scripted(3));
            replication.simulator().countHit(particle, Math.log(0.5));
        }
    }

    private Experiment auto(Model<?> model, String stallsIn) {
        return Experiment.of(model)
                .with(new PlainSampling())
                .with(new MadeUpSurrogate(stallsIn))
                .seed(1)
                .threads(1)
                .relativeError(0.15);
    }

    @Test
    void aCostlyModelGoesToTheSurrogateWithNoSurveyOrTrial() {
        Result result = auto(simulator.model(input -> input), "").run();

        assertThat(result.settings("algorithm")).containsEntry("name", "made-up");
        assertThat(simulator.callsThenReset()).containsExactly(3.0);
        assertThat(result.toString()).contains("no unlike method has checked");
    }

    @Test
    void aCheapModelNeverDoes() {
        assertThat(auto(Model.of(Noise::gaussian, 2), "").run().toJson()).doesNotContain("made-up");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pilot", "replication"})
    void aSurrogateThatStallsMakesWayAndLeavesNothingInTheAnswer(String stallsIn, @TempDir Path folder) {
        Experiment experiment = auto(simulator.model(input -> input), stallsIn)
                .set("run.journal", folder.resolve("run.jsonl").toString());

        Result result = experiment.run();

        assertThat(result.settings("algorithm")).containsEntry("name", "plain");
        assertThat(result.estimate() / 0.02275).isCloseTo(1, within(4 * result.relativeError()));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.toString()).contains("'made-up' was set aside", "It does not fit.");
        Result resumed = experiment.run();
        assertThat(resumed.log10Interval()).isEqualTo(result.log10Interval());
        assertThat(resumed.toString()).contains("It does not fit.");
    }

    @Test
    void aNamedSurrogateThatStallsLateShowsNoEstimate() {
        Result result = auto(simulator.model(input -> input), "replication")
                .algorithm("made-up")
                .run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.estimate()).isZero();
        assertThat(result.warnings()).containsExactly("It does not fit.");
    }
}
