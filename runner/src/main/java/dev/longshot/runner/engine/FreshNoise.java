package dev.longshot.runner.engine;

import dev.longshot.api.Noise;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * New draws from a stream that is a pure function of a seed and some keys. It holds the generator's state itself, which
 * spares each draw an indirection and lets {@link LocalNoise} copy that state.
 *
 * <p>The generator is xoshiro256++ of D. Blackman and S. Vigna, "Scrambled linear pseudorandom number generators", ACM
 * Transactions on Mathematical Software 47(4), 2021. The fields s0 to s3 are its four words of state. They are seeded
 * by SplitMix64, after G. Steele, D. Lea and C. Flood, "Fast splittable pseudorandom number generators", OOPSLA 2014.
 */
public final class FreshNoise implements Noise, UniformRandomProvider {
    private static final double LARGEST_POISSON_MEAN = 1e9;
    private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
    private static final long SPLIT_MIX_INCREMENT = 0x9E3779B97F4A7C15L;

    private final ZigguratSampler.Exponential exponential;
    private long s0;
    private long s1;
    private long s2;
    private long s3;
    private boolean hasGivenBits;

    public FreshNoise(long seed, long... streamKeys) {
        long streamSeed = deriveSeed(seed, streamKeys);
        s0 = splitMix(streamSeed, 1);
        s1 = splitMix(streamSeed, 2);
        s2 = splitMix(streamSeed, 3);
        s3 = splitMix(streamSeed, 4);
        exponential = ZigguratSampler.Exponential.of(this);
    }

    /** Returns a stream that will make the same draws as this one. */
    FreshNoise copy() {
        FreshNoise copy = new FreshNoise(0);
        copy.s0 = s0;
        copy.s1 = s1;
        copy.s2 = s2;
        copy.s3 = s3;
        return copy;
    }

    /** Returns a seed unrelated to that of any other keys. */
    public static long deriveSeed(long seed, long... keys) {
        long hash = splitMix(seed, 1);
        for (long key : keys) {
            hash = splitMix(hash + key, 1);
        }
        return hash;
    }

    /** Returns the output of SplitMix64 at a position, counted from 1. */
    private static long splitMix(long seed, int position) {
        long bits = seed + position * SPLIT_MIX_INCREMENT;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    @Override
    public long nextLong() {
        long bits = peek();
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return bits;
    }

    private long peek() {
        return Long.rotateLeft(s0 + s3, 23) + s0;
    }

    @Override
    public double gaussian() {
        return Ziggurat.draw(this);
    }

    @Override
    public double uniform() {
        return toUniform(nextLong());
    }

    @Override
    public long bits() {
        hasGivenBits = true;
        return Noise.super.bits();
    }

    /** Says whether a model has asked for raw {@linkplain #bits bits}. */
    public boolean hasGivenBits() {
        return hasGivenBits;
    }

    @Override
    public void gaussians(double[] values, int from, int to) {
        for (int i = LocalNoise.fill(this, values, from, to); i < to; i = LocalNoise.fill(this, values, i + 1, to)) {
            values[i] = gaussian();
        }
    }

    @Override
    public void mixGaussians(double[] values, int from, int to, double kept, double added) {
        for (int i = LocalNoise.mix(this, values, from, to, kept, added);
                i < to;
                i = LocalNoise.mix(this, values, i + 1, to, kept, added)) {
            values[i] = kept * values[i] + added * gaussian();
        }
    }

    /** Makes an odd multiple of 2^-53, so never 0 or 1, without the slow conversion from an integer. */
    static double toUniform(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | BITS_OF_ONE) - (1 - 0x1p-53);
    }

    void copyStateTo(LocalNoise local) {
        local.s0 = s0;
        local.s1 = s1;
        local.s2 = s2;
        local.s3 = s3;
    }

    void copyStateFrom(LocalNoise local) {
        s0 = local.s0;
        s1 = local.s1;
        s2 = local.s2;
        s3 = local.s3;
    }

    @Override
    public double exponential() {
        return exponential.sample();
    }

    /**
     * Follows G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM Transactions on
     * Mathematical Software 26(3), 363-372, 2000. The names d, c, x, v and u are the paper's.
     *
     * <p>Commons RNG's sampler has a fixed shape, so each draw would have to allocate one.
     */
    @Override
    public double gamma(double shape) {
        if (!(shape > 0 && shape < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the shape of a gamma draw must be positive, not " + shape);
        }
        if (shape < 1) {
            return gamma(shape + 1) * Math.exp(-exponential() / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = gaussian();
            double root = 1 + c * x;
            double v = root * root * root;
            double u = uniform();
            if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))) {
                return d * v;
            }
        }
    }

    /**
     * Counts the arrivals of a unit-rate Poisson process up to the time {@code mean}, skipping most of them at once by
     * a gamma draw. Follows J. H. Ahrens and U. Dieter, "Computer methods for sampling from gamma, beta, Poisson and
     * binomial distributions", Computing 12, 223-246, 1974.
     */
    @Override
    public int poisson(double mean) {
        if (!(mean >= 0 && mean <= LARGEST_POISSON_MEAN)) {
            throw new IllegalArgumentException("the mean of a Poisson draw must lie between 0 and 1e9, not " + mean);
        }
        int count = 0;
        double timeLeft = mean;
        while (timeLeft > 16) {
            int skipped = (int) (0.875 * timeLeft);
            double arrival = gamma(skipped);
            if (arrival > timeLeft) {
                return count + binomial(skipped - 1, timeLeft / arrival);
            }
            count += skipped;
            timeLeft -= arrival;
        }
        for (timeLeft -= exponential(); timeLeft > 0; timeLeft -= exponential()) {
            count++;
        }
        return count;
    }

    private int binomial(int trials, double probability) {
        int successes = 0;
        for (int i = 0; i < trials; i++) {
            successes += uniform() < probability ? 1 : 0;
        }
        return successes;
    }
}
