package dev.longshot.benchmarks.hunt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrueAnswersTest {
    private static final int SEEDS = Integer.getInteger("hunt.seeds", 6);

    @ParameterizedTest
    @EnumSource(
            names = {"POCKETS", "UNOBSERVED"},
            mode = EnumSource.Mode.EXCLUDE)
    void plainSamplingOfBothFormsAgreesOnEasyProblems(ProblemKind kind) {
        double sumOfScores = 0;
        // An event that is nearly certain would test little.
        List<GeneratedProblem> problems = IntStream.iterate(1, seed -> seed + 1)
                .mapToObj(seed -> kind.generate(seed, 0.1, 0.3))
                .filter(problem -> problem.probability() < 0.7)
                .limit(SEEDS)
                .toList();
        for (int seed = 0; seed < SEEDS; seed++) {
            GeneratedProblem problem = problems.get(seed);
            for (Experiment form : List.of(
                    Experiment.parse(problem.tables()).set("run.time-step-check", false),
                    Experiment.of(problem.javaModel()))) {
                Result result = form.algorithm("crude")
                        .seed(seed)
                        .threads(1)
                        .relativeError(0.03)
                        .run();
                double score = Math.log(result.estimate() / problem.probability()) / result.relativeError();
                assertThat(score).as(problem.summary()).isCloseTo(0, within(4.5));
                sumOfScores += score / 2;
            }
        }
        assertThat(sumOfScores / Math.sqrt(SEEDS)).isCloseTo(0, within(4.0));
    }

    @Test
    void theLatticeGivesTheFarTailOfAGammaLaw() {
        double tail = LatticeSum.tailAtOne(List.of(new LatticeSum.Summands(50, x -> Math.exp(-180 * x))), 2000);
        assertThat(tail).isCloseTo(GammaDistribution.of(50, 1).survivalProbability(180), withinPercentage(0.1));
    }

    @Test
    void finerGridsChangeNoFarTail() {
        for (int seed = 1; seed <= SEEDS; seed++) {
            assertThat(Sums.generate(new SeededChoices(seed), 1e-30).probability())
                    .isCloseTo(
                            Sums.generate(new SeededChoices(seed), 1e-30, 6000).probability(), withinPercentage(0.2));
            assertThat(Diffusions.observed(new SeededChoices(seed), 1e-30).probability())
                    .isCloseTo(
                            Diffusions.observed(new SeededChoices(seed), 1e-30, 1)
                                    .probability(),
                            withinPercentage(0.2));
        }
    }

    @Test
    void aFarBarrierIsAsLikelyOnEitherSide() {
        Mode mode = new Mode(64, 3, 0, 0, 1);
        assertThat(mode.exitChance(-4.5, 4.5, 2))
                .isCloseTo(2 * mode.exitChance(Double.NEGATIVE_INFINITY, 4.5, 2), withinPercentage(0.01));
    }

    @Test
    void aFarLimitThatStandsStillIsABarrier() {
        Mode mode = new Mode(64, 3, 0, 0, 1);
        assertThat(mode.passageChance(time -> 4.5))
                .isCloseTo(mode.exitChance(Double.NEGATIVE_INFINITY, 4.5, 1), withinPercentage(0.01));
    }

    @Test
    void quadratureGivesTheFarTailOfAnOrthant() {
        assertThat(Shape.intersection(3, 1e-12).probability().applyAsDouble(6))
                .isCloseTo(Math.pow(Calculus.normalTail(6), 3), withinPercentage(0.01));
    }
}
