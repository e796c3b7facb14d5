package dev.longshot.algorithms.importance.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PerturbationBasisTest {
    /** The last reading is a multiple of the first, and the units of the others differ by up to twelve decades. */
    @Test
    void recoversAnyLinearFunctionInTheFirstReadingsThatTellStatesApart() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            int variables = 1 + random.nextInt(6);
            double[] units = random.doubles(variables, -6, 6)
                    .map(decades -> Math.pow(10, decades))
                    .toArray();
            double[] slope = Arrays.copyOf(
                    Arrays.stream(units)
                            .map(unit -> random.nextGaussian() / unit)
                            .toArray(),
                    variables + 1);
            double[][] differences = new double[variables + 2][variables + 1];
            for (double[] difference : differences) {
                Arrays.setAll(
                        difference, i -> i < variables ? 1e-6 * units[i] * random.nextGaussian() : 3 * difference[0]);
            }
            double[] changes = Arrays.stream(differences)
                    .mapToDouble(difference -> Vectors.dot(slope, difference))
                    .toArray();

            PerturbationBasis basis = new PerturbationBasis(Arrays.copyOf(units, variables + 1), differences);
            double[] along = basis.alongVectors(IntStream.range(0, basis.rank())
                    .mapToDouble(vector -> changes[basis.kept(vector)])
                    .toArray());
            double[] found = basis.slope(along, variables + 1);

            assertThat(basis.rank()).isEqualTo(variables);
            assertThat(found[variables]).isZero();
            for (int i = 0; i < variables; i++) {
                assertThat(found[i] * units[i]).isCloseTo(slope[i] * units[i], within(1e-6));
            }
            for (int i = 0; i < changes.length; i++) {
                assertThat(basis.changeUnder(i, along)).isCloseTo(changes[i], within(1e-12));
            }
        }
    }
}
