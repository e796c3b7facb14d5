package dev.longshot.algorithms.exploration.solving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.algorithms.exploration.graph.Explorer;
import dev.longshot.algorithms.exploration.graph.StateGraph;
import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.api.Model;
import dev.longshot.fixtures.DenseChain;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the bounds of every solver against a dense one, on random small chains and on parts of them. */
class SolversTest {
    private static final long AMPLE = 20_000_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Work work = new Work(() -> {});

    private static StateGraph explored(Model<double[]> model) {
        Explorer<double[]> explorer = new Explorer<>(MarkovChain.of(model), false);
        while (!explorer.isComplete()) {
            explorer.exploreNext();
        }
        return explorer.graph();
    }

    /** Checks every part of each chain, and returns the share of the whole chains whose bounds met this closely. */
    private double assertBoundsHold(Supplier<DenseChain> chains, double error, Function<Subchain, Solution> solver) {
        int solved = 0;
        int possible = 0;
        for (int i = 0; i < 60; i++) {
            DenseChain dense = chains.get();
            double logTruth = Math.log(dense.probability());
            StateGraph graph = explored(dense.model());
            for (int rows = 1; rows <= graph.rows(); rows++) {
                Subchain chain = new Subchain(graph, rows, dense.rates().length - 1);
                if (!chain.canLeave()) {
                    assertThat(dense.probability()).isZero();
                    continue;
                }
                Solution solution = solver.apply(chain);
                assertThat(logTruth)
                        .as("%d rows of %s", rows, Arrays.deepToString(dense.rates()))
                        .isBetween(solution.logLow(), solution.logHigh());
                possible += rows == graph.rows() ? 1 : 0;
                solved += rows == graph.rows() && solution.relativeError() < error ? 1 : 0;
            }
        }
        assertThat(possible).isGreaterThan(20);
        return (double) solved / possible;
    }

    /** Draws a chain with loops, dead ends and closed classes, whose rates span this many decades. */
    private DenseChain randomChain(double decades, double horizon, boolean isDiscreteTime) {
        int size = 3 + random.nextInt(7);
        double[][] rates = new double[size][size];
        double density = random.nextDouble(0.2, 0.7);
        for (double[] row : rates) {
            Arrays.setAll(row, to -> random.nextDouble() < density ? Math.pow(10, -decades * random.nextDouble()) : 0);
        }
        return new DenseChain(rates, horizon, isDiscreteTime);
    }

    private DenseChain endless(double decades) {
        return randomChain(decades, Double.POSITIVE_INFINITY, false);
    }

    private DenseChain timed(double decades, double fromLog10, double toLog10, boolean isDiscreteTime) {
        double horizon = Math.pow(10, random.nextDouble(fromLog10, toLog10));
        return randomChain(decades, horizon, isDiscreteTime);
    }

    private Solution uniformised(Subchain chain, long allowance) {
        return new Uniformisation(chain, new Ticks(chain), work).solve(allowance, new Committors(chain, true));
    }

    @Test
    void eliminationIsExactOnRatesOverTwelveDecades() {
        assertThat(assertBoundsHold(
                        () -> endless(12),
                        1e-10,
                        chain -> new Elimination(chain, work).solve(AMPLE, new Committors(chain, true))))
                .isEqualTo(1);
    }

    @Test
    void aProductThatUnderflowsStillCountsForTheUpperBound() {
        double[][] rates = {
            {0, 1, 1e-300, 1e-240, 0}, {1, 0, 0, 0, 0}, new double[5], {1, 0, 0, 0, 1e-240}, new double[5]
        };
        StateGraph graph = explored(new DenseChain(rates, Double.POSITIVE_INFINITY, false).model());
        Subchain chain = new Subchain(graph, graph.rows(), 4);

        Solution solution = new Elimination(chain, work).solve(AMPLE, new Committors(chain, false));

        assertThat(Math.log(1e-180)).isBetween(solution.logLow(), solution.logHigh());
    }

    @ParameterizedTest
    @CsvSource({"20, 0", "2000000, 1"})
    void sweepsGiveBoundsWheneverTheyStop(long allowance, double leastSolved) {
        assertThat(assertBoundsHold(
                        () -> endless(1.5),
                        1e-7,
                        chain -> new GaussSeidel(chain, work).solve(allowance, new Committors(chain, true))))
                .isGreaterThanOrEqualTo(leastSolved);
    }

    /** The states are explored in another order than a path meets them. */
    @Test
    void oneSweepSolvesAChainWithoutCycles() {
        double[][] rates = new double[12][12];
        for (int state = 1; state < 10; state++) {
            rates[0][state] = state % 2 == 0 ? state : 100 - state;
            rates[state][state == 9 ? 11 : state + 1] = 1;
            rates[state][10] = 3;
        }
        DenseChain dense = new DenseChain(rates, Double.POSITIVE_INFINITY, false);
        StateGraph graph = explored(dense.model());
        Subchain chain = new Subchain(graph, graph.rows(), 11);

        Solution solution = new GaussSeidel(chain, work).solve(0, new Committors(chain, false));

        assertThat(Math.log(dense.probability())).isBetween(solution.logLow(), solution.logHigh());
        assertThat(solution.relativeError()).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void uniformisationIsExactOverShortHorizons(boolean isDiscreteTime) {
        assertThat(assertBoundsHold(
                        () -> timed(9, isDiscreteTime ? 0 : -12, 3, isDiscreteTime),
                        1e-7,
                        chain -> uniformised(chain, AMPLE)))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void uniformisationThatCannotRunToTheHorizonStillGivesBounds(boolean isDiscreteTime) {
        assertThat(assertBoundsHold(() -> timed(5, 5, 7, isDiscreteTime), 1e-4, chain -> uniformised(chain, 50_000)))
                .isBetween(0.2, 0.99);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void squaringSolvesStiffChains(boolean isDiscreteTime) {
        Function<Subchain, Solution> solver = chain -> new Ticks(chain).mean() < 32
                ? uniformised(chain, AMPLE)
                : new Squaring(chain, new Ticks(chain), work).solve(new Committors(chain, true));

        assertThat(assertBoundsHold(() -> timed(12, 3, 9, isDiscreteTime), 1e-4, solver))
                .isEqualTo(1);
    }

    /** The queue forgets its start long before the horizon, which is a billion ticks away. */
    @Test
    void aLongHorizonEndsEarlyOnceTheChainHasMixed() {
        double[][] rates = new double[9][9];
        for (int length = 0; length < 8; length++) {
            rates[length][length + 1] = 0.01;
            rates[length + 1][length] = 1;
        }
        DenseChain dense = new DenseChain(rates, 1e9, false);
        Solution solution = uniformised(new Subchain(explored(dense.model()), 8, 8), AMPLE);

        assertThat(Math.log(dense.probability())).isBetween(solution.logLow(), solution.logHigh());
        assertThat(solution.relativeError()).isLessThan(1e-4);
        assertThat(work.done()).isLessThan(100_000);
    }
}
