package dev.longshot.runner.engine;

import dev.longshot.api.Noise;

/** The loops in which a run spends its time. Each takes at least one step, and at most {@code stride}. */
interface Loops<S> {
    /** Where a loop stopped. */
    final class Stop {
        int taken;
        boolean alive;

        /** The severity at the last step, or after a replay the highest. */
        double severity;

        double score;

        /** The highest score of a replay. */
        double highest;
    }

    /** Steps until the path ends, its severity reaches the mark, or its score leaves the band. */
    void advance(S state, FreshNoise noise, int stride, double mark, double floor, double ceiling, Stop stop);

    /** Steps until the path ends or its severity reaches the threshold. */
    void replay(S state, Noise noise, int stride, double threshold, Stop stop);

    /** Does the same, faster, on a record whose Gaussians are expected to last for the stride. */
    void replayKnown(S state, Playback.Group tape, int stride, double threshold, Stop stop);
}
