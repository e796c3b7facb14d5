package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Turns a probability into the number of standard deviations that a Gaussian exceeds with that probability. */
public final class ReliabilityIndex {
    /** Below this decimal logarithm, a probability is too near the smallest double. */
    private static final double LEAST_DIRECT = -300;

    private static final int ITERATIONS = 6;

    private ReliabilityIndex() {}

    /** Takes decimal logarithms. The high end of the probability gives the low end of the index. */
    public static Interval of(Interval log10Probability) {
        return new Interval(of(log10Probability.value()), of(log10Probability.high()), of(log10Probability.low()));
    }

    private static double of(double log10Probability) {
        if (!Double.isFinite(log10Probability)) {
            return -log10Probability;
        } else if (log10Probability >= LEAST_DIRECT) {
            return NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.min(1, Math.pow(10, log10Probability)));
        }
        // Solves the asymptotic series of the tail, phi(x) / x * (1 - 1 / x^2 + 3 / x^4), by iteration.
        double twiceDepth = -2 * Math.log(10) * log10Probability;
        double square = twiceDepth;
        for (int i = 0; i < ITERATIONS; i++) {
            square = twiceDepth - Math.log(2 * Math.PI * square) + 2 * Math.log1p((3 / square - 1) / square);
        }
        return Math.sqrt(square);
    }
}
