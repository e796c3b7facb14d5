package dev.longshot.algorithms.importance;

import dev.longshot.api.Noise;
import dev.longshot.fixtures.SuppliedNoise;
import java.util.SplittableRandom;

/** Seeded noise for tests that need no run. */
public final class TestNoise {
    private TestNoise() {}

    public static Noise seeded(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new SuppliedNoise(random::nextGaussian, random::nextDouble, random::nextExponential);
    }
}
