package dev.longshot.runner.engine;

import dev.longshot.api.StochasticProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * The weights that one simulator has counted, kept apart by lineage. {@link dev.longshot.api.Simulator} says what the
 * three ways of counting mean.
 */
final class WeightCounter<S> {
    private final SimulationSpec<S> spec;
    private final int firstLineage;
    private final ObjDoubleConsumer<S> hitListener;
    private final List<LineageCounter> lineages = new ArrayList<>();
    private final double[] observed;
    private final RouteWeights routes = new RouteWeights();
    private final List<Prediction> predictions = new ArrayList<>();
    private FailedPaths failedPaths = FailedPaths.NONE;
    private boolean hasTail = true;

    WeightCounter(SimulationSpec<S> spec, int lineageCount, int firstLineage, ObjDoubleConsumer<S> hitListener) {
        this.spec = spec;
        this.firstLineage = firstLineage;
        this.hitListener = hitListener;
        this.observed = new double[spec.conditionalIndices().length];
        for (int i = 0; i < lineageCount; i++) {
            lineages.add(new LineageCounter(spec.tailGrid().length, observed.length));
        }
    }

    /** Deals a simulator's starts among the lineages in turn. The mask works as their number is a power of two. */
    int lineageOfStart(long start) {
        return (int) (firstLineage + start) & (lineages.size() - 1);
    }

    void countHit(PathParticle<S> path, double logWeight) {
        hasTail = false;
        if (path.hasReachedEvent()) {
            countPath(path, logWeight);
        } else {
            countIfFailed(path, logWeight);
        }
    }

    void countPath(PathParticle<S> path, double logWeight) {
        countIfFailed(path, logWeight);
        if (path.hasReachedEvent()) {
            countEvent(path, logWeight);
        }
        lineages.get(path.lineage).addFinished(path.pointsReachedWith(spec.tailGrid(), path.deferredPeak), logWeight);
    }

    void countProgress(PathParticle<S> path, double logWeight) {
        int pointsReached = path.pointsReachedWith(spec.tailGrid(), path.deferredPeak);
        if (path.pointsCounted < pointsReached) {
            if (path.hasReachedEvent()) {
                countIfFailed(path, logWeight);
                countEvent(path, logWeight);
            }
            lineages.get(path.lineage).addProgress(path.pointsCounted, pointsReached, logWeight);
            path.pointsCounted = pointsReached;
        }
    }

    void countRoute(int route, double logWeight) {
        routes.add(route, logWeight);
    }

    /** Returns the logarithm of the weight counted for each route that has any. */
    SortedMap<Integer, Double> logRouteWeights() {
        return routes.logWeights();
    }

    FailedPaths failedPaths() {
        return failedPaths;
    }

    void addPrediction(S state, double expected) {
        StochasticProcess<S> process = spec.process();
        if (predictions.size() < Prediction.MAX_KEPT) {
            List<Double> observables = IntStream.range(
                            0, Math.min(process.observables().size(), Prediction.MAX_OBSERVABLES))
                    .mapToObj(index -> process.observe(state, index))
                    .toList();
            predictions.add(new Prediction(expected, process.severity(state), observables));
        }
    }

    List<Prediction> predictions() {
        return List.copyOf(predictions);
    }

    void merge(WeightCounter<S> other) {
        failedPaths = failedPaths.plus(other.failedPaths);
        other.predictions.stream()
                .limit(Prediction.MAX_KEPT - predictions.size())
                .forEach(predictions::add);
        other.logRouteWeights().forEach(routes::add);
        hasTail &= other.hasTail;
        for (int i = 0; i < lineages.size(); i++) {
            lineages.get(i).merge(other.lineages.get(i));
        }
    }

    /** Returns the sums of each lineage. It may be called only once. */
    List<ReplicationResult.LineageWeights> finish() {
        return lineages.stream().map(lineage -> lineage.finish(hasTail)).toList();
    }

    private void countIfFailed(PathParticle<S> path, double logWeight) {
        if (spec.hasFailed(path.state)) {
            failedPaths = failedPaths.plus(FailedPaths.of(path.hasReachedEvent(), logWeight));
        }
    }

    private void countEvent(PathParticle<S> path, double logWeight) {
        for (int i = 0; i < observed.length; i++) {
            observed[i] = spec.process().observe(path.state, spec.conditionalIndices()[i]);
        }
        lineages.get(path.lineage).addHit(logWeight, observed);
        hitListener.accept(path.state, logWeight);
    }
}
