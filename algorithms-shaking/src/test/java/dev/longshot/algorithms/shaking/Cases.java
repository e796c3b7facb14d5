package dev.longshot.algorithms.shaking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StateShaking;
import dev.longshot.api.StaticModel;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.numbers.gamma.Erfc;

/** Models with known answers. */
final class Cases {
    private Cases() {}

    static double normalTail(double x) {
        return Erfc.value(x / Math.sqrt(2)) / 2;
    }

    static Experiment of(String algorithm, StaticModel model, double threshold) {
        return of(algorithm, Model.of(model, threshold));
    }

    static Experiment of(String algorithm, Model<?> model) {
        return Experiment.of(model).algorithm(algorithm).seed(1).threads(1);
    }

    static Experiment gaussian(String algorithm, double threshold) {
        return of(algorithm, Noise::gaussian, threshold);
    }

    /** Names the parameter that sets the size of a replication. */
    static String size(String algorithm) {
        return algorithm.equals("pop") ? "algorithm.length" : "algorithm.particles";
    }

    /** Holds a result to the truth within four standard errors. */
    static void assertNear(Result result, double truth) {
        assertThat(result.isComplete()).as("%s", result.warnings()).isTrue();
        assertThat(Math.log(10) * result.log10Estimate())
                .isCloseTo(Math.log(truth), within(4 * result.relativeError()));
    }

    /** A walk from 1 that steps up with probability 0.3 and ends at 0, so that its draws vary in number. */
    static final class Walk implements StochasticProcess<int[]> {
        static double reaches(double height) {
            return (7.0 / 3 - 1) / (Math.pow(7.0 / 3, height) - 1);
        }

        @Override
        public int[] newState() {
            return new int[1];
        }

        @Override
        public void start(int[] state, Noise noise) {
            state[0] = 1;
        }

        @Override
        public boolean step(int[] state, Noise noise) {
            state[0] += noise.bernoulli(0.3) ? 1 : -1;
            return state[0] > 0;
        }

        @Override
        public void copy(int[] from, int[] to) {
            to[0] = from[0];
        }

        @Override
        public double severity(int[] state) {
            return state[0];
        }
    }

    /** A Gaussian that shakes its own state and is its own observable. */
    static final class OwnShaking implements StochasticProcess<double[]>, StateShaking<double[]> {
        final AtomicLong draws = new AtomicLong();
        final AtomicLong shakes = new AtomicLong();

        @Override
        public double[] newState() {
            return new double[1];
        }

        @Override
        public void start(double[] state, Noise noise) {
            state[0] = Double.NEGATIVE_INFINITY;
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            draws.incrementAndGet();
            state[0] = noise.gaussian();
            return false;
        }

        @Override
        public void shake(double[] state, double force, Noise noise) {
            shakes.incrementAndGet();
            state[0] = Math.sqrt(1 - force * force) * state[0] + force * noise.gaussian();
        }

        @Override
        public void copy(double[] from, double[] to) {
            to[0] = from[0];
        }

        @Override
        public double severity(double[] state) {
            return state[0];
        }

        @Override
        public List<String> observables() {
            return List.of("x");
        }

        @Override
        public double observe(double[] state, int index) {
            return state[0];
        }

        @Override
        public boolean isStatic() {
            return true;
        }
    }
}
