package dev.longshot.toolkit;

import dev.longshot.api.Pilot;

/** Chooses how large a replication is. */
public final class Sizes {
    /** Above this relative variance, the law of a replication is so skewed that intervals cover too seldom. */
    private static final double MOST_VARIANCE = 0.25;

    private static final int FEWEST = 16;

    private Sizes() {}

    /** Returns what {@link Pilot#size} suggests, raised where the budget allows until a replication is not skewed. */
    public static int choose(Pilot<?> pilot, double variance, double steps) {
        double cost = Math.max(1, steps);
        double unskewed = Math.min(Math.max(FEWEST, variance / MOST_VARIANCE), pilot.stepBudget() / cost);
        return Math.max(Math.max(2, pilot.size(variance, cost)), (int) Math.ceil(unskewed));
    }
}
