package dev.longshot.algorithms.importance.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.algorithms.importance.TestNoise;
import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.space.DrawLayout;
import dev.longshot.algorithms.importance.space.Evaluator;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Noise;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tree fails with any four of 19 parts, or with a pair of rarer events that is 400 times likelier than all those sets. */
class CutSetSearchTest {
    private static final int PARTS = 19;
    private static final int EVENTS = PARTS + 2;

    private static double jumpOf(int event) {
        return -StandardNormal.quantile(event < PARTS ? 5e-6 : 3e-8);
    }

    private static final class Tree implements Evaluator {
        private final Noise noise = TestNoise.seeded(1);
        private long steps;

        @Override
        public double margin(double[] point) {
            steps++;
            return happened(point, 0, PARTS) >= 4 || happened(point, PARTS, EVENTS) == 2 ? 0 : -1;
        }

        private static long happened(double[] point, int from, int to) {
            return IntStream.range(from, to)
                    .filter(event -> point[event] > jumpOf(event))
                    .count();
        }

        @Override
        public double score(double[] point) {
            return margin(point) < 0 ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public Noise noise() {
            return noise;
        }

        @Override
        public long steps() {
            return steps;
        }

        @Override
        public boolean hasBranches() {
            return false;
        }

        @Override
        public double[] lastBranchMargins() {
            return new double[0];
        }

        @Override
        public boolean hasTakenFreshDraw() {
            return false;
        }

        @Override
        public Map<Integer, Double> valuesAt(double[] point) {
            return Map.of();
        }
    }

    private record Outcome(boolean hasFoundPair, boolean hasSkippedSearch) {}

    private static Outcome search(long stepBudget) {
        InputSpace space = new InputSpace(new DrawLayout(List.of(EVENTS)), event -> new double[] {jumpOf(event)});
        LimitState limitState = new LimitState(space, new Tree(), stepBudget);
        AdaptiveMixture mixture = new AdaptiveMixture(space, false, Math.log(3876 * Math.pow(5e-6, 4)));
        new CutSetSearch(limitState, mixture, new RouteSearch(limitState, mixture)).findRoutes();
        return new Outcome(
                mixture.centres().stream().anyMatch(centre -> centre.size() == 2 && centre.indexAt(0) == PARTS),
                limitState.hasSkippedSearch());
    }

    @Test
    void itFindsALikelySetAmongThousands() {
        assertThat(search(100_000)).isEqualTo(new Outcome(true, false));
    }

    @Test
    void itSaysSoIfItsStepsEndFirst() {
        assertThat(search(100)).isEqualTo(new Outcome(false, true));
    }
}
