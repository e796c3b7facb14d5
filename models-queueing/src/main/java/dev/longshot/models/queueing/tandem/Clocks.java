package dev.longshot.models.queueing.tandem;

/** The state of a {@link TimedTandem}. Each clock holds the time at which it rings, unless it is {@link #UNSET}. */
final class Clocks {
    /** A clock is set by the step that needs it and no sooner, so that copies of a path part as early as they can. */
    static final double UNSET = Double.POSITIVE_INFINITY;

    int first;
    int second;
    double time;
    double arrival;
    double transfer;
    double departure;
}
