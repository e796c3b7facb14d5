package dev.longshot.algorithms.exploration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.DenseChain;
import dev.longshot.fixtures.EndlessQueue;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongRunExplorationTest {
    private static Result solve(Model<?> model) {
        return Experiment.of(model).algorithm("explore").seed(1).run();
    }

    private static void assertSolved(Model<?> model, double log10Truth, double error) {
        Result result = solve(model);
        Interval bounds = result.log10Bounds().orElseThrow();
        assertThat(result.isSolved()).as("%s", result).isTrue();
        assertThat(log10Truth).isBetween(bounds.low(), bounds.high());
        assertThat(result.relativeError()).isLessThan(error);
    }

    /** Returns a queue with room for this many, whose states are weighted by powers of the rate of arrivals. */
    private static VectorChain finiteQueue(double arrivals, int room, ToDoubleFunction<double[]> severity) {
        return new VectorChain(severity, 0)
                .move("arrival", state -> state[0] < room ? arrivals : 0, state -> state[0]++)
                .move("departure", state -> state[0] > 0 ? 1 : 0, state -> state[0]--);
    }

    @Test
    void answersBeyondTheRangeOfADoubleKeepTheirDigits() {
        assertSolved(Model.steadyState(finiteQueue(0.1, 2000, state -> state[0]), 1000), -1000, 1e-8);
        assertSolved(Model.steadyState(finiteQueue(10, 2000, state -> -state[0]), 0), Math.log10(0.9) - 2000, 1e-8);
        assertSolved(Model.meanTime(new EndlessQueue(10).chain(0), 500), 501 - Math.log10(81), 1e-8);
    }

    /** Each pair of states has the same flow both ways, so the weights that set the rates are the steady state. */
    @Test
    void randomStiffChainsHaveTheSharesThatDetailedBalanceGives() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            int size = 2 + random.nextInt(10);
            double[] weights = random.doubles(size, -40, 0).map(Math::exp).toArray();
            VectorChain chain = new VectorChain(state -> state[0], 0);
            for (int link = 1; link < 3 * size; link++) {
                int from = link < size ? link : random.nextInt(size);
                int to = random.nextInt(link < size ? link : size);
                double flow = Math.exp(random.nextDouble(-30, 0));
                chain.move("there", state -> state[0] == from ? flow / weights[from] : 0, state -> state[0] = to);
                chain.move("back", state -> state[0] == to ? flow / weights[to] : 0, state -> state[0] = from);
            }

            assertSolved(
                    Model.steadyState(chain, size - 1),
                    Math.log10(weights[size - 1] / Arrays.stream(weights).sum()),
                    1e-9);
        }
    }

    @Test
    void aChainThatFillsInTooMuchIsSwept() {
        int units = 13;
        VectorChain chain =
                new VectorChain(state -> Arrays.stream(state, 0, units).sum(), new double[units]);
        IntStream.range(0, units)
                .forEach(unit -> chain.move(
                        "flip", state -> state[unit] == 0 ? 1.0 / 99 : 1, state -> state[unit] = 1 - state[unit]));

        assertSolved(Model.steadyState(chain, units), -2 * units, 1e-5);
    }

    @Test
    void closedClassesAreWeightedByTheChanceOfEndingInThem() {
        double[][] rates = {{5, 1, 0, 3e-9, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 4, 0}};
        StochasticProcess<double[]> chain =
                new DenseChain(rates, Double.POSITIVE_INFINITY, false).model().process();

        assertSolved(Model.steadyState(chain, 4), Math.log10(3e-9 / (1 + 3e-9) / 5), 1e-9);
        assertThat(solve(Model.steadyState(chain, 5)).estimate()).isZero();
        assertThatThrownBy(() -> solve(Model.meanTime(chain, 4)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("may never come", "first = 1");
    }

    @Test
    void inDiscreteTimeEveryStepCountsAndAPeriodDoesNoHarm() {
        double[][] rates = {{3, 1, 0}, {0, 0, 7}, {9, 0, 0}};
        StochasticProcess<double[]> chain =
                new DenseChain(rates, Double.POSITIVE_INFINITY, true).model().process();
        StochasticProcess<double[]> swing = new DenseChain(
                        new double[][] {{0, 1}, {5, 0}}, Double.POSITIVE_INFINITY, true)
                .model()
                .process();

        assertSolved(Model.meanTime(chain, 2), Math.log10(5), 1e-9);
        assertSolved(Model.steadyState(swing, 1), Math.log10(0.5), 1e-9);
        assertThat(solve(Model.meanTime(chain, 0)).estimate()).isZero();
    }

    @Test
    void aPartOfAChainGivesNoBounds() {
        Result result = Experiment.of(Model.steadyState(new EndlessQueue(3).chain(0), 5))
                .algorithm("explore")
                .set("algorithm.states", 500)
                .run();

        assertThat(result.isComplete()).isFalse();
        assertThat(result.bounds()).isEmpty();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("solved only on all"));
    }
}
