package dev.longshot.algorithms.importance.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.TestNoise;
import dev.longshot.api.Noise;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScrambledSobolTest {
    private static final int POINTS = 256;

    @Test
    void eachCoordinateHasOnePointInEachInterval() {
        ScrambledSobol sobol = new ScrambledSobol(POINTS, TestNoise.seeded(1));

        for (int dimension = 0; dimension < ScrambledSobol.DIMENSIONS; dimension++) {
            int fixed = dimension;
            assertThat(IntStream.range(0, POINTS).map(point -> (int) (POINTS * sobol.coordinate(point, fixed))))
                    .doesNotHaveDuplicates();
        }
    }

    /** The first two coordinates fill every box. Later ones allow as many points in a box as their degrees imply. */
    @ParameterizedTest
    @CsvSource({"0, 1, 16", "1, 2, 8", "0, 3, 8", "2, 3, 4"})
    void pairsOfCoordinatesFillAGridEvenly(int first, int second, int side) {
        ScrambledSobol sobol = new ScrambledSobol(POINTS, TestNoise.seeded(2));
        int[] counts = new int[side * side];
        for (int point = 0; point < POINTS; point++) {
            counts[
                    side * (int) (side * sobol.coordinate(point, first))
                            + (int) (side * sobol.coordinate(point, second))]++;
        }

        assertThat(counts).containsOnly(POINTS / counts.length);
    }

    @Test
    void onePointIsUniformOverScramblings() {
        Noise noise = TestNoise.seeded(3);
        int scramblings = 20_000;

        double mean = DoubleStream.generate(() -> {
                    ScrambledSobol sobol = new ScrambledSobol(12, noise);
                    return sobol.coordinate(5, 0) * sobol.coordinate(5, 7);
                })
                .limit(scramblings)
                .average()
                .orElseThrow();

        assertThat(mean).isCloseTo(0.25, within(4 * Math.sqrt(7.0 / 144 / scramblings)));
    }
}
