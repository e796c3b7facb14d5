package dev.longshot.algorithms.shaking.transformations;

import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Model;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscreteInputShakingTest {
    /** Counts the heads of fair coins, each of which is the sign of a Gaussian. */
    private record Coins(int count) implements StochasticProcess<double[]>, NamedInputs<double[]> {
        @Override
        public double[] newState() {
            return new double[count];
        }

        @Override
        public void start(double[] state, Noise noise) {
            Arrays.fill(state, Double.NEGATIVE_INFINITY);
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            Arrays.setAll(state, coin -> noise.gaussian() > 0 ? 1 : 0);
            return false;
        }

        @Override
        public void copy(double[] from, double[] to) {
            System.arraycopy(from, 0, to, 0, count);
        }

        @Override
        public double severity(double[] state) {
            double heads = 0;
            for (double coin : state) {
                heads += coin;
            }
            return heads;
        }

        @Override
        public boolean isStatic() {
            return true;
        }

        @Override
        public List<String> inputNames() {
            return IntStream.range(0, count).mapToObj(coin -> "coin " + coin).toList();
        }

        @Override
        public double inputValue(double[] state, int input) {
            return state[input];
        }

        @Override
        public double[] jumps(int input) {
            return new double[] {0};
        }
    }

    @Test
    void onlyManyDiscreteInputsGetIt() {
        assertThat(DiscreteInputShaking.orGeneral(new Coins(16))).isInstanceOf(DiscreteInputShaking.class);
        assertThat(DiscreteInputShaking.orGeneral(new Coins(15))).isInstanceOf(GeneralShaking.class);
    }

    @Test
    void itLeavesNoBias() {
        Experiment experiment =
                Experiment.of(Model.of(new Coins(16), 14)).algorithm("pop").seed(1);

        assertNear(experiment.relativeError(0.007).run(), 137 / 65_536.0);
    }
}
