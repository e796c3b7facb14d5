package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.runner.Interval;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.LogRatio;
import org.junit.jupiter.api.Test;

class RatioOfMeansTest {
    @Test
    void theIntervalCoversARatioWhosePartsMoveTogetherAndIsNoWiderThanThatNeeds() {
        FreshNoise noise = new FreshNoise(1);
        int covered = 0;
        double errors = 0;
        for (int run = 0; run < 2000; run++) {
            RatioOfMeans ratio = new RatioOfMeans();
            for (int replication = 0; replication < 64; replication++) {
                double shared = 0.5 * noise.gaussian();
                ratio.add(new LogRatio(-900 + shared + 0.1 * noise.gaussian(), shared + 0.1 * noise.gaussian()));
            }
            Interval log10 = ratio.estimate(64).log10Interval(0.95);
            covered += log10.low() <= -900 / Math.log(10) && -900 / Math.log(10) <= log10.high() ? 1 : 0;
            errors += ratio.estimate(64).relativeError();
        }

        assertThat(covered).isBetween(1860, 1950);
        // The relative variance of a residual is exp(0.25) * 2 * (exp(0.01) - 1).
        assertThat(errors / 2000).isCloseTo(Math.sqrt(Math.exp(0.25) * 2 * Math.expm1(0.01) / 64), withinPercentage(4));
    }

    @Test
    void replicationsThatNeverSawTheEventGiveNoBound() {
        RatioOfMeans ratio = new RatioOfMeans();
        ratio.add(new LogRatio(Double.NEGATIVE_INFINITY, 0));

        assertThat(ratio.estimate(1000).log10Interval(0.95).high()).isZero();
    }
}
