package dev.longshot.runner.planning;

import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.FreshNoise;

/** The uses of chance in a run, each of which has seeds of its own. Journals depend on the keys, so they never change. */
public enum RandomStream {
    REPLICATION(1),
    SURVEY(2),
    PILOT(3),
    TRIAL(4),
    QUANTILE(5),
    SAMPLES(6),
    SPOT_CHECK(7),
    FALLBACK(8),
    RARE_JUMPS(9),
    HALF_STEPS(10),
    SWEEP_POINT(11),
    IMMUTABILITY(12);

    private final long key;

    RandomStream(long key) {
        this.key = key;
    }

    /** Returns the seed of a run: the user's, or else a new one that is short enough to type. */
    public static long rootSeed(RunOptions options) {
        return options.seed()
                .orElseGet(() -> shortened(FreshNoise.deriveSeed(System.currentTimeMillis(), System.nanoTime())));
    }

    /** Derives the seed of a point from its name, so that it does not depend on the other points of its sweep. */
    public static long pointSeed(long sweepSeed, String name) {
        return shortened(FreshNoise.deriveSeed(
                SWEEP_POINT.seed(sweepSeed, 0), name.chars().asLongStream().toArray()));
    }

    /** Derives the seed of one such use from the seed of its run. */
    public long seed(long parent, long index) {
        return FreshNoise.deriveSeed(parent, key, index);
    }

    private static long shortened(long seed) {
        return seed >>> 34;
    }
}
