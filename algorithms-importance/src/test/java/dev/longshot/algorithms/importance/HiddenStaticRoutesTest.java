package dev.longshot.algorithms.importance;

import static dev.longshot.algorithms.importance.StaticProblems.binomialTail;
import static dev.longshot.algorithms.importance.StaticProblems.sampled;
import static dev.longshot.algorithms.importance.StaticProblems.sum;
import static dev.longshot.algorithms.importance.StaticProblems.tail;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static dev.longshot.fixtures.runs.SeededRuns.withPlanOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

/** Routes that neither the slope at the medians nor one forced input leads to. */
class HiddenStaticRoutesTest {
    private static Result assertFinds(double truth, StaticModel model, double threshold) {
        Result result = sampled(model, threshold).relativeError(0.03).run();
        assertNear(result, truth);
        assertThat(result.warnings()).isEmpty();
        return result;
    }

    private static double[] gaussians(int count, Noise noise) {
        double[] values = new double[count];
        noise.gaussians(values, 0, count);
        return values;
    }

    /** Returns a standard Gaussian that reads 32 others. Different patterns give independent ones. */
    private static double turned(double[] values, int pattern) {
        return IntStream.range(0, 32)
                        .mapToDouble(i -> Integer.bitCount(i & pattern) % 2 == 0 ? values[i] : -values[i])
                        .sum()
                / Math.sqrt(32);
    }

    private static double length(double[] values, int firstPattern, int count, double centreOfFirst) {
        return Math.sqrt(IntStream.range(0, count)
                .mapToDouble(k -> Math.pow(turned(values, firstPattern + k) - (k == 0 ? centreOfFirst : 0), 2))
                .sum());
    }

    @Test
    void aSlantedCornerBehindAYesOrNo() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            return turned(z, 5) > 5.2 && turned(z, 6) > 5.2 ? 8 : turned(z, 3);
        };
        assertFinds(tail(7.7) + Math.pow(tail(5.2), 2), model, 7.7);
    }

    @Test
    void theOutsideOfABallAndAPlaneThatItsHitsWouldHide() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            return turned(z, 30) > 6.7 ? 10 : length(z, 1, 20, 0);
        };
        Result result = assertFinds(RegularizedGamma.Q.value(10, 9.7 * 9.7 / 2) + tail(6.7), model, 9.7);

        assertThat(result.routes()).hasSize(2);
    }

    @Test
    void aCornerThatShowsOnlyDeepInsideABall() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            double corner = IntStream.range(21, 24)
                    .mapToDouble(pattern -> turned(z, pattern))
                    .min()
                    .orElseThrow();
            return Math.max(length(z, 1, 20, 0) / 10 - 1, corner / 3.7 - 1);
        };
        assertFinds(RegularizedGamma.Q.value(10, 50) + Math.pow(tail(3.7), 3), model, 0);
    }

    @Test
    void aSmallBallThatShowsOnlyFarFromThePlane() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            return Math.max(turned(z, 9) / 6.5 - 1, (0.4 - length(z, 1, 5, 5.4)) / 5);
        };
        double ball = IntStream.range(0, 800)
                .mapToDouble(k -> -0.4 + (k + 0.5) / 1000)
                .map(x -> (tail(5.4 + x - 0.0005) - tail(5.4 + x + 0.0005))
                        * RegularizedGamma.P.value(2, (0.16 - x * x) / 2))
                .sum();
        assertFinds(tail(6.5) + ball, model, 0);
    }

    @Test
    void anInputThatLeapsAndNeedsLuckBesides() {
        StaticModel model = noise -> {
            double[] z = gaussians(10, noise);
            return Arrays.stream(z).sum() + (z[0] > 7 ? 12 : 0);
        };
        double byLeap = IntStream.range(0, 2000)
                .mapToDouble(k -> 7 + k / 1000.0)
                .map(x -> (tail(x) - tail(x + 0.001)) * tail((27.5 - 12 - x) / 3))
                .sum();
        assertFinds(byLeap + tail(27.5 / Math.sqrt(10)), model, 27.5);
    }

    @Test
    void twoRareValuesAtOnceThatNeedLuckBesides() {
        StaticModel model = noise -> sum(9, () -> noise.gaussian() + (noise.bernoulli(1e-7) ? 5.5 : 0));
        double truth = IntStream.rangeClosed(0, 6)
                .mapToDouble(rare -> binomialTail(9, 1e-7, rare) * tail((34 - 5.5 * rare) / 3))
                .sum();
        assertFinds(truth, model, 34);
    }

    @Test
    void aDrawThatOnlyARareOutcomeMakes() {
        StaticModel model =
                noise -> sum(9, () -> noise.gaussian() + (noise.uniform() < 1e-18 ? 20 + 4 * noise.gaussian() : 0));
        Result result = assertFinds(tail(26.0 / 3) + 9e-18 * tail(6.0 / 5), model, 26);

        assertThat(withPlanOf(result, sampled(model, 26).relativeError(0.03))
                        .run()
                        .estimate())
                .isEqualTo(result.estimate());
    }

    @Test
    void cutSetsThatOneChainReplaces() {
        assertFinds(
                binomialTail(9, 4e-4, 6),
                noise -> sum(9, () -> noise.exponential() < -Math.log1p(-4e-4) ? 1 : 0) >= 6 ? 1 : 0,
                1);
    }

    @Test
    void thousandsOfCutSetsBehindAYesOrNo() {
        StaticModel model = noise -> {
            double failed = sum(20, () -> noise.uniform() < 1e-4 ? 1 : 0);
            boolean first = noise.uniform() < 2e-5;
            boolean second = noise.uniform() < 1e-5;
            return failed >= 4 && (first || second) ? 1 : 0;
        };
        assertFinds(binomialTail(20, 1e-4, 4) * 3e-5, model, 1);
    }

    /** No product of laws describes these, so each must stay a route. */
    @Test
    void manyCutSetsOfNeighboursInARing() {
        StaticModel model = noise -> {
            boolean[] failed = new boolean[50];
            for (int part = 0; part < failed.length; part++) {
                failed[part] = noise.uniform() < 1e-3;
            }
            return IntStream.range(0, 50)
                            .anyMatch(part -> failed[part] && failed[(part + 1) % 50] && failed[(part + 2) % 50])
                    ? 1
                    : 0;
        };
        assertThat(assertFinds(50e-9 * (1 - 1e-3), model, 1).routes()).hasSize(50);
    }
}
