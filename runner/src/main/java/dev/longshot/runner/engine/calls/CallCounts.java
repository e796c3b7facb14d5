package dev.longshot.runner.engine.calls;

/**
 * What a costly model has cost.
 *
 * @param made every try of every call, those in the journal included
 * @param fromJournal those that an earlier process made
 * @param retries those that followed a failure
 * @param repeats those that only checked an earlier reply
 * @param failed the sets of inputs on which every try failed, and that the model counted as safe or as the event
 */
public record CallCounts(long made, long fromJournal, long retries, long repeats, long failed) {}
