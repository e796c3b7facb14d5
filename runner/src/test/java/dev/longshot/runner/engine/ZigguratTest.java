package dev.longshot.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ZigguratTest {
    private static final int DRAWS = 50_000_000;
    private static final int BINS = 96;
    private static final double WIDTH = 0.1;

    /** The bins reach 4.7 on each side, well into the tail that is drawn apart. */
    @Test
    void drawsFollowTheNormalLawIntoBothTails() {
        FreshNoise noise = new FreshNoise(1);
        long[] counts = new long[BINS];
        for (int i = 0; i < DRAWS; i++) {
            counts[(int) Math.max(0, Math.min(BINS - 1, noise.gaussian() / WIDTH + BINS / 2.0))]++;
        }
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double chiSquared = 0;
        for (int bin = 0; bin < BINS; bin++) {
            double from = bin == 0 ? Double.NEGATIVE_INFINITY : (bin - BINS / 2.0) * WIDTH;
            double to = bin == BINS - 1 ? Double.POSITIVE_INFINITY : (bin + 1 - BINS / 2.0) * WIDTH;
            double expected = DRAWS * normal.probability(from, to);
            chiSquared += Math.pow(counts[bin] - expected, 2) / expected;
        }
        assertThat(ChiSquaredDistribution.of(BINS - 1).survivalProbability(chiSquared))
                .isGreaterThan(1e-4);
    }
}
