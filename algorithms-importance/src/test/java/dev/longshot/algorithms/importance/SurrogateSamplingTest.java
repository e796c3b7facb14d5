package dev.longshot.algorithms.importance;

import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNearLog10;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.fixtures.runs.BiasAssertions;
import dev.longshot.fixtures.runs.SeededRuns;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SurrogateSamplingTest {
    /** The tails of a standard Gaussian. */
    private static final double BEYOND_3 = 1.349898e-3;

    private static final double BEYOND_4 = 3.167124e-5;
    private static final double BEYOND_5 = 2.866516e-7;

    /** A product of six lognormals, whose logarithm is a standard Gaussian. */
    private static final Model<?> PRODUCT = Model.of(
            noise -> DoubleStream.generate(() -> Math.exp(noise.gaussian() / Math.sqrt(6)))
                    .limit(6)
                    .reduce(1, (first, second) -> first * second),
            Math.exp(5));

    private static Experiment of(Model<?> model) {
        return Experiment.of(model).algorithm("surrogate").seed(1);
    }

    private static Experiment of(StaticModel model, double threshold) {
        return of(Model.of(model, threshold));
    }

    private static void assertDoesNotFit(Experiment experiment, String reason, int mostSteps) {
        Result result = experiment.run();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.estimate()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("does not fit", reason);
        assertThat(result.steps()).isLessThanOrEqualTo(mostSteps);
    }

    @Test
    void aSmoothModelTakesUnderTwoHundredEvaluationsOnAnyNumberOfThreads() {
        Result result = of(PRODUCT).threads(1).run();

        assertNear(result, BEYOND_5);
        assertThat(result.steps()).isLessThan(200);
        assertThat(result.importanceFactors().values()).hasSize(6).allMatch(factor -> Math.abs(6 * factor - 1) < 0.1);
        Result parallel = of(PRODUCT).threads(3).run();
        assertThat(parallel.log10Interval()).isEqualTo(result.log10Interval());
        assertThat(parallel.steps()).isEqualTo(result.steps());
    }

    @Test
    void theErrorAllowsForOneMistakeThatWasNotSeen() {
        Result result = of(Noise::gaussian, 4)
                .replications(20)
                .set("algorithm.pairs", 1)
                .run();
        assertThat(result.relativeError()).isBetween(1.0 / 20, 1.1 / 20);
    }

    @Test
    void twoRoutesAreFoundAndWeighedWithoutBias() {
        StaticModel bothTails = noise -> Math.pow(noise.gaussian() - 0.5, 2) + 0 * noise.gaussian();
        Result result = of(bothTails, 3.5 * 3.5)
                .relativeError(BiasAssertions.FINE_ERROR)
                .run();

        assertNear(result, BEYOND_3 + BEYOND_4);
        assertThat(result.routes().get(0).designPoint().get("draw 1")).isCloseTo(-3, within(0.02));
        assertThat(result.routes().get(1).share()).isCloseTo(BEYOND_4 / (BEYOND_3 + BEYOND_4), within(0.003));
    }

    /** The model turns once the surrogate is learned, so that its own estimate is 17% low, with mistakes of both kinds. */
    @Test
    void theCorrectionRemovesTheBiasOfASurrogateThatIsWrong() {
        Set<Double> learned = ConcurrentHashMap.newKeySet();
        Result plan = of(
                        noise -> {
                            double x = noise.gaussian();
                            learned.add(x + noise.gaussian());
                            return x;
                        },
                        3)
                .replications(2)
                .run();
        StaticModel turned = noise -> {
            double x = noise.gaussian();
            double y = noise.gaussian();
            return learned.contains(x + y) ? x : x + 0.2 * y;
        };

        Result result = of(turned, 3)
                .seed(2)
                .set("algorithm.fit", plan.settings("algorithm").get("fit"))
                .set("algorithm.pairs", 128)
                .replications(96)
                .run();

        // The tail of a standard Gaussian beyond 3 / sqrt(1.04).
        assertNear(result, 1.631858e-3);
        assertThat(result.relativeError()).isLessThan(0.02);
    }

    @Test
    void aLoneReplicationHasAnHonestError() {
        Result result = of(PRODUCT).replications(1).run();
        assertNear(result, BEYOND_5);
        assertThat(result.relativeError()).isBetween(1.0 / 32, 0.06);
    }

    @Test
    void aRareValueThatTheSlopeDoesNotPointToIsFound() {
        StaticModel struck = noise -> noise.gaussian() + (noise.bernoulli(2e-4) ? 2 : 0);
        assertNear(of(struck, 5).relativeError(0.1).run(), (1 - 2e-4) * BEYOND_5 + 2e-4 * BEYOND_3);
    }

    @Test
    void aProbabilityBelowTheSmallestDoubleKeepsItsDigits() {
        assertNearLog10(of(Noise::exponential, 921).run(), -921 / Math.log(10));
    }

    @Test
    void aPlateauDoesNotFit() {
        assertDoesNotFit(of(noise -> Math.max(3.5, noise.gaussian() + 0.1 * noise.gaussian()), 5), "plateau", 13);
    }

    @Test
    void manyInputsDoNotFit() {
        assertDoesNotFit(
                of(noise -> DoubleStream.generate(noise::gaussian).limit(33).sum(), 25), "more than 32 inputs", 1);
    }

    @Test
    void aVaryingNumberOfDrawsDoesNotFit() {
        assertDoesNotFit(of(noise -> noise.gaussian() > 1 ? noise.gaussian() : 0, 4), "draws varies", 13);
    }

    @Test
    void theGreatestOfManyTermsDoesNotFit() {
        StaticModel greatest =
                noise -> DoubleStream.generate(noise::gaussian).limit(12).max().orElseThrow();
        assertDoesNotFit(of(greatest, 5).set("algorithm.max-points", 60), "unsure where the event begins", 70);
    }

    @Test
    void aFailureOnLikelyInputsEndsTheRunAndOneOnFarInputsDoesNot() {
        assertThatThrownBy(failingBelow(-2)::run)
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("diverged");
        assertNear(failingBelow(-5.5).run(), BEYOND_3);
    }

    private static Experiment failingBelow(double limit) {
        return of(
                noise -> {
                    double x = noise.gaussian();
                    if (x < limit) {
                        throw new IllegalStateException("diverged");
                    }
                    return x;
                },
                3);
    }

    @Test
    void aResultsOwnPlanRepeatsItAndIsRefusedForAnotherThreshold() {
        Result first = of(Noise::gaussian, 4).run();

        Result again = SeededRuns.withPlanOf(first, of(Noise::gaussian, 4)).run();
        assertThat(again.log10Interval()).isEqualTo(first.log10Interval());
        assertThat(again.steps()).isLessThan(70);
        assertThatThrownBy(SeededRuns.withPlanOf(first, of(Noise::gaussian, 4.1))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("algorithm.fit", "another model or threshold");
    }

    @Test
    void aQuantileIsRefusedBeforeAnyEvaluation() {
        StaticModel neverCalled = noise -> {
            throw new AssertionError("evaluated");
        };
        assertThatThrownBy(of(neverCalled, 4).set("run.quantile", 1e-3)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no tail curve");
    }

    /** The band holds 8% of its input and nearly all of the event, but appears only once the surrogate is learned. */
    @Test
    void aResonanceThatOnlyTheCorrectionMeetsDoesNotFit() {
        AtomicInteger calls = new AtomicInteger();
        StaticModel resonant = noise -> {
            double load = noise.gaussian();
            boolean isInBand = Math.abs(noise.gaussian()) < 0.1;
            return load + (calls.incrementAndGet() > 48 && isInBand ? 3 : 0);
        };
        assertDoesNotFit(of(resonant, 6).threads(1), "as at a resonance", 120);
    }

    @Test
    void aRouteBehindAJumpThatNeedsThreeInputsDoesNotFit() {
        StaticModel corner = noise -> {
            double[] z = DoubleStream.generate(noise::gaussian).limit(5).toArray();
            return Math.min(z[1], Math.min(-z[2], z[3])) > 2.5 ? 6 : z[0];
        };
        assertDoesNotFit(of(corner, 5).set("algorithm.max-points", 60), "jump", 200);
    }
}
