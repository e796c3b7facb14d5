package dev.longshot.algorithms.importance.paths;

import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides the hitting times of each route into ranges, so that the likeliest path to the end of a range serves all of it
 * when it is moved in time. One range is enough for a linear model that does not change with time.
 */
final class HittingTimes<S> {
    /** A range is divided where the action that its path promises is off by more than this, and more where it is unlikely. */
    private static final double TOLERANCE = 1;

    /** A range is left alone if all its times together are this much less likely than the likeliest one, in logarithms. */
    private static final double NEGLIGIBLE = 4;

    /** Where a model has kinks, two searches for one path can end this far apart in action. */
    private static final double SEARCH_ERROR = 4;

    /** If a path that is moved in time keeps its promise to within this, the model is the same at both times. */
    private static final double UNCHANGED = 0.3;

    /** An action below this multiple of the least may be on the slope of a dip that matters. */
    private static final double NEAR_DIP = 3;

    /** A path with this multiple of the least action lies too far out for its linearisation to say anything of usual states. */
    private static final double ABSURD = 100;

    private static final int TESTS_PER_LENGTH = 8;
    private static final int MIN_TESTS = 4;
    private static final int MAX_TESTS = 128;
    private static final int MAX_RANGES_OF_ROUTE = 200;

    /** A path is too short if its first fifth holds this much action. */
    private static final double ACTION_AT_START = 0.25;

    /** A range of hitting times, and the path that serves it. */
    record Span(int firstTime, int lastTime, LinearisedPath path) {}

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final PathSearch.Found found;
    private final double stopRate;
    private final NavigableSet<Integer> noisePeaks;
    private double leastAction;

    /** Those of the route that is being divided. */
    private int ranges;

    private PathSearch.RoutePath route;
    private final Map<Integer, Double> solvedActions = new HashMap<>();

    HittingTimes(
            Dynamics<S> dynamics,
            BasePath<S> base,
            PathOptimiser<S> optimiser,
            PathSearch.Found found,
            double stopRate) {
        this.dynamics = dynamics;
        this.base = base;
        this.optimiser = optimiser;
        this.found = found;
        this.stopRate = stopRate;
        this.route = found.routes().get(0);
        this.noisePeaks = NoisePeaks.of(dynamics, found.lastTime());
        this.leastAction = found.routes().stream()
                .mapToDouble(each -> actionOf(each.path()))
                .min()
                .orElseThrow();
    }

    /** Returns the ranges of each route that matters, the latest first. */
    List<List<Span>> divide() {
        List<List<Span>> routes = new ArrayList<>();
        for (PathSearch.RoutePath next : found.routes()) {
            route = next;
            LinearisedPath best = route.path();
            List<Span> spans = new ArrayList<>();
            ranges = 0;
            solvedActions.clear();
            if (best.endTime() < found.lastTime()) {
                cover(best.endTime() + 1, found.lastTime(), solve(best, found.lastTime()), best, spans);
            }
            cover(1, best.endTime(), solve(best, best.endTime()).or(() -> Optional.of(best)), best, spans);
            requireNoEarlyTransition(spans);
            requireKnownTimes(spans);
            routes.add(spans);
        }
        return routes.stream()
                .filter(spans -> spans.stream()
                        .anyMatch(span -> actionOf(span.path()) < leastAction + PathSearch.RELEVANT_ACTION))
                .toList();
    }

    /**
     * Adds the spans of a range, which it halves until each part is served.
     *
     * @param own the route's path to the end of the range, if it has one
     * @param nearby another path of the route
     */
    private void cover(int first, int last, Optional<LinearisedPath> own, LinearisedPath nearby, List<Span> spans) {
        LinearisedPath guide = own.orElse(nearby);
        boolean isServing = own.isPresent() || standsIn(guide, last);
        if (first == last || isServed(first, last, isServing, guide)) {
            if (isServing) {
                spans.add(new Span(first, last, guide));
            }
        } else if (++ranges > MAX_RANGES_OF_ROUTE) {
            throw new StalledException("The likeliest path changes too often with the time at which the event comes,"
                    + " as it does under many periods of a forcing.");
        } else {
            int middle = (first + last) >>> 1;
            cover(middle + 1, last, own, guide, spans);
            cover(first, middle, solve(guide, middle), guide, spans);
        }
    }

    /**
     * Says whether a path serves a time for which the search found none, as it may not where the drift jumps. A path that
     * was stopped does not show that the event cannot come then.
     */
    private boolean standsIn(LinearisedPath path, int time) {
        double action = actionToReach(path, time);
        return Double.isNaN(action) || Math.abs(action - promise(path, time)) < SEARCH_ERROR;
    }

    private void requireKnownTimes(List<Span> spans) {
        route.actions().forEach((time, action) -> {
            if (action + stopRate * time < leastAction + NEGLIGIBLE
                    && spans.stream().noneMatch(span -> span.firstTime() <= time && time <= span.lastTime())) {
                throw new StalledException("The event is likely at step " + time + ", but no path was found that serves then.");
            }
        });
    }

    /** Where the event can come at the times just before, an early transition is a path to one of those. */
    private void requireNoEarlyTransition(List<Span> spans) {
        for (int index = 0; index < spans.size(); index++) {
            Span span = spans.get(index);
            int timeBefore = index + 1 < spans.size() ? spans.get(index + 1).lastTime() : 0;
            if (span.firstTime() > timeBefore + 1
                    && actionOf(span.path()) < leastAction + NEGLIGIBLE
                    && EarlyTransition.isPossible(dynamics, base, optimiser, span.path())) {
                throw new StalledException(
                        "The event counts only from a certain time on, and a path can get into a lasting"
                                + " state near it at any time before. Those paths cannot all be steered.");
            }
        }
    }

    /** The times are random within even intervals, so that they cannot keep step with a period. */
    private IntStream testTimes(int first, int last) {
        int times = last - first;
        long wanted = (long) TESTS_PER_LENGTH * times / route.length();
        int count = (int) Math.min(times, Math.max(MIN_TESTS, Math.min(MAX_TESTS, wanted)));
        IntStream spread = IntStream.range(0, count)
                .map(index -> last - 1 - (int) ((index + dynamics.noise().uniform()) * times / count));
        IntStream known = route.actions().subMap(first, last).keySet().stream().mapToInt(time -> time);
        // The noise may take a while to reach the severity.
        IntStream afterPeaks = noisePeaks.subSet(first - route.length(), last).stream()
                .flatMapToInt(peak -> IntStream.iterate(0, lag -> lag < route.length(), lag -> 2 * lag + 1)
                        .map(lag -> peak + lag))
                .filter(time -> time >= first && time < last);
        return Stream.of(IntStream.of(base.peakTime(first, last - 1), last - 1, first), known, afterPeaks, spread)
                .flatMapToInt(some -> some);
    }

    /** What a path's promise lacks at its own time, it lacks at all times, and no division would mend that. */
    private boolean isServed(int first, int last, boolean isServing, LinearisedPath guide) {
        double ownError = isServing ? actionToReach(guide, last) - promise(guide, last) : 0;
        IntToDoubleFunction promised = time -> isServing
                ? promise(guide, time) + (Double.isFinite(ownError) ? ownError : 0)
                : Double.POSITIVE_INFINITY;
        BiPredicate<Integer, Double> agrees = (time, actual) -> {
            double expected = promised.applyAsDouble(time);
            double excess =
                    Math.min(expected, actual) + stopRate * optimiser.startTime(time, guide.length()) - leastAction;
            return Double.isNaN(actual)
                    || excess > NEGLIGIBLE + Math.log(last - first)
                    || Math.abs(expected - actual) < TOLERANCE + Math.max(0, excess) / 2;
        };
        return testTimes(first, last).allMatch(time -> {
            double moved = actionToReach(guide, time);
            double known = Math.min(moved, route.actions().getOrDefault(time, Double.POSITIVE_INFINITY) + SEARCH_ERROR);
            double expected = promised.applyAsDouble(time);
            if (!agrees.test(time, known)) {
                return false;
            } else if (Double.isNaN(moved) || (noisePeaks.isEmpty() && Math.abs(moved - expected) < UNCHANGED)) {
                return true;
            }
            // The model changes with time, and a path that is moved may waste its noise.
            double solved = solvedAction(guide, time);
            if (!agrees.test(time, Math.min(known, solved))) {
                return false;
            } else if (solved > expected - TOLERANCE || solved > NEAR_DIP * leastAction) {
                return true;
            }
            int dip = dipNear(time, first, last, guide);
            return agrees.test(dip, solvedAction(guide, dip));
        });
    }

    /** Returns a time of the range at which the action has a local minimum. It may be sharp, and lie between two tests. */
    private int dipNear(int time, int first, int last, LinearisedPath guide) {
        int best = time;
        for (int stride = Math.max(1, route.length() / TESTS_PER_LENGTH); stride > 0; stride /= 2) {
            best = IntStream.of(best, Math.max(first, best - stride), Math.min(last, best + stride))
                    .boxed()
                    .min(Comparator.comparingDouble(tried -> solvedAction(guide, tried)))
                    .orElseThrow();
        }
        return best;
    }

    private double solvedAction(LinearisedPath guide, int time) {
        return solvedActions.computeIfAbsent(
                time, same -> solve(guide, time).map(LinearisedPath::action).orElse(Double.POSITIVE_INFINITY));
    }

    private double actionToReach(LinearisedPath guide, int time) {
        return optimiser.actionToReach(guide, optimiser.startTime(time, guide.length()), time);
    }

    /** Returns the action that the linearisation of a path gives for another hitting time. */
    private double promise(LinearisedPath guide, int time) {
        int startTime = optimiser.startTime(time, guide.length());
        int index = Math.max(0, guide.length() - (time - startTime));
        return guide.canSteer(index)
                ? Math.pow(Math.max(0, guide.distance(index, dynamics.read(base.at(startTime)))), 2) / 2
                : Double.POSITIVE_INFINITY;
    }

    /** A path whose noise is strong from its first step on is solved again from an earlier time. */
    private Optional<LinearisedPath> solve(LinearisedPath guide, int time) {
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
        path.ifPresent(solved -> leastAction = Math.min(leastAction, actionOf(solved)));
        return path.filter(solved -> solved.action() < ABSURD * Math.max(1, leastAction));
    }

    private boolean lacksRoom(LinearisedPath path) {
        return path.startTime() > 0
                && 2 * path.length() <= dynamics.longestLinearisation()
                && path.activeLength(ACTION_AT_START) > 0.8 * path.length();
    }

    /** A path that begins late must first escape being stopped. */
    private double actionOf(LinearisedPath path) {
        return path.action() + stopRate * path.startTime();
    }
}
