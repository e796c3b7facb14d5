package dev.longshot.algorithms.importance.paths;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the path and the action of one route at any hitting time, from a guide: its path to another time. */
final class RouteSolver<S> {
    /** A path with this multiple of the least action lies too far out for its linearisation to say anything of usual states. */
    private static final double ABSURD = 100;

    /** A path is too short if its first fifth holds this much action. */
    private static final double ACTION_AT_START = 0.25;

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final PathSearch.RoutePath route;
    private final double stopRate;
    private final Map<Integer, Double> solvedActions = new HashMap<>();
    private double leastAction;

    /** Takes the least action that is known of any route. */
    RouteSolver(
            Dynamics<S> dynamics,
            BasePath<S> base,
            PathOptimiser<S> optimiser,
            PathSearch.RoutePath route,
            double stopRate,
            double leastAction) {
        this.dynamics = dynamics;
        this.base = base;
        this.optimiser = optimiser;
        this.route = route;
        this.stopRate = stopRate;
        this.leastAction = leastAction;
    }

    PathSearch.RoutePath route() {
        return route;
    }

    /** Returns the least action so far, of this route or another. */
    double leastAction() {
        return leastAction;
    }

    /** Returns a time of the range at which the action has a local minimum. It may be sharp, and lie between two tests. */
    int dipNear(int time, int firstStride, int first, int last, LinearisedPath guide) {
        int best = time;
        for (int stride = firstStride; stride > 0; stride /= 2) {
            best = IntStream.of(best, Math.max(first, best - stride), Math.min(last, best + stride))
                    .boxed()
                    .min(Comparator.comparingDouble(tried -> solvedAction(guide, tried)))
                    .orElseThrow();
        }
        return best;
    }

    double solvedAction(LinearisedPath guide, int time) {
        return solvedActions.computeIfAbsent(
                time, same -> solve(guide, time).map(LinearisedPath::action).orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the least action by one linearisation of a path that is moved to another time; NaN if there is none. */
    double linearAction(LinearisedPath guide, int time) {
        return optimiser
                .linearisedAlong(guide, optimiser.startTime(time, guide.length()), time)
                .filter(path -> path.canSteer(0))
                .map(path -> Math.pow(Math.max(0, path.distance(0, path.readings(0))), 2) / 2)
                .orElse(Double.NaN);
    }

    /** Returns the action with which the control of a path reaches the event at another time. */
    double actionToReach(LinearisedPath guide, int time) {
        return optimiser.actionToReach(guide, optimiser.startTime(time, guide.length()), time);
    }

    /** Returns the action that the linearisation of a path gives for another hitting time. */
    double promise(LinearisedPath guide, int time) {
        int startTime = optimiser.startTime(time, guide.length());
        int index = Math.max(0, guide.length() - (time - startTime));
        return guide.canSteer(index)
                ? Math.pow(Math.max(0, guide.distance(index, dynamics.read(base.at(startTime)))), 2) / 2
                : Double.POSITIVE_INFINITY;
    }

    /** A path whose noise is strong from its first step on is solved again from an earlier time. */
    Optional<LinearisedPath> solve(LinearisedPath guide, int time) {
        int startTime = optimiser.startTime(time, route.length());
        Optional<LinearisedPath> path = guide.startTime() == startTime && guide.endTime() == time
                ? Optional.of(guide)
                : optimiser.resolve(guide, startTime, time, List.of());
        if (path.isEmpty() && !guide.equals(route.path())) {
            path = optimiser.resolve(route.path(), startTime, time, List.of());
        }
        while (path.isPresent() && lacksRoom(path.get())) {
            LinearisedPath shorter = path.get();
            Optional<LinearisedPath> longer = optimiser
                    .resolve(shorter, optimiser.startTime(time, 2 * shorter.length()), time, List.of())
                    .filter(solved -> solved.action() < shorter.action() - ACTION_AT_START);
            if (longer.isEmpty()) {
                break;
            }
            path = longer;
        }
        path.ifPresent(solved -> leastAction = Math.min(leastAction, solved.actionWithStops(stopRate)));
        return path.filter(solved -> solved.action() < ABSURD * Math.max(1, leastAction));
    }

    private boolean lacksRoom(LinearisedPath path) {
        return path.startTime() > 0
                && 2 * path.length() <= dynamics.longestLinearisation()
                && path.activeLength(ACTION_AT_START) > 0.8 * path.length();
    }
}
