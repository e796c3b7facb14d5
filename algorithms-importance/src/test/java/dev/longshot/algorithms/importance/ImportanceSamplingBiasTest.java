package dev.longshot.algorithms.importance;

import static dev.longshot.algorithms.importance.StaticProblems.binomialTail;
import static dev.longshot.algorithms.importance.StaticProblems.sampled;
import static dev.longshot.algorithms.importance.StaticProblems.sum;
import static dev.longshot.algorithms.importance.StaticProblems.tail;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static dev.longshot.fixtures.runs.BiasAssertions.assertUnbiased;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.testkit.Contracts;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the estimate to closed forms, at an error that would show a bias of 2%. */
class ImportanceSamplingBiasTest {
    private static final double FINE = 0.0035;

    private record Case(String name, StaticModel model, double threshold, double truth) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> lawsOfDraws() {
        return Stream.of(
                new Case("two Gaussians", noise -> noise.gaussian() + noise.gaussian(), 9, tail(9 / Math.sqrt(2))),
                new Case(
                        "small gammas",
                        noise -> -noise.gamma(0.3) - noise.gamma(2.5),
                        -1e-3,
                        RegularizedGamma.P.value(2.8, 1e-3)),
                new Case("a large gamma", noise -> noise.gamma(7), 60, RegularizedGamma.Q.value(7, 60)),
                new Case("a Poisson count", noise -> noise.poisson(3), 30, RegularizedGamma.P.value(30, 3)),
                new Case("uniforms in a corner", noise -> noise.uniform() + noise.uniform(), 1.999, 0.5e-6),
                new Case("an exponential at 1e-300", Noise::exponential, 690, Math.exp(-690)),
                new Case("a likely event", noise -> noise.gaussian() + noise.gaussian(), -1, tail(-Math.sqrt(0.5))));
    }

    static Stream<Case> routesThatNothingPointsTo() {
        double either = tail(5.5) + 1e-6 * tail(0.5);
        return Stream.of(
                new Case("a rare Bernoulli", noise -> noise.gaussian() + (noise.bernoulli(1e-6) ? 5 : 0), 5.5, either),
                new Case("a rare uniform", noise -> noise.gaussian() + (noise.uniform() < 1e-6 ? 5 : 0), 5.5, either),
                new Case(
                        "a fault tree with no severity",
                        noise -> sum(4, () -> noise.bernoulli(0.01) ? 1 : 0) == 4 | noise.bernoulli(2e-8) ? 1 : 0,
                        1,
                        3e-8),
                new Case(
                        "draws that shift",
                        noise -> (noise.bernoulli(1e-3) && noise.bernoulli(1e-3)) || noise.bernoulli(1e-6) ? 1 : 0,
                        1,
                        2e-6),
                new Case(
                        "a hidden corner",
                        noise -> {
                            double plain = noise.gaussian();
                            return sum(3, () -> noise.gaussian() > 2.5 ? 1 : 0) == 3 ? 6 : plain;
                        },
                        5,
                        tail(5) + Math.pow(tail(2.5), 3)),
                new Case(
                        "a jump that the slope leads away from",
                        noise -> {
                            double first = noise.gaussian();
                            double second = noise.gaussian();
                            return second > 4 ? 7 + first / 100 : first;
                        },
                        6,
                        tail(4) + tail(6)),
                new Case(
                        "twenty tails",
                        noise -> DoubleStream.generate(() -> Math.abs(noise.gaussian()))
                                .limit(10)
                                .max()
                                .orElseThrow(),
                        5.5,
                        20 * tail(5.5)));
    }

    static Stream<Case> routesWithNoDesignPoint() {
        return Stream.of(
                new Case("coins", noise -> sum(40, () -> noise.uniform() < 0.3 ? 1 : 0), 30, binomialTail(40, 0.3, 30)),
                new Case(
                        "twelve barriers that the severity hides",
                        noise -> noise.gaussian() + (sum(12, () -> noise.uniform() < 0.3 ? 1 : 0) == 12 ? 20 : 0),
                        5,
                        tail(5) + Math.pow(0.3, 12)),
                new Case(
                        "both sides of a long sum",
                        noise -> Math.abs(sum(10, () -> noise.uniform() - 0.5)),
                        4.5,
                        2 * Math.pow(0.5, 10) / 3_628_800),
                new Case(
                        "a sphere",
                        noise -> sum(30, () -> Math.pow(noise.gaussian(), 2)),
                        85,
                        RegularizedGamma.Q.value(15, 42.5)),
                new Case(
                        "a run of draws",
                        noise -> DoubleStream.generate(noise::uniform)
                                .takeWhile(draw -> draw < 0.5)
                                .count(),
                        16,
                        Math.pow(0.5, 16)));
    }

    @ParameterizedTest
    @MethodSource({"lawsOfDraws", "routesThatNothingPointsTo"})
    void hasNoBias(Case problem) {
        Result result = sampled(problem.model(), problem.threshold())
                .relativeError(FINE)
                .run();

        assertNear(result, problem.truth());
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("routesWithNoDesignPoint")
    void findsADiffuseRoute(Case problem) {
        assertNear(
                sampled(problem.model(), problem.threshold())
                        .relativeError(0.015)
                        .run(),
                problem.truth());
    }

    /** Its 14 rare events are enough for the search for cut sets. The three gates are independent, and about equally likely. */
    @Test
    void aFaultTreeWithCutSetsOfThreeSizesHasNoBias() {
        StaticModel tree = noise -> {
            boolean pumps = sum(5, () -> noise.bernoulli(4e-3) ? 1 : 0) >= 4;
            boolean sensors = sum(4, () -> noise.bernoulli(6e-4) ? 1 : 0) >= 3;
            boolean valves = sum(4, () -> noise.bernoulli(1e-5) ? 1 : 0) >= 2;
            return noise.bernoulli(0.01) && (pumps || sensors || valves) ? 1 : 0;
        };
        double noGate =
                (1 - binomialTail(5, 4e-3, 4)) * (1 - binomialTail(4, 6e-4, 3)) * (1 - binomialTail(4, 1e-5, 2));

        Result result = sampled(tree, 1).relativeError(FINE).run();

        assertNear(result, 0.01 * (1 - noGate));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theTailCurveHasNoBias() {
        assertUnbiased(
                sampled(noise -> noise.gaussian() + (noise.bernoulli(1e-5) ? 4 : 0), 5),
                5,
                severity -> (1 - 1e-5) * tail(severity) + 1e-5 * tail(severity - 4));
    }

    @Test
    void aHundredGaussiansTakeFewEvaluations() {
        Result result = sampled(noise -> sum(100, noise::gaussian), 70)
                .relativeError(0.01)
                .run();

        assertNear(result, tail(7));
        assertThat(result.steps()).isLessThan(40_000);
    }

    @Test
    void aLoneReplicationHasAnHonestError() {
        Result result = sampled(noise -> noise.gaussian() + noise.gaussian(), 8)
                .replications(1)
                .set("algorithm.samples", 100_000)
                .run();

        assertNear(result, tail(8 / Math.sqrt(2)));
        assertThat(result.relativeError()).isBetween(0.001, 0.005);
    }

    @Test
    void mostIntervalsHoldTheTruth() {
        // The boundary curves toward the origin, which gives the weights a tail. The truth is by quadrature.
        double truth = IntStream.range(-900, 900)
                .mapToDouble(i -> (i + 0.5) / 100)
                .map(y -> Math.exp(-y * y / 2) / Math.sqrt(2 * Math.PI) * tail(4.5 - 0.08 * y * y) / 100)
                .sum();
        Experiment curved = sampled(noise -> noise.gaussian() + 0.08 * Math.pow(noise.gaussian(), 2), 4.5)
                .relativeError(0.05);

        long held = IntStream.rangeClosed(1, 100)
                .mapToObj(seed -> curved.seed(seed).run().interval())
                .filter(interval -> interval.low() <= truth && truth <= interval.high())
                .count();

        // Honest intervals fall short of this once in 700 tries.
        assertThat(held).isGreaterThanOrEqualTo(88);
    }

    @Test
    void keepsTheContractOfAnEstimator() {
        assertThat(Contracts.assertEstimator(new ImportanceSampling(), Map.of()))
                .hasSizeGreaterThan(3);
    }
}
