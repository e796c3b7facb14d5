package dev.longshot.algorithms.shaking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bias shows best with few samples and very many replications. Each test resolves 2% at four standard errors. */
class BiasTest {
    private static final double ERROR = 0.005;

    /** Started at the first hit, as the paper has it, chains this short are far off. */
    @Test
    void popIsUnbiasedWithShortChains() {
        Experiment pop = Cases.gaussian("pop", 2.5).set("algorithm.length", 12);
        assertUnbiased(
                pop.set("algorithm.levels", List.of(0.8, 1.7)).set("algorithm.force", 0.5), Cases.normalTail(2.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void ipsIsUnbiasedWithFewParticles(double alpha) {
        Experiment ips = Cases.gaussian("ips", 2)
                .set("algorithm.particles", 8)
                .set("algorithm.alpha", alpha)
                .set("algorithm.shakes", 2)
                .set("algorithm.levels", List.of(0.5, 1.3))
                .set("algorithm.force", List.of(0.8, 0.6));
        assertUnbiased(ips, Cases.normalTail(2));
    }

    @Test
    void popFromIndependentStartsIsRightAfterBurnIn() {
        Experiment pop = Cases.gaussian("pop", 3).set("algorithm.starts", "independent");
        assertUnbiased(pop, Cases.normalTail(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ips", "pop", "subset"})
    void pathsOfVaryingLengthWithTiedScores(String algorithm) {
        assertUnbiased(Cases.of(algorithm, Model.of(new Cases.Walk(), 5)), Cases.Walk.reaches(5));
    }

    @Test
    void subsetGrowsWithThePrecision() {
        assertUnbiased(Cases.gaussian("subset", 3.5), Cases.normalTail(3.5));
    }

    private static void assertUnbiased(Experiment experiment, double truth) {
        Result result = experiment.relativeError(ERROR).run();
        Cases.assertNear(result, truth);
        assertThat(result.relativeError()).isLessThanOrEqualTo(ERROR);
    }

    /** The bound is a tenth of a replication's relative variance. */
    @Test
    void subsetWarnsOfTheBiasThatItHas() {
        Result result = Cases.gaussian("subset", 3.5)
                .set("algorithm.particles", 200)
                .relativeError(ERROR)
                .run();
        double variance = result.replications() * Math.pow(result.relativeError(), 2);
        assertThat(result.estimate() / Cases.normalTail(3.5)).isCloseTo(1, within(0.1 * variance + 3 * ERROR));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("bias"));
    }
}
