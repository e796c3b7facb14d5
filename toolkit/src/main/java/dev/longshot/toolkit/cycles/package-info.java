/**
 * Estimates a steady state or a mean time from cycles, with any estimator of a probability for their rare part. Start at
 * {@link dev.longshot.toolkit.cycles.CycleEstimator}.
 */
package dev.longshot.toolkit.cycles;
