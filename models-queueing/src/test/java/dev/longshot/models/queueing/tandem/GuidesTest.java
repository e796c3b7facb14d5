package dev.longshot.models.queueing.tandem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GuidesTest {
    @Property(tries = 200, seed = "1")
    void theTotalsGuideIsHarmonicWhileTheFirstServerIsBusy(
            @ForAll @DoubleRange(min = 1.1, max = 6) double first,
            @ForAll @DoubleRange(min = 1.1, max = 6) double second,
            @ForAll @IntRange(min = 1, max = 14) int a,
            @ForAll @IntRange(min = 0, max = 14) int b) {
        OverflowGuide guide = new TotalGuide(new Rates(1, first, second), 30);
        double here = guide.logChance(a, b);
        double drift = Math.expm1(guide.logChance(a + 1, b) - here)
                + first * Math.expm1(guide.logChance(a - 1, b + 1) - here)
                + (b > 0 ? second * Math.expm1(guide.logChance(a, b - 1) - here) : 0);
        assertThat(drift).isCloseTo(0, within(1e-9));
    }

    /** The stationary law is a product of geometric ones, which gives the rate at which overflow gets rarer. */
    @Property(tries = 100, seed = "1")
    void aCornersGuideStartsAtTheStationaryCost(
            @ForAll @DoubleRange(min = 1.1, max = 6) double first,
            @ForAll @DoubleRange(min = 1.1, max = 6) double second,
            @ForAll boolean bothQueues) {
        double cost = 1000 * Math.log(bothQueues ? first * second : second);
        OverflowGuide guide = new CornerGuide(new Rates(1, first, second), bothQueues ? 1000 : 0, 1000);
        assertThat(guide.logChance(0, 0)).isCloseTo(-cost, within(1.0));
    }

    @Test
    void thePapersFunctionsHaveTheirCorrectedValues() {
        assertThat(new FewestMovesImportance().formula(Target.SECOND, 30).score(5, 10))
                .isEqualTo((30 + 10 - 15) / 2.0);
        assertThat(new FewestMovesImportance().formula(Target.SECOND, 30).score(25, 10))
                .isEqualTo((30 + 10) / 2.0);
        assertThat(new InterpolatedImportance().formula(Target.SECOND, 30).score(25, 15))
                .isCloseTo(15 + 14 * 0.5, within(1e-12));
    }
}
