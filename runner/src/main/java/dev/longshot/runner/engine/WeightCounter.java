package dev.longshot.runner.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ObjDoubleConsumer;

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
        }
    }

    void countPath(PathParticle<S> path, double logWeight) {
        if (path.hasReachedEvent()) {
            countEvent(path, logWeight);
        }
        lineages.get(path.lineage).addFinished(path.pointsReachedWith(spec.tailGrid(), path.deferredPeak), logWeight);
    }

    void countProgress(PathParticle<S> path, double logWeight) {
        int pointsReached = path.pointsReachedWith(spec.tailGrid(), path.deferredPeak);
        if (path.pointsCounted < pointsReached) {
            if (path.hasReachedEvent()) {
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

    void merge(WeightCounter<S> other) {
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

    private void countEvent(PathParticle<S> path, double logWeight) {
        for (int i = 0; i < observed.length; i++) {
            observed[i] = spec.process().observe(path.state, spec.conditionalIndices()[i]);
        }
        lineages.get(path.lineage).addHit(logWeight, observed);
        hitListener.accept(path.state, logWeight);
    }
}
