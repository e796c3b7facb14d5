package dev.longshot.algorithms.shaking;

import dev.longshot.toolkit.Levels;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the samples of one level show: how many reach the next, how well that share is known, and how they mixed. */
final class Stage {
    /** Moves that succeed this much less often than independent draws would leave a chain where it was. */
    private static final double STUCK = 0.01;

    private static final double SLOW = 2;
    private static final double ENOUGH_TO_JUDGE = 100;

    private final double target;
    private long samples;
    private long hits;
    private int batches;
    private double hitSquares;
    private double sizeSquares;
    private double products;
    private long crossings;
    private long shakes;
    private long accepted;
    private long steps;
    private double highest = Double.NEGATIVE_INFINITY;

    /** Begins the tally of samples at or above the target. */
    Stage(double target) {
        this.target = target;
    }

    /** Adds a batch of related samples, such as a stretch of a chain. Batches are taken to be independent. */
    void addBatch(long size, long batchHits) {
        samples += size;
        hits += batchHits;
        batches++;
        hitSquares += (double) batchHits * batchHits;
        sizeSquares += (double) size * size;
        products += (double) batchHits * size;
    }

    /** Notes a move from one score to another. */
    void addMove(double from, double to) {
        crossings += from < target && to >= target ? 1 : 0;
        highest = to > highest ? to : highest;
    }

    void addCost(long moreShakes, long moreAccepted, long moreSteps) {
        shakes += moreShakes;
        accepted += moreAccepted;
        steps += moreSteps;
    }

    double target() {
        return target;
    }

    boolean isLast() {
        return target == Levels.EVENT;
    }

    /** Says whether a sample of this score is counted at the stage of this target, as no later stage stands for it. */
    static boolean ends(double score, double target) {
        return score < target || target == Levels.EVENT;
    }

    double highest() {
        return highest;
    }

    long samples() {
        return samples;
    }

    long hits() {
        return hits;
    }

    long steps() {
        return steps;
    }

    int batches() {
        return batches;
    }

    double probability() {
        return (double) hits / samples;
    }

    /** Returns the relative variance of the probability, by batch means; never less than independence would give. */
    double relativeVariance() {
        double p = probability();
        double spread = hitSquares - 2 * p * products + p * p * sizeSquares;
        double observed = batches > 1 ? spread * batches / (batches - 1) / hits / hits : 0;
        return Math.max(observed, (1 - p) / hits);
    }

    /** Returns how many samples are worth one independent sample. */
    double autocorrelationTime() {
        return hits == 0 || hits == samples ? 1 : relativeVariance() * hits / (1 - probability());
    }

    double effectiveSamples() {
        return samples / autocorrelationTime();
    }

    /** Says whether hardly any shake was accepted, or hardly any carried a sample across the target. */
    boolean isStuck() {
        double independentCrossings = hits * (1 - probability());
        return (shakes >= ENOUGH_TO_JUDGE && accepted < STUCK * shakes)
                || (shakes > 0 && independentCrossings >= ENOUGH_TO_JUDGE && crossings < STUCK * independentCrossings);
    }

    /** Says whether a long correlation spans much of a batch, so that batches are not independent. */
    boolean isSluggish() {
        return shakes > 0 && autocorrelationTime() > Math.max(SLOW, samples / (3.0 * batches));
    }

    Map<String, Double> diagnostics() {
        Map<String, Double> diagnostics = new LinkedHashMap<>();
        diagnostics.put("acceptance", shakes == 0 ? 1 : (double) accepted / shakes);
        diagnostics.put("effectiveSamples", effectiveSamples());
        return diagnostics;
    }
}
