package dev.longshot.runner.planning.jumps;

import dev.longshot.api.Noise;
import dev.longshot.runner.engine.FreshNoise;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Seeded noise in which one draw is set to a chosen quantile of its law, and all others are as the seed gives them.
 * Gamma draws, and Poisson draws of a large mean, are not counted and cannot be set.
 */
public final class ForcedNoise implements Noise {
    /** Sets no draw. */
    public static final int NO_DRAW = -1;

    private static final double MAX_POISSON_MEAN = 30;

    private final Noise source;
    private final int forced;
    private final boolean isUpper;
    private final double tail;
    private int draws;

    /**
     * Sets one draw.
     *
     * @param forced its index among the draws
     * @param tail the probability beyond its value: above it if {@code isUpper}, and else below it
     */
    public ForcedNoise(long seed, int forced, boolean isUpper, double tail) {
        this.source = new FreshNoise(seed);
        this.forced = forced;
        this.isUpper = isUpper;
        this.tail = tail;
    }

    /** Returns noise of this seed that only counts its draws. */
    public static ForcedNoise counting(long seed) {
        return new ForcedNoise(seed, NO_DRAW, false, 0);
    }

    public int draws() {
        return draws;
    }

    @Override
    public double uniform() {
        double plain = source.uniform();
        return draws++ != forced ? plain : isUpper ? Math.min(1 - tail, Math.nextDown(1.0)) : tail;
    }

    @Override
    public double exponential() {
        double plain = source.exponential();
        return draws++ != forced ? plain : isUpper ? -Math.log(tail) : -Math.log1p(-tail);
    }

    @Override
    public double gaussian() {
        double plain = source.gaussian();
        return draws++ != forced
                ? plain
                : (isUpper ? 1 : -1) * NormalDistribution.of(0, 1).inverseSurvivalProbability(tail);
    }

    @Override
    public double gamma(double shape) {
        return source.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        int plain = source.poisson(mean);
        if (!(mean > 0 && mean <= MAX_POISSON_MEAN) || draws++ != forced) {
            return plain;
        }
        PoissonDistribution law = PoissonDistribution.of(mean);
        return isUpper ? law.inverseSurvivalProbability(tail) : law.inverseCumulativeProbability(tail);
    }
}
