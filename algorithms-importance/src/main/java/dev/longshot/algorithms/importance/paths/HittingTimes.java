package dev.longshot.algorithms.importance.paths;

import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.List;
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

    /** A path that is moved in time need not be solved anew if its action changes, or could be lowered, by less than this share. */
    private static final double UNCHANGED = 0.07;

    /** An action below this multiple of the least may be on the slope of a dip that matters. */
    private static final double NEAR_DIP = 3;

    private static final int TESTS_PER_LENGTH = 8;
    private static final int MIN_TESTS = 4;
    private static final int MAX_TESTS = 128;
    private static final int MAX_RANGES_OF_ROUTE = 200;

    /** A range of hitting times, and the path that serves it. */
    record Span(int firstTime, int lastTime, LinearisedPath path) {}

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final PathSearch.Found found;
    private final double stopRate;
    private final NavigableSet<Integer> noisePeaks;

    /** Those of the route that is being divided. */
    private int ranges;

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
        this.noisePeaks = NoisePeaks.of(dynamics, found.lastTime());
    }

    /** Returns the ranges of each route that matters, the latest first. */
    List<List<Span>> divide() {
        double leastAction = found.routes().stream()
                .mapToDouble(route -> route.path().actionWithStops(stopRate))
                .min()
                .orElseThrow();
        List<List<Span>> routes = new ArrayList<>();
        for (PathSearch.RoutePath route : found.routes()) {
            RouteSolver<S> solver = new RouteSolver<>(dynamics, base, optimiser, route, stopRate, leastAction);
            routes.add(divide(solver));
            leastAction = solver.leastAction();
        }
        double relevant = leastAction + RouteCandidates.RELEVANT_ACTION;
        return routes.stream()
                .filter(spans -> spans.stream().anyMatch(span -> span.path().actionWithStops(stopRate) < relevant))
                .toList();
    }

    private List<Span> divide(RouteSolver<S> solver) {
        LinearisedPath best = solver.route().path();
        List<Span> spans = new ArrayList<>();
        ranges = 0;
        if (best.endTime() < found.lastTime()) {
            cover(solver, best.endTime() + 1, found.lastTime(), solver.solve(best, found.lastTime()), best, spans);
        }
        cover(solver, 1, best.endTime(), solver.solve(best, best.endTime()).or(() -> Optional.of(best)), best, spans);
        requireNoEarlyTransition(spans, solver.leastAction());
        requireKnownTimes(spans, solver.route(), solver.leastAction());
        return spans;
    }

    /**
     * Adds the spans of a range, which it halves until each part is served.
     *
     * @param own the route's path to the end of the range, if it has one
     * @param nearby another path of the route
     */
    private void cover(
            RouteSolver<S> solver,
            int first,
            int last,
            Optional<LinearisedPath> own,
            LinearisedPath nearby,
            List<Span> spans) {
        LinearisedPath guide = own.orElse(nearby);
        boolean isServing = own.isPresent() || standsIn(solver, guide, last);
        if (first == last || isServed(solver, first, last, isServing, guide)) {
            if (isServing) {
                spans.add(new Span(first, last, guide));
            }
        } else if (++ranges > MAX_RANGES_OF_ROUTE) {
            throw new StalledException("The likeliest path changes too often with the time at which the event comes,"
                    + " as it does under many periods of a forcing.");
        } else {
            int middle = (first + last) >>> 1;
            cover(solver, middle + 1, last, own, guide, spans);
            cover(solver, first, middle, solver.solve(guide, middle), guide, spans);
        }
    }

    /**
     * Says whether a path serves a time for which the search found none, as it may not where the drift jumps. A path that
     * was stopped does not show that the event cannot come then.
     */
    private boolean standsIn(RouteSolver<S> solver, LinearisedPath path, int time) {
        double action = solver.actionToReach(path, time);
        return Double.isNaN(action) || Math.abs(action - solver.promise(path, time)) < SEARCH_ERROR;
    }

    private void requireKnownTimes(List<Span> spans, PathSearch.RoutePath route, double leastAction) {
        route.actions().forEach((time, action) -> {
            if (action + stopRate * time < leastAction + NEGLIGIBLE
                    && spans.stream().noneMatch(span -> span.firstTime() <= time && time <= span.lastTime())) {
                throw new StalledException(
                        "The event is likely at step " + time + ", but no path was found that serves then.");
            }
        });
    }

    /** Where the event can come at the times just before, an early transition is a path to one of those. */
    private void requireNoEarlyTransition(List<Span> spans, double leastAction) {
        for (int index = 0; index < spans.size(); index++) {
            Span span = spans.get(index);
            int timeBefore = index + 1 < spans.size() ? spans.get(index + 1).lastTime() : 0;
            if (span.firstTime() > timeBefore + 1
                    && span.path().actionWithStops(stopRate) < leastAction + NEGLIGIBLE
                    && EarlyTransition.isPossible(dynamics, base, optimiser, span.path())) {
                throw new StalledException(
                        "The event counts only from a certain time on, and a path can get into a lasting"
                                + " state near it at any time before. Those paths cannot all be steered.");
            }
        }
    }

    /** The times are random within even intervals, so that they cannot keep step with a period. */
    private IntStream testTimes(PathSearch.RoutePath route, int first, int last) {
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
        IntStream branchPeaks =
                base.peakTimes(route.path().branch(), MAX_TESTS).filter(time -> time >= first && time < last);
        IntStream peakAndEnds = IntStream.of(base.peakTime(first, last - 1), last - 1, first);
        return Stream.of(peakAndEnds, known, branchPeaks, afterPeaks, spread).flatMapToInt(some -> some);
    }

    /** What a path's promise lacks at its own time, it lacks at all times, and no division would mend that. */
    private boolean isServed(RouteSolver<S> solver, int first, int last, boolean isServing, LinearisedPath guide) {
        PathSearch.RoutePath route = solver.route();
        double ownError = isServing ? solver.actionToReach(guide, last) - solver.promise(guide, last) : 0;
        IntToDoubleFunction promised = time -> isServing
                ? solver.promise(guide, time) + (Double.isFinite(ownError) ? ownError : 0)
                : Double.POSITIVE_INFINITY;
        BiPredicate<Integer, Double> agrees = (time, actual) -> {
            double expected = promised.applyAsDouble(time);
            double excess = Math.min(expected, actual)
                    + stopRate * optimiser.startTime(time, guide.length())
                    - solver.leastAction();
            return Double.isNaN(actual)
                    || excess > NEGLIGIBLE + Math.log(last - first)
                    || Math.abs(expected - actual) < TOLERANCE + Math.max(0, excess) / 2;
        };
        return testTimes(route, first, last).allMatch(time -> {
            double moved = solver.actionToReach(guide, time);
            double known = Math.min(moved, route.actions().getOrDefault(time, Double.POSITIVE_INFINITY) + SEARCH_ERROR);
            double expected = promised.applyAsDouble(time);
            if (!agrees.test(time, known)) {
                return false;
            } else if (Double.isNaN(moved) || (noisePeaks.isEmpty() && Math.abs(moved / expected - 1) < UNCHANGED)) {
                return true;
            }
            double linear = solver.linearAction(guide, time);
            if (linear > (1 - UNCHANGED) * moved && agrees.test(time, Math.min(known, linear))) {
                return true;
            }
            // The model changes with time, and a path that is moved may waste its noise.
            double solved = solver.solvedAction(guide, time);
            if (!agrees.test(time, Math.min(known, solved))) {
                return false;
            } else if (solved > expected - TOLERANCE || solved > NEAR_DIP * solver.leastAction()) {
                return true;
            }
            int dip = solver.dipNear(time, Math.max(1, route.length() / TESTS_PER_LENGTH), first, last, guide);
            return agrees.test(dip, solver.solvedAction(guide, dip));
        });
    }
}
