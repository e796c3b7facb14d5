package dev.longshot.algorithms.shaking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Events that are distant, flat, two-sided, certain or impossible, with every setting left to the pilot. */
class HardEventsTest {
    static Stream<String> algorithms() {
        return Stream.of("ips", "pop", "subset");
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void plateaus(String algorithm) {
        assertSolved(Cases.of(algorithm, noise -> Math.floor(noise.gaussian()), 4), Cases.normalTail(4));
        assertSolved(Cases.of(algorithm, noise -> Math.max(2.7, noise.gaussian()), 4), Cases.normalTail(4));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void infiniteScores(String algorithm) {
        StaticModel model = noise -> {
            double x = noise.gaussian();
            return x < 1.5 ? Double.NEGATIVE_INFINITY : x > 3.5 ? Double.POSITIVE_INFINITY : x;
        };
        assertSolved(Cases.of(algorithm, model, 10), Cases.normalTail(3.5));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void bothTails(String algorithm) {
        assertSolved(
                Cases.of(algorithm, noise -> Math.abs(noise.gaussian() - 0.2), 4.5),
                Cases.normalTail(4.7) + Cases.normalTail(4.3));
    }

    @Test
    void theFarTailOfEveryLaw() {
        assertSolved(Cases.of("subset", Noise::exponential, 30), Math.exp(-30));
        assertSolved(Cases.of("subset", noise -> noise.gamma(2), 30), 31 * Math.exp(-30));
        assertSolved(Cases.of("subset", noise -> noise.gamma(0.5), 18), 2 * Cases.normalTail(6));
        assertSolved(Cases.of("subset", noise -> -Math.log(noise.uniform()), 30), Math.exp(-30));
        assertSolved(Cases.of("subset", noise -> noise.uniform(), 1 - 1e-10), 1e-10);
        assertSolved(Cases.of("subset", noise -> noise.poisson(5), 20), RegularizedGamma.P.value(20, 5));
    }

    @Test
    void downToTheSmallestDoubles() {
        Cases.assertNear(
                Cases.gaussian("subset", 37)
                        .set("algorithm.particles", 5000)
                        .replications(1)
                        .run(),
                Cases.normalTail(37));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void aCertainEvent(String algorithm) {
        Result result = Cases.gaussian(algorithm, -100).run();
        assertThat(result.isComplete()).isTrue();
        assertThat(result.estimate()).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void anImpossibleEventNamesTheLevel(String algorithm) {
        Result result = Cases.of(algorithm, noise -> Math.min(1.25, noise.gaussian()), 2)
                .run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("level 1.25"));
    }

    @Test
    void aScoreThatRisesForEverEndsTheRun() {
        Result result = Cases.of("subset", noise -> -1 / noise.exponential(), 1).run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("impossible"));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void theSmallestSizeGivesANumber(String algorithm) {
        Result result = Cases.gaussian(algorithm, 2)
                .set(Cases.size(algorithm), algorithm.equals("subset") ? 4 : 2)
                .replications(2000)
                .run();
        assertThat(result.estimate()).isBetween(Cases.normalTail(2) / 2, Cases.normalTail(2) * 2);
    }

    @Test
    void aMisleadingScoreIsSolvedOrDoubted() {
        StaticModel model = noise -> Math.max(noise.gaussian(), noise.gaussian() > 3.5 ? 6 : -10);
        Result result = Cases.of("subset", model, 6).relativeError(0.1).run();
        if (result.warnings().isEmpty()) {
            Cases.assertNear(result, Cases.normalTail(3.5));
        }
    }

    private static void assertSolved(Experiment experiment, double truth) {
        Result result = experiment.relativeError(0.04).run();
        Cases.assertNear(result, truth);
        assertThat(result.warnings()).isEmpty();
    }
}
