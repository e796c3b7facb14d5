package dev.longshot.algorithms.importance;

import static dev.longshot.algorithms.importance.StaticProblems.binomialTail;
import static dev.longshot.algorithms.importance.StaticProblems.sampled;
import static dev.longshot.algorithms.importance.StaticProblems.sum;
import static dev.longshot.algorithms.importance.StaticProblems.tail;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static dev.longshot.fixtures.runs.SeededRuns.withPlanOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Result;
import java.util.Arrays;
import java.util.Map;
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

    /** For a route that a search may meet and then lose, which it does only now and then. */
    private static void assertAlwaysFinds(double truth, StaticModel model, double threshold) {
        for (int seed = 1; seed <= 3; seed++) {
            Result result =
                    sampled(model, threshold).seed(seed).relativeError(0.03).run();

            assertNear(result, truth);
            assertThat(result.warnings()).isEmpty();
        }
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

    /** Returns the probability of a ball whose centre lies at a distance, by slices. */
    private static double inBall(int dimension, double distance, double radius) {
        double width = radius / 400;
        return IntStream.range(0, 800)
                .mapToDouble(k -> -radius + (k + 0.5) * width)
                .map(x -> (tail(distance + x - width / 2) - tail(distance + x + width / 2))
                        * RegularizedGamma.P.value((dimension - 1) / 2.0, (radius * radius - x * x) / 2))
                .sum();
    }

    private static double ballOrHiddenDisc(int dimension, double radius, double radiusOfDisc, Noise noise) {
        double[] z = gaussians(10, noise);
        z[0] -= 1;
        return Math.hypot(z[8] - 3.6, z[9] - 2.4) < radiusOfDisc
                ? 1
                : radius - Vectors.norm(Arrays.copyOf(z, dimension));
    }

    private static double variance(Result result) {
        return ((Number) ((Map<?, ?>) result.settings("algorithm").get("mixture")).get("variance")).doubleValue();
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
        assertFinds(tail(6.5) + inBall(5, 5.4, 0.4), model, 0);
    }

    /** One step outward in every input leaves this disc, as it would not leave a corner or a half-space. */
    @Test
    void aSmallDiscBehindAYesOrNo() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            return length(z, 1, 2, 6) < 0.3 ? 7 : turned(z, 9);
        };
        assertAlwaysFinds(tail(6) + inBall(2, 6, 0.3), model, 6);
    }

    /** The hits of the ball spread over all other inputs, so some lie nearer the disc before it is found. */
    @Test
    void aHiddenDiscThatIsNearestToStrayHits() {
        assertAlwaysFinds(
                inBall(5, 1, 0.12) + inBall(2, Math.hypot(3.6, 2.4), 0.15),
                noise -> ballOrHiddenDisc(5, 0.12, 0.15, noise),
                0);
    }

    @Test
    void aRouteTooSmallToBeFittedIsNotLeftOutInSilence() {
        for (int seed = 1; seed <= 2; seed++) {
            Result result = sampled(noise -> ballOrHiddenDisc(2, 0.001, 0.25, noise), 0)
                    .seed(seed)
                    .relativeError(0.03)
                    .run();

            if (result.warnings().isEmpty()) {
                assertNear(result, inBall(2, 1, 0.001) + inBall(2, Math.hypot(3.6, 2.4), 0.25));
            }
        }
    }

    @Test
    void theOutsideOfABallHasEvenWeights() {
        Result result = assertFinds(
                RegularizedGamma.Q.value(6, 13 * 13 / 2.0), noise -> length(gaussians(32, noise), 1, 12, 0), 13);

        // The best Gaussian has a variance of 30 here, and would need 33,000 samples.
        assertThat(variance(result)).isLessThan(4);
    }

    /** The third side reads each four inputs as a - b - c + d. */
    @Test
    void aSteepCornerWithAContrastAmongItsSides() {
        StaticModel model = noise -> {
            double[] z = gaussians(32, noise);
            double corner = IntStream.rangeClosed(1, 4)
                    .mapToDouble(pattern -> turned(z, pattern))
                    .min()
                    .orElseThrow();
            return Math.max(turned(z, 9) / 11.5 - 1, 300 * (corner / 5.4 - 1));
        };
        assertAlwaysFinds(tail(11.5) + Math.pow(tail(5.4), 4), model, 0);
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
