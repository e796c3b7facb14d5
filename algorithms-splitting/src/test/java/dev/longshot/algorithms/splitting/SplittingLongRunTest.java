package dev.longshot.algorithms.splitting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.EndlessQueue;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.LongRunBias;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SplittingLongRunTest {
    private static final EndlessQueue QUEUE = new EndlessQueue(3);

    @Test
    void aWeightWindowHasNoBias() {
        LongRunBias.assertNoneOnChain("weight-window", 6);
        LongRunBias.assertNoneOnWalk("weight-window", 6);
    }

    @Test
    void plainCyclesHaveNoBias() {
        Model<?> model = Model.steadyState(QUEUE.walk(0), 4);

        BiasAssertions.assertNear(
                Experiment.of(model)
                        .algorithm("crude")
                        .seed(1)
                        .relativeError(0.01)
                        .run(),
                QUEUE.share(4));
    }

    @Test
    void theCyclesOfAChainThatReturnsToNoStateHaveNoBias() {
        Result result = windowed(Model.steadyState(QUEUE.amongOthers(), 5))
                .relativeError(0.02)
                .run();

        BiasAssertions.assertNear(result, QUEUE.share(5));
        assertThat(result.settings("algorithm").get("cycles")).asString().contains("centre");
    }

    @Test
    void aRareJumpThatSplittingMissesIsWarnedOf() {
        Model<?> model = Model.meanTime(QUEUE.chain(0).move("burst", state -> 1e-9, state -> state[0] = 25), 25);

        assertThat(windowed(model).relativeError(0.2).run().warnings()).anyMatch(text -> text.contains("A rare jump"));
    }

    @Test
    void aRareSlowdownAfterWhichTheEventIsStillRareIsWarnedOf() {
        VectorChain chain = new VectorChain(state -> state[0], 0, 0)
                .move("slowdown", state -> 1e-9 * (1 - state[1]), state -> state[1] = 1)
                .move("recovery", state -> 0.05 * state[1], state -> state[1] = 0)
                .move("arrival", state -> 1, state -> state[0]++)
                .move("departure", state -> state[0] == 0 ? 0 : 6 - 4.4 * state[1], state -> state[0]--);

        assertThat(windowed(Model.steadyState(chain, 25))
                        .relativeError(0.3)
                        .run()
                        .warnings())
                .anyMatch(text -> text.contains("A rare jump"));
    }

    @Test
    void aRareDrawOfAProcessThatListsNothingIsWarnedOf() {
        StochasticProcess<double[]> shocked = new DelayedSignal() {
            @Override
            public boolean step(double[] state, Noise noise) {
                state[0] -= noise.uniform() < 1e-9 ? 20 : 0;
                return super.step(state, noise);
            }
        };

        assertThat(windowed(Model.steadyState(shocked, 7))
                        .set("importance.name", "forecast")
                        .relativeError(0.3)
                        .run()
                        .warnings())
                .anyMatch(text -> text.contains("A rare jump"));
    }

    @Test
    void aSettingThatACommonEventLeavesUnusedIsNamed() {
        Result result = windowed(Model.steadyState(QUEUE.chain(0), 1))
                .set("algorithm.roots", 77)
                .run();

        assertThat(result.warnings()).singleElement().asString().contains("no effect: algorithm.roots");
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

    @Test
    void aForecastFollowsEachSideOfAnEvent() {
        class EitherSide extends DelayedSignal implements EventBranches<double[]> {
            @Override
            public double severity(double[] state) {
                return Math.abs(state[2]);
            }

            @Override
            public double[] branchSeverities(double[] state) {
                return new double[] {state[2], -state[2]};
            }
        }
        Result result = windowed(Model.steadyState(new EitherSide(), 5))
                .set("importance.name", "forecast")
                .relativeError(0.02)
                .run();

        BiasAssertions.assertNear(result, 2 * 2.866515718791939e-7);
        // After the constant and the severity comes the factor of the present value, which only a side by itself can
        // show.
        List<Double> factors = Pattern.compile("\\[\\s*[-.\\de]+,\\s*[-.\\de]+,\\s*([-.\\de]+),\\s*[-.\\de]+\\s*]")
                .matcher(result.toJson())
                .results()
                .map(row -> Double.valueOf(row.group(1)))
                .toList();
        assertThat(factors).anyMatch(factor -> factor > 1).anyMatch(factor -> factor < -1);
        assertThat(result.steps()).isLessThan(50_000_000);
    }

    private static Experiment windowed(Model<?> model) {
        return Experiment.of(model).algorithm("weight-window").seed(1);
    }

    /** A standard Gaussian autoregression, whose severity is its value of two steps ago with the sign reversed. */
    private static class DelayedSignal implements StochasticProcess<double[]> {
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
