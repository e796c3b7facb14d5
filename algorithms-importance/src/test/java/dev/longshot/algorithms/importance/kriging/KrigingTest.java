package dev.longshot.algorithms.importance.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.Cholesky;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KrigingTest {
    private final Random random = new Random(1);
    private final List<double[]> points = Stream.generate(this::point).limit(40).toList();

    private double[] point() {
        return new double[] {2 * random.nextGaussian(), 2 * random.nextGaussian(), 2 * random.nextGaussian()};
    }

    private KernelFit.Scored fit(Kernel.Smoothness smoothness, ToDoubleFunction<double[]> function) {
        return KernelFit.from(KernelFit.first(smoothness, 3), points, valuesOf(function));
    }

    private double[] valuesOf(ToDoubleFunction<double[]> function) {
        return points.stream().mapToDouble(function).toArray();
    }

    @Test
    void theFactorSolvesInvertsAndMeasuresAKnownMatrix() {
        Cholesky factor = Cholesky.of(new double[][] {{2}, {-1, 2}, {0, -1, 2}}, 1e-9);

        assertThat(factor.solve(new double[] {0, 0, 4})).containsExactly(new double[] {1, 2, 3}, within(1e-12));
        assertThat(factor.inverse()[2]).containsExactly(new double[] {0.25, 0.5, 0.75}, within(1e-12));
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(4), within(1e-12));
    }

    @Test
    void itPassesThroughItsValuesAndItsDoubtCoversItsErrorsBetweenThem() {
        ToDoubleFunction<double[]> function = x -> Math.sin(x[0]) + 0.3 * x[1];
        Kernel kernel = fit(Kernel.Smoothness.SMOOTH, function).kernel();
        Kriging kriging = new Kriging(kernel, points, valuesOf(function));

        assertThat(kriging.at(points.get(7)).mean()).isCloseTo(function.applyAsDouble(points.get(7)), within(1e-4));
        assertThat(kernel.lengths()[0])
                .as("the length of the input that bends it")
                .isLessThan(kernel.lengths()[2] / 3);
        List<double[]> fresh = Stream.generate(this::point).limit(200).toList();
        assertThat(fresh)
                .filteredOn(x -> Math.abs(kriging.at(x).mean() - function.applyAsDouble(x))
                        > 3 * kriging.at(x).sd())
                .hasSizeLessThan(10);
        assertThat(fresh).filteredOn(x -> kriging.at(x).sd() > 0.1).hasSizeLessThan(40);
    }

    @Test
    void assumingAValueRemovesTheDoubtThereAndMovesNoMean() {
        Kriging kriging = new Kriging(KernelFit.first(Kernel.Smoothness.ROUGH, 3), points, valuesOf(x -> x[0] * x[1]));
        double[] assumed = point();
        double[] other = point();

        Kriging after = kriging.assuming(assumed);

        assertThat(after.at(assumed).sd()).isLessThan(kriging.at(assumed).sd() / 50);
        assertThat(after.at(other).mean()).isCloseTo(kriging.at(other).mean(), within(1e-6));
    }

    @Test
    void aJumpIsLikelierUnderTheRoughKernelAndABendUnderTheSmoothOne() {
        ToDoubleFunction<double[]> jump = x -> x[1] + Math.signum(x[0]);
        ToDoubleFunction<double[]> bend = x -> x[1] + 0.1 * x[0] * x[0];

        assertThat(fit(Kernel.Smoothness.ROUGH, jump).cost())
                .isLessThan(fit(Kernel.Smoothness.SMOOTH, jump).cost());
        assertThat(fit(Kernel.Smoothness.SMOOTH, bend).cost())
                .isLessThan(fit(Kernel.Smoothness.ROUGH, bend).cost());
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 3", "ASINH, 0.5", "LOG, 4", "LOG, -4"})
    void aScaleKeepsTheSignAndKnowsItsInverseAndItsSlope(OutputScale.Kind kind, double unit) {
        OutputScale scale = new OutputScale(kind, unit);
        for (double value : new double[] {-3, -0.01, 0.01, 3}) {
            assertThat(scale.apply(value) * value).isPositive();
            assertThat(scale.invert(scale.apply(value))).isCloseTo(value, within(1e-12));
            double slope = (scale.apply(value + 1e-6) - scale.apply(value - 1e-6)) / 2e-6;
            assertThat(scale.logSlope(value)).isCloseTo(Math.log(slope), within(1e-6));
        }
    }
}
