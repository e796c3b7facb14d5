package dev.longshot.algorithms.importance.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SymmetricEigenTest {
    @Test
    void eachVectorIsOnlyScaledByTheMatrix() {
        double[][] matrix = {{2, 1, 0.5}, {1, 2, -0.3}, {0.5, -0.3, 0.7}};
        SymmetricEigen eigen = new SymmetricEigen(matrix);

        for (int k = 0; k < matrix.length; k++) {
            double[] vector = eigen.vector(k);
            double[] image = Arrays.stream(matrix)
                    .mapToDouble(row -> Vectors.dot(row, vector))
                    .toArray();
            assertThat(Vectors.norm(vector)).isCloseTo(1, within(1e-12));
            assertThat(Vectors.norm(Vectors.plus(image, -eigen.value(k), vector)))
                    .isLessThan(1e-3);
        }
    }
}
