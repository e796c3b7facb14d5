package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Ordinary problems that invite a confident wrong answer. */
class DeceptiveProblemsTest {
    private static void assertRight(Experiment experiment, double truth) {
        Result result = experiment.seed(1).run();
        assertThat(result.isComplete()).isTrue();
        assertThat(Math.log(result.estimate() / truth)).isCloseTo(0, within(4 * result.relativeError()));
    }

    @Test
    void twoWaysToFailInUnlikeUnits() {
        assertRight(Experiment.parse("""
                [model]
                name = "formula"
                event = "stress > 600 or sag > 0.0075"
                inputs.stress = { distribution = "normal", mean = 0, sd = 100 }
                inputs.sag = { distribution = "normal", mean = 0, sd = 0.001 }
                """), 9.865876e-10 + 3.19e-14);
    }

    /** The first trial has about 2,000 plain samples, so at this probability one run in 5,000 meets such luck. */
    @Test
    void oneLuckyHitOfPlainSampling() {
        AtomicInteger calls = new AtomicInteger();
        Model<?> model = Model.of(noise -> noise.gaussian() + (calls.incrementAndGet() == 2000 ? 20 : 0), 5.1);

        Result result =
                Experiment.of(model).seed(1).threads(1).stepLimit(30_000_000).run();

        assertThat(result.steps()).as("the hit is followed up").isBetween(500_000L, 5_000_000L);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.estimate() / 1.698267e-7).isCloseTo(1, within(4 * result.relativeError()));
    }

    /** The light sum curves toward the medians, and its seeming routes must not crowd out the heavy terms. The truth is a convolution. */
    @Test
    void heavyTermsBesideALightSum() {
        assertRight(Experiment.parse("""
                [model]
                name = "formula"
                event = "0.027558232 * sum(light) + 7.7124395e-5 * sum(heavy) >= 1"
                inputs.light = { distribution = "weibull", size = 8, scale = 1, shape = 1 }
                inputs.heavy = { distribution = "pareto", size = 5, scale = 1, location = -1, shape = 2.20628 }
                """), 1.117268e-8);
    }

    @Test
    void oneRareJumpStraightToTheEvent() {
        double[] committor = {0, 0, 0, 0, 1};
        for (int update = 0; update < 300; update++) {
            int down = 1 + update % 3;
            committor[down] = (0.001 * committor[down + 1] + committor[down - 1] + 1e-8) / (1.001 + 1e-8);
        }
        assertRight(Experiment.parse("""
                [model]
                name = "markov-chain"
                event = "down >= 4"
                stop = "down == 0"
                start.down = 1
                transitions = [
                  { rate = 0.001, update = { down = "down + 1" } },
                  { rate = 1, update = { down = "down - 1" } },
                  { rate = 1e-8, update = { down = 4 } },
                ]
                """), committor[1]);
    }

    @Test
    void aTiltWhoseRootIsAtAPole() {
        Experiment queue = Experiment.parse("""
                [model]
                name = "queue"
                service-law = "gamma"
                service-shape = 0.1
                arrival-rate = 0.001
                threshold = 3
                """);
        double plain =
                queue.algorithm("crude").seed(1).relativeError(0.03).run().estimate();
        assertRight(
                queue.algorithm("weight-window")
                        .set("algorithm.change-of-measure", true)
                        .relativeError(0.1),
                plain);
    }

    @Test
    void aQuantileOfALossThatIsNearlyAlwaysZero() {
        Interval quantile = Experiment.of(Model.of(noise -> Math.max(0, noise.gaussian() - 3.5), 2))
                .algorithm("subset")
                .set("run.quantile", 1e-6)
                .seed(1)
                .run()
                .quantile()
                .orElseThrow();
        assertThat(quantile.value()).isCloseTo(4.753424 - 3.5, within(quantile.high() - quantile.low()));
    }

    @Test
    void theTailCurveOfALoneIdealReplication() {
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            Result result = Experiment.parse("model = { name = 'exponential-tail', threshold = 20 }")
                    .algorithm("ideal-ams")
                    .set("algorithm.particles", 1000)
                    .replications(1)
                    .seed(seed)
                    .run();
            Result.TailPoint point = result.tail().get(result.tail().size() * 2 / 3);
            double truth = -point.severity() / Math.log(10);
            covered += point.log10Probability().low() <= truth
                            && truth <= point.log10Probability().high()
                    ? 1
                    : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(88);
    }
}
