package dev.longshot.algorithms.importance;

import static dev.longshot.algorithms.importance.StaticProblems.sampled;
import static dev.longshot.algorithms.importance.StaticProblems.tail;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.routes.Corner;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several conditions at once, on margins that share one input. The more they share, the narrower their corner is. */
class SlantedCornersTest {

    /** Given the shared input, the sides are independent. */
    private static double truth(int sides, double correlation, double level) {
        return IntStream.range(-8000, 12_000)
                .mapToDouble(k -> k / 1000.0)
                .map(x -> Math.exp(-x * x / 2)
                        / Math.sqrt(2 * Math.PI)
                        / 1000
                        * Math.pow(tail((level - Math.sqrt(correlation) * x) / Math.sqrt(1 - correlation)), sides))
                .sum();
    }

    private static double leastMargin(int sides, double correlation, Noise noise) {
        double[] z = new double[20];
        noise.gaussians(z, 0, z.length);
        return IntStream.rangeClosed(1, sides)
                .mapToDouble(side -> Math.sqrt(correlation) * z[0] + Math.sqrt(1 - correlation) * z[side])
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 4", "5, 0.3, 6", "5, 0.8, 9"})
    void theEstimateIsRightAndItsWeightsAreEven(int sides, double correlation, double level) {
        Result result = sampled(noise -> leastMargin(sides, correlation, noise), level)
                .relativeError(0.005)
                .run();

        assertNear(result, truth(sides, correlation, level));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.routes()).hasSize(1);
        assertThat(result.steps()).isLessThan(150_000);
    }

    @Test
    void tenNearlyParallelSidesBesideAPlane() {
        StaticModel model = noise -> Math.max(leastMargin(10, 0.8, noise) / 5, noise.gaussian() / 5.9);

        Result result = sampled(model, 1).relativeError(0.02).run();

        assertNear(result, truth(10, 0.8, 5) + tail(5.9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aCornerThatOnlyAYesOrNoShows() {
        StaticModel model = noise -> leastMargin(5, 0.6, noise) > 7 ? 8 : noise.gaussian();

        Result result = sampled(model, 7.9).relativeError(0.01).run();

        assertNear(result, truth(5, 0.6, 7) + tail(7.9));
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 4, 1.000001", "5, 0.3, 6, 1.2", "5, 0.8, 9, 2", "12, 0.9, 5, 2"})
    void theProbabilityOfTheRegionIsKnownWithinAFactor(int sides, double correlation, double level, double factor) {
        List<HalfSpace> planes = IntStream.rangeClosed(1, sides)
                .mapToObj(side -> new SparseVector(
                        new int[] {0, side}, new double[] {Math.sqrt(correlation), Math.sqrt(1 - correlation)}))
                .map(normal -> new HalfSpace(normal, level))
                .toList();

        assertThat(new Corner(planes).logProbability())
                .isCloseTo(Math.log(truth(sides, correlation, level)), within(Math.log(factor)));
    }
}
