package dev.longshot.algorithms.importance.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.TestNoise;
import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittingTest {
    @ParameterizedTest
    @CsvSource({"5.2, 0.05", "-2.3, 0.2", "1, 0.5", "3, 2"})
    void aFittedLawHasTheMeanAndALittleMoreThanTheVariance(double mean, double variance) {
        AxisLaw law = MomentFit.lawFor(mean, variance, 1);
        double[] moments = new double[3];
        for (double t = -15; t < 15; t += 1e-3) {
            double mass = 1e-3 * Math.exp(law.logRatio(t) - t * t / 2) / Math.sqrt(2 * Math.PI);
            moments = Vectors.plus(moments, mass, new double[] {1, t, (t - mean) * (t - mean)});
        }

        assertThat(moments).containsExactly(new double[] {1, mean, 1.3 * variance}, within(1e-3));
    }

    @Test
    void shrinkageKeepsWhatStandsOutAndPoolsTheRest() {
        Noise noise = TestNoise.seeded(1);
        double[] estimates = DoubleStream.generate(() -> 0.5 + 0.1 * noise.gaussian())
                .limit(100)
                .toArray();
        estimates[7] = 3;

        double[] values = Shrinkage.of(estimates, 0.1).values();

        assertThat(values[7]).isEqualTo(3);
        assertThat(Arrays.stream(values).distinct()).hasSize(2);
        assertThat(values[0]).isCloseTo(0.5, within(0.04));
    }

    @Test
    void theBestMixtureFollowsTheHitsButKeepsEveryLeastShare() {
        List<double[]> hits = List.of(new double[] {4}, new double[] {4.3});

        Mixture best = Candidate.bestMixture(
                List.of(Candidate.fixed(shiftTo(4), 0), Candidate.fixed(shiftTo(-4), 0.1)),
                WeightedHits.of(hits, new double[2]));

        assertThat(best.parts().stream().mapToDouble(Mixture.Part::share).toArray())
                .containsExactly(new double[] {0.9, 0.1}, within(1e-6));
    }

    private static Component shiftTo(double mean) {
        return new Component(List.of(new Component.Axis(SparseVector.single(0, 1), new AxisLaw.Gaussian(mean, 1))), 1);
    }
}
