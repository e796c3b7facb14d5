package dev.longshot.api;

/** What a {@link Model} asks about its event. Later releases may add measures. */
public enum Measure {
    /** The probability that the event comes before the path ends. */
    PROBABILITY,
    /** The share of time in the event, in the long run. */
    STEADY_STATE,
    /** The mean time from the start until the event first holds. */
    MEAN_TIME;

    /** Says whether this is about a process that runs without end. */
    public boolean isLongRun() {
        return this != PROBABILITY;
    }
}
