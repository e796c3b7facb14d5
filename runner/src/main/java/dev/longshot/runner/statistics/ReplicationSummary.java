package dev.longshot.runner.statistics;

import dev.longshot.api.Route;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.engine.RouteWeights;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of all replications so far, in constant memory. Replications must be added in index order, since
 * rounding depends on the order and a seed must always give the same digits.
 */
public final class ReplicationSummary {
    /** With fewer effective lineages than this, their spread says little about the error. */
    private static final int MIN_EFFECTIVE_LINEAGES = 8;

    private final Quantity quantity;
    private final double[] tailGrid;
    private final RatioOfMeans ratios = new RatioOfMeans();
    private final LogMean probability = new LogMean();
    private final List<LogMean> tail = new ArrayList<>();
    private final Map<String, WeightedMean> conditional = new LinkedHashMap<>();
    private final RouteWeights routes = new RouteWeights();
    private final LevelTable levels = new LevelTable();
    private final Diagnostics diagnostics = new Diagnostics();
    private final List<Prediction> predictions = new ArrayList<>();
    private FailedPaths failedPaths = FailedPaths.NONE;
    private double rareDeviation;
    private long replications;
    private long steps;
    private long calls;
    private long starts;
    private double extinctionLevel = Double.NaN;

    /** The replication, if it ran alone and reported its own variance. */
    private @Nullable ReplicationResult loneWithVariance;

    private record EstimatedTailPoint(double severity, Interval log10Probability, double relativeError)
            implements Result.TailPoint {}

    /** Makes the summary of a probability. */
    public ReplicationSummary(double[] tailGrid, List<String> observables) {
        this(Quantity.PROBABILITY, tailGrid, observables);
    }

    public ReplicationSummary(Quantity quantity, double[] tailGrid, List<String> observables) {
        this.quantity = quantity;
        this.tailGrid = tailGrid;
        observables.forEach(name -> conditional.put(name, new WeightedMean()));
    }

    public synchronized void add(ReplicationResult result) {
        replications++;
        steps += result.steps();
        calls += result.calls();
        starts += result.starts();
        if (Double.isNaN(extinctionLevel) || result.extinctionLevel() > extinctionLevel) {
            extinctionLevel = result.extinctionLevel();
        }
        // Multiplied by their number, each lineage of a lone replication is an estimate of its own.
        double logLineageCount = Math.log(result.lineages().size());
        result.lineages().forEach(lineage -> addLineage(lineage, logLineageCount));
        if (result.lineages().size() > 1 && result.relativeVariance() >= 0) {
            loneWithVariance = result;
        }
        result.ratio().map(quantity::ofProbability).ifPresent(ratios::add);
        result.logRouteWeights().forEach(routes::add);
        levels.add(result.stages());
        diagnostics.add(result);
        failedPaths = failedPaths.plus(result.failedPaths());
        rareDeviation = Math.max(rareDeviation, result.rareDeviation());
        if (!result.predictions().isEmpty()) {
            result.predictions().stream()
                    .limit(Prediction.MAX_KEPT - predictions.size())
                    .forEach(predictions::add);
        }
    }

    private void addLineage(ReplicationResult.LineageWeights lineage, double logLineageCount) {
        probability.add(lineage.logWeight() + logLineageCount);
        for (int point = 0; point < lineage.logTail().length; point++) {
            if (tail.size() == point) {
                tail.add(new LogMean());
            }
            tail.get(point).add(lineage.logTail()[point] + logLineageCount);
        }
        int index = 0;
        for (WeightedMean mean : conditional.values()) {
            mean.add(lineage.logWeight(), lineage.means()[index], lineage.variances()[index]);
            index++;
        }
    }

    public synchronized long replications() {
        return replications;
    }

    public synchronized long steps() {
        return steps;
    }

    public synchronized long calls() {
        return calls;
    }

    /** Returns the highest score at which a replication's particles died; NaN if none did. */
    public synchronized double extinctionLevel() {
        return extinctionLevel;
    }

    /** Returns the paths whose costly call failed, with their mean weight in a replication. */
    public synchronized FailedPaths failedPaths() {
        return failedPaths.averagedOver(replications);
    }

    /** Says whether the algorithm has named a rare deviation, so that the error allows for it and for the largest seen. */
    public synchronized boolean hasRareDeviation() {
        return rareDeviation > 0 && !quantity.measure().isLongRun();
    }

    /** Returns the first predictions of a surrogate. */
    public synchronized List<Prediction> predictions() {
        return List.copyOf(predictions);
    }

    /**
     * Returns the mean. Its error is the one that a lone replication reported, or else comes from the spread. It allows
     * for one rare deviation of the size that the algorithm has named, or of the largest seen if that is more.
     */
    public synchronized Estimate estimate() {
        if (quantity.measure().isLongRun()) {
            Estimate ratio = ratios.estimate(Math.max(starts, replications));
            return rareDeviation == 0
                    ? ratio
                    : ratio.withFurtherError(rareDeviation / replications, replications - 1.0);
        }
        Estimate seen = loneWithVariance == null || probability.effectiveCount() == 0
                ? Estimate.of(probability, starts)
                : new Estimate(
                        probability.log(),
                        Math.sqrt(loneWithVariance.relativeVariance()),
                        loneWithVariance.degreesOfFreedom(),
                        starts);
        if (rareDeviation == 0) {
            return seen;
        }
        double further = Math.max(rareDeviation / replications, probability.largestExcess() / probability.count());
        return seen.withFurtherError(further, probability.count() - 1.0);
    }

    /**
     * Returns the standard deviation of the mean's logarithm that the replications' own variances imply; 0 if they
     * report none. It takes each replication and their mean to be lognormal, as Fenton and Wilkinson do.
     */
    synchronized double impliedLogDeviation() {
        return Math.sqrt(Math.log1p(Math.expm1(diagnostics.meanReportedVariance()) / Math.max(1, replications)));
    }

    /** Returns the estimate of each lineage of a replication that has been added, as natural logarithms. */
    synchronized List<Double> logValuesOf(ReplicationResult result) {
        double logLineageCount = Math.log(result.lineages().size());
        return result.ratio()
                .map(quantity::ofProbability)
                .map(ratio -> List.of(ratio.logNumerator() - ratio.logDenominator()))
                .orElseGet(() -> result.lineages().stream()
                        .map(lineage -> lineage.logWeight() + logLineageCount)
                        .toList());
    }

    /** Returns the warnings that come from the algorithm itself. */
    public synchronized List<String> algorithmWarnings() {
        return diagnostics.algorithmWarnings(replications);
    }

    /** Returns every warning, the algorithm's included. */
    public synchronized List<String> warnings() {
        List<String> warnings = diagnostics.warnings(estimate(), replications);
        if (hasFewLineages() && !conditional.isEmpty()) {
            warnings.add("The conditional means rest on a few lineages, so their intervals may be too narrow. Use more"
                    + " replications.");
        }
        return warnings;
    }

    /** Returns what the routes that the algorithm describes say of the event, given the weights counted for them. */
    public synchronized RouteAnalysis analyse(List<Route> described) {
        return RouteAnalysis.of(described, routes.shares());
    }

    public synchronized List<Result.Level> levels(double confidence) {
        return levels.levels(confidence, estimate().relativeError());
    }

    /**
     * Returns the tail curve, as far as any path got; empty unless every replication gave one. Points that the run
     * cannot support are widened or left out, as {@link TailSupport} explains.
     */
    public synchronized List<Result.TailPoint> tail(double confidence) {
        List<Estimate> sampled = sampledTail();
        TailSupport support = new TailSupport(sampled, estimate());
        List<Result.TailPoint> points = new ArrayList<>();
        for (int point = 0; point < sampled.size(); point++) {
            if (!support.isLeftOut(point)) {
                Estimate estimate = support.estimate(point);
                points.add(new EstimatedTailPoint(
                        tailGrid[point], estimate.log10Interval(confidence), estimate.relativeError()));
            }
        }
        return points;
    }

    /** Says whether {@link #tail} widens or leaves out any point. */
    public synchronized boolean isTailWidened() {
        return new TailSupport(sampledTail(), estimate()).widensAnyPoint();
    }

    /** Returns the first severity whose estimate is at or below this probability, however poorly that is known. */
    public synchronized Optional<Double> firstSeverityBelow(double log10Probability) {
        List<Estimate> sampled = sampledTail();
        return firstPointBelow(sampled, log10Probability * Math.log(10)).map(point -> tailGrid[point]);
    }

    /** Returns how well the conditional means are known, and the quantile at this probability if there is one. */
    public synchronized AnswerErrors answerErrors(Optional<Double> quantileProbability) {
        double conditionalError = conditional.values().stream()
                .mapToDouble(mean -> mean.standardError() / Math.max(Math.abs(mean.mean()), mean.standardDeviation()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        List<Estimate> sampled = quantileProbability.isPresent() ? sampledTail() : List.of();
        int above = quantileProbability
                .flatMap(asked -> firstPointBelow(sampled, Math.log(asked)))
                .orElse(0);
        if (above == 0) {
            return new AnswerErrors(0, false, conditionalError);
        }
        // The quantile is read between this point and the one before.
        TailSupport support = new TailSupport(sampled, estimate());
        double error = Math.max(
                support.estimate(above - 1).relativeError(),
                support.estimate(above).relativeError());
        return new AnswerErrors(error, support.isWidened(above - 1) || support.isWidened(above), conditionalError);
    }

    /** Returns the mean of each observable at the event; empty if the event was never reached. */
    public synchronized Map<String, Interval> conditional(double confidence) {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        conditional.forEach((name, mean) -> {
            if (mean.effectiveCount() > 0) {
                double halfWidth = conditionalHalfWidth(mean, confidence);
                intervals.put(name, new Interval(mean.mean(), mean.mean() - halfWidth, mean.mean() + halfWidth));
            }
        });
        return intervals;
    }

    /** Returns the points of the tail curve, each with the error that its own sample shows. */
    private List<Estimate> sampledTail() {
        List<Estimate> points = new ArrayList<>();
        for (LogMean mean : tail) {
            if (mean.count() < probability.count() || mean.effectiveCount() == 0) {
                break;
            }
            points.add(points.size() == tailGrid.length - 1 ? estimate() : tailEstimate(mean));
        }
        return points;
    }

    private static Optional<Integer> firstPointBelow(List<Estimate> points, double logProbability) {
        return IntStream.range(0, points.size())
                .filter(point -> points.get(point).log() <= logProbability)
                .boxed()
                .findFirst();
    }

    /** Where too few lineages reach a point for their spread to give its error, it takes that of the event. */
    private Estimate tailEstimate(LogMean mean) {
        if (hasFewLineages() && mean.effectiveCount() < MIN_EFFECTIVE_LINEAGES) {
            Estimate event = estimate();
            return new Estimate(mean.log(), event.relativeError(), event.degreesOfFreedom(), starts);
        }
        return Estimate.of(mean, starts);
    }

    private double conditionalHalfWidth(WeightedMean mean, double confidence) {
        if (!hasFewLineages()) {
            return mean.halfWidth(confidence);
        }
        // A relative variance v means that about 1/v independent paths reached the event.
        Estimate event = estimate();
        return Estimate.criticalValue(confidence, event.degreesOfFreedom())
                * mean.standardDeviation()
                * event.relativeError();
    }

    private boolean hasFewLineages() {
        return loneWithVariance != null && probability.effectiveCount() < MIN_EFFECTIVE_LINEAGES;
    }
}
