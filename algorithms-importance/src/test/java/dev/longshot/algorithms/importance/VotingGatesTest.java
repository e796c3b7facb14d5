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

    private static Result assertFinds(double truth, StaticModel tree) {
        Result result = sampled(tree, 1).relativeError(0.02).run();
        assertNear(result, truth);
        assertThat(result.warnings()).isEmpty();
        return result;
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

    /** Each of the three lesser sets has eight events, and under 2% of the probability. */
    @Test
    void aFewLongCutSetsBesideALikelyOne() {
        StaticModel tree = noise -> {
            int failed = 0;
            for (int group = 0; group < 3; group++) {
                failed += atLeast(2, 2, 0.02, noise) ? 1 : 0;
            }
            return failed + (atLeast(4, 4, 0.05, noise) ? 1 : 0) >= 3 ? 1 : 0;
        };
        Result result = assertFinds(Math.pow(4e-4, 3) + 3 * 4e-4 * 4e-4 * (1 - 4e-4) * Math.pow(0.05, 4), tree);

        assertThat(result.routes()).hasSize(4);
    }

    /** A law that is fitted to the likeliest sets seldom gives the lesser supply, which carries an eighth of the probability. */
    @Test
    void aLesserEventThatTakesThePlaceOfOneThatAFamilyShares() {
        StaticModel tree = noise -> {
            boolean bank = atLeast(2, 16, 5e-6, noise);
            boolean pair = atLeast(2, 2, 2e-8, noise);
            boolean supply = noise.bernoulli(2e-3);
            boolean lesserSupply = noise.bernoulli(3e-4);
            return bank && pair && (supply || lesserSupply) ? 1 : 0;
        };
        assertFinds(binomialTail(16, 5e-6, 2) * 4e-16 * (1 - (1 - 2e-3) * (1 - 3e-4)), tree);
    }
}
