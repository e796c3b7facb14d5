package dev.longshot.runner.statistics;

import dev.longshot.runner.Interval;
import dev.longshot.runner.engine.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what pilots and trials find of the probability, on any thread. It never enters a complete run's estimate.
 *
 * <p>Pilots are small and adapt as they go, so they are biased and understate their errors. The margins here make up
 * for that; the calibration study measures how often the intervals hold.
 */
public final class EarlyEvidence {
    /** Fewer replications say too little about their own spread. */
    private static final int ENOUGH_REPLICATIONS = 5;

    /** The standard deviation that the logarithm of one replication is taken to have, while it cannot be measured. */
    private static final double REPLICATION_DEVIATION = 1.5;

    /** The standard deviation of the logarithm of a mean that one replication carries. */
    private static final double MAX_LOG_DEVIATION = 5;

    /** The error that a pilot reports is multiplied by this. */
    private static final double PILOT_MARGIN = 1.5;

    /** The error of the best source is multiplied by this, since it may have looked best by luck. */
    private static final double SELECTION_MARGIN = 1.5;

    /** Two sources disagree if they are apart by this many times the sum of their errors. */
    private static final double DISAGREEMENT = 2;

    private static final double DEGREES_OF_FREEDOM = 8;
    private static final double LN_10 = Math.log(10);

    /**
     * One estimate of the probability.
     *
     * @param error the standard deviation of its logarithm, margins included
     * @param varianceTimesSteps the relative variance as it was reported, times the steps
     */
    private record Source(double log, double error, double varianceTimesSteps) {}

    private final List<Source> sources = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Prediction> predictions = new ArrayList<>();
    private final ChainEvidence chain = new ChainEvidence();
    private double logUpperBound;
    private boolean hasSeenRawBits;

    /** The latest estimate of a surrogate, which is among the sources. */
    private @Nullable Source provisional;

    /** Records that the model reads raw bits, which no method can steer. */
    public synchronized void noteRawBits() {
        hasSeenRawBits = true;
    }

    public synchronized boolean hasSeenRawBits() {
        return hasSeenRawBits;
    }

    /** Adds a pilot's estimate of the event, with the variance of its logarithm and its cost. */
    public synchronized void addPilotEstimate(double log, double variance, long steps) {
        if (Double.isFinite(log) && variance > 0 && Double.isFinite(variance)) {
            sources.add(new Source(log, PILOT_MARGIN * Math.sqrt(variance), variance * steps));
        }
    }

    /** Adds a surrogate's estimate in place of its last one. Its error does not shrink with the steps as a sample's does. */
    public synchronized void replaceProvisional(double log, double variance) {
        withdrawProvisional();
        if (Double.isFinite(log) && variance > 0 && Double.isFinite(variance)) {
            provisional = new Source(log, PILOT_MARGIN * Math.sqrt(variance), Double.POSITIVE_INFINITY);
            sources.add(provisional);
        }
    }

    /** Forgets the estimate of a surrogate that has proved not to fit. */
    public synchronized void withdrawProvisional() {
        sources.remove(provisional);
        provisional = null;
    }

    /** Keeps a remark on a pilot, for a run that may end before it has a plan. */
    public synchronized void addNote(String note) {
        notes.add(note);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized void addPredictions(List<Prediction> more) {
        more.stream().limit(Prediction.MAX_KEPT - predictions.size()).forEach(predictions::add);
    }

    /** Returns the first predictions that the pilot of a surrogate has tested. */
    public synchronized List<Prediction> predictions() {
        return List.copyOf(predictions);
    }

    /** Adds a pilot's estimate of a level below the event. The lowest of many bounds is kept, so each is generous. */
    public synchronized void addUpperBound(double log, double variance) {
        double bound = log + 3 * PILOT_MARGIN * Math.sqrt(variance) + LN_10;
        if (Double.isFinite(bound)) {
            logUpperBound = Math.min(logUpperBound, bound);
        }
    }

    /** Adds the few replications of the run itself. Small ones can agree by chance, so their own variances count too. */
    public void addReplications(ReplicationSummary summary) {
        add(summary.estimate(), summary.replications(), summary.steps(), summary.impliedLogDeviation());
    }

    /** Adds the mean of a trial's replications, which took these steps. */
    public void addTrial(Estimate estimate, long replications, long steps) {
        add(estimate, replications, steps, 0);
    }

    private synchronized void add(Estimate estimate, long replications, long steps, double impliedDeviation) {
        if (estimate.isZero()) {
            return;
        }
        // Paths that all agree show no spread, and yet up to about one in their number could differ.
        double measured =
                Math.max(replications > 1 ? estimate.relativeError() : 0, 1.0 / Math.max(1, estimate.paths()));
        double least =
                replications < ENOUGH_REPLICATIONS ? REPLICATION_DEVIATION / Math.sqrt((double) replications) : 0;
        double reported = Math.max(measured, least);
        double error =
                Math.max(Math.max(widenedForSkew(measured), least), Math.min(MAX_LOG_DEVIATION, impliedDeviation));
        sources.add(new Source(estimate.log(), error, reported * reported * steps));
    }

    /**
     * The measured relative error of values that are not negative cannot exceed 1, however skewed they are. It gets
     * there when one value carries the mean, which may then be too low by orders of magnitude.
     */
    private static double widenedForSkew(double relativeError) {
        return Math.min(MAX_LOG_DEVIATION, relativeError / Math.max(0, 1 - relativeError));
    }

    /** Returns the best that is known; empty if nothing is. */
    public synchronized Optional<RoughEstimate> roughEstimate(double confidence) {
        Optional<Source> best =
                credible().min(Comparator.comparingDouble(Source::error).thenComparingDouble(Source::log));
        if (best.isEmpty()) {
            Interval bound = new Interval(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, logUpperBound / LN_10);
            return logUpperBound < 0
                    ? Optional.of(new RoughEstimate(bound, Double.POSITIVE_INFINITY))
                    : Optional.empty();
        }
        double log = Math.min(0, best.get().log());
        double error = SELECTION_MARGIN * best.get().error();
        double halfWidth = Estimate.criticalValue(confidence, DEGREES_OF_FREEDOM) * error;
        // A higher source may have found a route that the best one misses.
        double highest = sources.stream()
                .mapToDouble(source -> source.log() + Math.max(0, halfWidth - source.error()))
                .max()
                .orElseThrow();
        double high = Math.min(0, Math.max(log + halfWidth, highest));
        return Optional.of(
                new RoughEstimate(new Interval(log / LN_10, (log - halfWidth) / LN_10, high / LN_10), error));
    }

    /** Returns the steps that the most efficient source would need for a relative error; empty if there is none. */
    public synchronized OptionalDouble stepsFor(double relativeError) {
        return credible()
                .mapToDouble(source -> source.varianceTimesSteps() / (relativeError * relativeError))
                .filter(Double::isFinite)
                .min();
    }

    /** A method can miss part of an event, but not invent one, so a source that lies clearly below another is wrong. */
    private Stream<Source> credible() {
        return sources.stream()
                .filter(source -> sources.stream()
                        .noneMatch(
                                other -> other.log() - source.log() > DISAGREEMENT * (other.error() + source.error())));
    }

    public ChainEvidence chain() {
        return chain;
    }
}
