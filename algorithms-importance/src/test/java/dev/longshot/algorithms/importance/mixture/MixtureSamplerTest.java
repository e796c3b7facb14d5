package dev.longshot.algorithms.importance.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.TestNoise;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The estimate is unbiased exactly if each component draws from the law whose density it states. */
class MixtureSamplerTest {
    private static final int SAMPLES = 1 << 15;
    private static final SparseVector OBLIQUE = new SparseVector(new int[] {0, 2}, new double[] {0.6, -0.8});

    private static final SparseVector ACROSS = new SparseVector(new int[] {0, 2}, new double[] {0.8, 0.6});

    static Stream<Component> components() {
        Component.Axis cells = new Component.Axis(
                SparseVector.single(1, -1), new CellLaw(new double[] {-1, 0.5, 2.5}, new double[] {1, 2, 3, 4}));
        return Stream.of(
                new Component(List.of(new Component.Axis(OBLIQUE, new AxisLaw.Gaussian(1, 0.6))), 1.4),
                new Component(List.of(new Component.Axis(OBLIQUE, new AxisLaw.SoftTail(2, 0.95)), cells), 1),
                new Component(List.of(cells, new Component.Axis(OBLIQUE, new AxisLaw.SoftTail(0.5, -0.7))), 1.2),
                new Component(
                        List.of(
                                new Component.Axis(OBLIQUE, new AxisLaw.Laplace(1, 3, 1.5)),
                                new Component.Axis(
                                        SparseVector.single(1, -1), new AxisLaw.Laplace(2.5, 2, 0.7), OBLIQUE)),
                        1),
                Component.of(new Shell(
                        List.of(OBLIQUE, SparseVector.single(1, -1)), 0.7, 0.4, new AxisLaw.Laplace(1, 3, 5))),
                Component.of(new Shell(
                        List.of(OBLIQUE, SparseVector.single(1, -1), ACROSS), 0, 0, new AxisLaw.Laplace(1, 3, 5))));
    }

    @ParameterizedTest
    @MethodSource("components")
    void weightedSamplesHaveTheTrueLaw(Component component) {
        Mixture mixture = new Mixture(List.of(new Mixture.Part(1, Component.PLAIN), new Mixture.Part(3, component)));
        MixtureSampler sampler = new MixtureSampler(mixture, 3, TestNoise.seeded(1));
        List<double[]> independent = new ArrayList<>();
        List<double[]> even = new ArrayList<>();
        sampler.drawIndependently(SAMPLES, point -> independent.add(point.clone()));
        sampler.drawEvenly(SAMPLES, point -> even.add(point.clone()));

        for (List<double[]> points : List.of(independent, even)) {
            assertMean(mixture, points, point -> 1, 1);
            assertMean(mixture, points, point -> point[0] * point[0] + point[0] * point[2] + point[1], 1);
            assertMean(mixture, points, point -> OBLIQUE.dot(point) > 1.8 ? 1 : 0, StandardNormal.cdf(-1.8));
            assertMean(mixture, points, point -> point[1] < -2.7 ? 1 : 0, StandardNormal.cdf(-2.7));
        }
    }

    private static void assertMean(
            Mixture mixture, List<double[]> points, ToDoubleFunction<double[]> function, double truth) {
        double[] values = points.stream()
                .mapToDouble(point -> function.applyAsDouble(point) * Math.exp(-mixture.logRatio(point)))
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double error = Math.sqrt((Vectors.dot(values, values) / SAMPLES - mean * mean) / SAMPLES);
        assertThat(mean).isCloseTo(truth, within(4 * error));
    }
}
