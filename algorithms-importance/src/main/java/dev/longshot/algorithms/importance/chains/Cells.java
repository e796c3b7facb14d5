package dev.longshot.algorithms.importance.chains;

/**
 * Sorts the enabled transitions of a path into cells: by the transition, the band of the score, the period before the
 * horizon, and what the transition does to the score. The logarithm of a cell's multiplier is a sum of effects, one from
 * each of several small tables, so that cells which were seldom seen borrow from the others.
 */
record Cells(int transitions, int bands) {
    // What a transition does to the score.
    static final int LOWERS = 0;
    static final int KEEPS = 1;
    static final int RAISES = 2;
    static final int ENDS_PATH = 3;

    // The same on the way to a trigger, whose rates say nothing of those after it.
    static final int RECEDES = 4;
    static final int APPROACHES = 5;
    static final int DIRECTIONS = 6;

    static final int MAX_BANDS = 32;
    static final int PERIODS = 6;

    /** A zone is a run of bands. */
    static final int ZONES = 6;

    /** The periods end at these shares of the horizon. They shorten, since a path that is late must hurry. */
    private static final double[] PERIOD_ENDS = {0.3, 0.55, 0.75, 0.88, 0.96, 1};

    /** The tables of effects, the most general first. */
    enum Table {
        DIRECTION,
        BAND_AND_DIRECTION,
        ZONE_PERIOD_AND_DIRECTION,
        TRANSITION,
        TRANSITION_AND_ZONE,
        TRANSITION_AND_PERIOD
    }

    /** Returns the direction of a jump that does not end the path, from the sign of the change in its score. */
    static int direction(int change, boolean seeksTrigger) {
        if (change == 0) {
            return KEEPS;
        }
        return seeksTrigger ? (change > 0 ? APPROACHES : RECEDES) : (change > 0 ? RAISES : LOWERS);
    }

    static boolean isSought(int direction) {
        return direction == RAISES || direction == APPROACHES;
    }

    static double endOfPeriod(int period, double horizon) {
        return PERIOD_ENDS[period] * horizon;
    }

    /** Returns the period of a time, which is the first if there is no horizon. */
    static int periodAt(double time, double horizon) {
        int period = 0;
        while (period < PERIODS - 1 && time >= endOfPeriod(period, horizon)) {
            period++;
        }
        return period;
    }

    int count() {
        return bands * PERIODS * transitions * DIRECTIONS;
    }

    int cell(int band, int period, int transition, int direction) {
        return ((band * PERIODS + period) * transitions + transition) * DIRECTIONS + direction;
    }

    int size(Table table) {
        return switch (table) {
            case DIRECTION -> DIRECTIONS;
            case BAND_AND_DIRECTION -> bands * DIRECTIONS;
            case ZONE_PERIOD_AND_DIRECTION -> ZONES * PERIODS * DIRECTIONS;
            case TRANSITION -> transitions;
            case TRANSITION_AND_ZONE -> transitions * ZONES;
            case TRANSITION_AND_PERIOD -> transitions * PERIODS;
        };
    }

    /** Returns the place in a table of the effect that a cell has from it. */
    int place(Table table, int cell) {
        int direction = cell % DIRECTIONS;
        int transition = cell / DIRECTIONS % transitions;
        int period = cell / DIRECTIONS / transitions % PERIODS;
        int band = cell / DIRECTIONS / transitions / PERIODS;
        int zone = band * ZONES / bands;
        return switch (table) {
            case DIRECTION -> direction;
            case BAND_AND_DIRECTION -> band * DIRECTIONS + direction;
            case ZONE_PERIOD_AND_DIRECTION -> (zone * PERIODS + period) * DIRECTIONS + direction;
            case TRANSITION -> transition;
            case TRANSITION_AND_ZONE -> transition * ZONES + zone;
            case TRANSITION_AND_PERIOD -> transition * PERIODS + period;
        };
    }
}
