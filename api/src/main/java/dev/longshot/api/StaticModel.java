package dev.longshot.api;

/** Random inputs in, one number out. One instance serves all threads. Each evaluation counts as one step. */
@FunctionalInterface
public interface StaticModel {
    /** Draws the inputs and says how bad the outcome is. It may be infinite, but never NaN. */
    double severity(Noise noise);
}
