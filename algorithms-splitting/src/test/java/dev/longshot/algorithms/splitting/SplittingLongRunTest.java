package dev.longshot.algorithms.splitting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.EndlessQueue;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.LongRunBias;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SplittingLongRunTest {
    private static final EndlessQueue QUEUE = new EndlessQueue(3);

    @Test
    void aWeightWindowHasNoBias() {
        LongRunBias.assertNoneOnChain("weight-window", 12);
        LongRunBias.assertNoneOnWalk("weight-window", 12);
    }

    @Test
    void plainCyclesHaveNoBias() {
        Model<?> model = Model.steadyState(QUEUE.walk(0), 4);

        BiasAssertions.assertNear(
                Experiment.of(model)
                        .algorithm("crude")
                        .seed(1)
                        .relativeError(0.005)
                        .run(),
                QUEUE.share(4));
    }

    @Test
    void aForecastLeadsToAnEventThatTheSeverityShowsLate() {
        Result result = Experiment.of(Model.steadyState(new DelayedSignal(), 5))
                .algorithm("weight-window")
                .set("importance.name", "forecast")
                .seed(1)
                .relativeError(0.02)
                .run();

        // The upper tail of the standard normal law at 5.
        BiasAssertions.assertNear(result, 2.866515718791939e-7);
        assertThat(result.steps()).isLessThan(50_000_000);
    }

    /** A standard Gaussian autoregression, whose severity is its value of two steps ago with the sign reversed. */
    private static final class DelayedSignal implements StochasticProcess<double[]> {
        private static final double KEPT = 0.95;

        @Override
        public double[] newState() {
            return new double[3];
        }

        @Override
        public void start(double[] state, Noise noise) {
            Arrays.fill(state, 0);
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            state[2] = state[1];
            state[1] = state[0];
            state[0] = KEPT * state[0] + Math.sqrt(1 - KEPT * KEPT) * noise.gaussian();
            return true;
        }

        @Override
        public void copy(double[] from, double[] to) {
            System.arraycopy(from, 0, to, 0, from.length);
        }

        @Override
        public double severity(double[] state) {
            return -state[2];
        }

        @Override
        public List<String> observables() {
            return List.of("now", "before");
        }

        @Override
        public double observe(double[] state, int index) {
            return state[index];
        }
    }
}
