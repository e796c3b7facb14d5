package dev.longshot.algorithms.importance;

import static dev.longshot.algorithms.importance.StaticProblems.binomialTail;
import static dev.longshot.algorithms.importance.StaticProblems.sampled;
import static dev.longshot.algorithms.importance.StaticProblems.sum;
import static dev.longshot.fixtures.runs.BiasAssertions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Result;
import org.junit.jupiter.api.Test;

/** Fault trees in which the many cut sets of a voting gate hide another part of the event. */
class VotingGatesTest {
    private static boolean atLeast(int needed, int parts, double chance, Noise noise) {
        return sum(parts, () -> noise.bernoulli(chance) ? 1 : 0) >= needed;
    }

    private static void assertFinds(double truth, StaticModel tree) {
        Result result = sampled(tree, 1).relativeError(0.02).run();
        assertNear(result, truth);
        assertThat(result.warnings()).isEmpty();
    }

    /** The likeliest set has three events in place of four rarer ones, and one in place of four likelier ones. */
    @Test
    void eachOfTwoGatesHasItsOwnBestOrder() {
        StaticModel tree = noise -> {
            boolean pair = atLeast(2, 2, 2e-3, noise);
            boolean third = noise.bernoulli(3e-5);
            boolean pumps = atLeast(4, 12, 4e-4, noise);
            boolean main = noise.bernoulli(2e-3);
            boolean fans = atLeast(4, 18, 1e-2, noise);
            return ((pair && third) || pumps) && (main || fans) ? 1 : 0;
        };
        assertFinds(
                (4e-6 * 3e-5 + binomialTail(12, 4e-4, 4)) * (1 - (1 - 2e-3) * (1 - binomialTail(18, 1e-2, 4))), tree);
    }

    /** The sets with the voting gate and the rarest event carry a sixth of the probability, and each under 1e-4 of it. */
    @Test
    void aFamilyOfSetsThatAreEachNegligible() {
        StaticModel tree = noise -> {
            boolean bank = atLeast(5, 16, 0.02, noise);
            boolean pair = atLeast(2, 2, 6e-3, noise);
            boolean rarest = noise.bernoulli(2e-5);
            boolean supply = noise.bernoulli(1e-4);
            return supply && ((bank && pair) || (bank && rarest) || (pair && rarest)) ? 1 : 0;
        };
        double bank = binomialTail(16, 0.02, 5);
        assertFinds(1e-4 * (bank * 3.6e-5 + bank * 2e-5 + 3.6e-5 * 2e-5 - 2 * bank * 3.6e-5 * 2e-5), tree);
    }
}
