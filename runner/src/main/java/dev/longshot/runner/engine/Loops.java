package dev.longshot.runner.engine;

import dev.longshot.api.Noise;

/** The two loops in which a run spends its time. Each takes at least one step, and at most {@code stride}. */
interface Loops<S> {
    /** The longest stride of a replay. */
    int REPLAY_STRIDE = 256;

    /** Where a loop stopped. */
    final class Stop {
        int taken;
        boolean alive;

        /** The severity at the last step, or after a replay the highest. */
        double severity;

        double score;

        /** The highest score of a replay. */
        double highest;

        /** Room for the severities and the scores of a replay; empty until there is one. */
        double[] trace = {};
    }

    /** Steps until the path ends, its severity reaches the mark, or its score leaves the band. */
    void advance(S state, FreshNoise noise, int stride, double mark, double floor, double ceiling, Stop stop);

    /** Steps until the path ends or its severity reaches the threshold. */
    void replay(S state, Noise noise, int stride, double threshold, Stop stop);
}
