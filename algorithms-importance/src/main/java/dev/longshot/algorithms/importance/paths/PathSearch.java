package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.paths.RouteCandidates.Candidate;
import dev.longshot.algorithms.importance.steering.Approach;
import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the likeliest path of each route. It tries ever later hitting times, carrying each route over to the next, and
 * the times at which a branch peaks. Then it follows up the {@link ScoutPaths}, and tries random starts at the likeliest time,
 * until many in a row have found nothing new.
 */
final class PathSearch<S> {
    private static final int FIRST_TIME = 8;
    private static final int GROWTH = 3;
    private static final int FIRST_PAIRS = 4;
    private static final int PEAKS_PER_BRANCH = 8;

    /** Until a route is known, scouts take the event to have about this action, which is that of 1e-12. */
    private static final double GUESSED_ACTION = 25;

    /** Without a horizon, the hitting times end where no route gains this much action. */
    private static final double LEAST_GAIN = 0.2;

    /** With no horizon and no route, they end at this multiple of the longest plain path. */
    private static final int PATIENCE = 100;

    /** The pairs in a row that must find nothing: at least the first number, and the second for each route that is known. */
    private static final int QUIET_PAIRS = 8;

    private static final int QUIET_PAIRS_PER_ROUTE = 3;

    /** A less likely path whose noise has a higher cosine with that of another is a poor copy of it. */
    private static final double COPY_COSINE = 0.7;

    /** The most routes, beside one for each branch of the event. */
    private static final int MAX_ROUTES = 48;

    /**
     * What the search has found.
     *
     * @param lastTime the latest hitting time that was tried
     * @param hasHorizon whether every path ends then
     */
    record Found(List<RoutePath> routes, int lastTime, boolean hasHorizon) {}

    /**
     * The likeliest path of a route.
     *
     * @param length the steps that the route needs to the event
     * @param actions those with which it is known to reach the event, by the hitting time
     */
    record RoutePath(LinearisedPath path, int length, NavigableMap<Integer, Double> actions) {}

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final RandomStarts<S> starts;
    private final int longestPlain;
    private final int maxLength;
    private final RouteCandidates candidates = new RouteCandidates();

    /** The branches whose severity some noise has moved, and that may therefore lead to the event. */
    private final BitSet movedBranches = new BitSet();

    /** The branches to which a path was found, though it may be that of another branch too. */
    private final BitSet reachedBranches = new BitSet();

    private int horizon;

    /** Takes the length of the longest plain path, and the horizon if it is known, or else {@link Approach#NO_END}. */
    PathSearch(Dynamics<S> dynamics, BasePath<S> base, PathOptimiser<S> optimiser, int longestPlain, int horizon) {
        this.dynamics = dynamics;
        this.base = base;
        this.optimiser = optimiser;
        this.starts = new RandomStarts<>(dynamics, optimiser);
        this.longestPlain = longestPlain;
        this.horizon = horizon;
        this.maxLength = dynamics.longestLinearisation();
    }

    Found run() {
        int lastTime = tryLaterTimes();
        int peak = base.peakTime(1, lastTime);
        if (peak < lastTime) {
            tryTime(peak, maxLength);
        }
        for (int branch = 0; branch < dynamics.branches(); branch++) {
            tryPeaks(branch, lastTime);
        }
        // Scouts that never hit grow until any model fails, which says nothing about it.
        Optional<RuntimeException> firstFailure = dynamics.firstFailure();
        sendScouts(lastTime);
        if (candidates.isEmpty()) {
            throw new StalledException(
                    "No path to the event was found. It may be impossible, the severity may not change"
                            + " smoothly with the noise, or the observables may not show the whole state."
                            + firstFailure
                                    .map(failure ->
                                            " On some of the paths that were tried, the model failed: " + failure)
                                    .orElse(""));
        }
        tryRandomStarts(candidates.likeliest().endTime());
        requireEveryBranch();
        return new Found(candidates.thatMayMatter(), lastTime, horizon < Approach.NO_END);
    }

    /** Where no route is known, the event may count only in a window between the times that were tried. */
    private void sendScouts(int lastTime) {
        int length = candidates.isEmpty() ? Math.min(lastTime, maxLength) : candidates.neededLength();
        double action =
                candidates.isEmpty() ? GUESSED_ACTION : candidates.likeliest().action();
        new ScoutPaths<>(dynamics, base, optimiser, lastTime, length)
                .send(action)
                .forEach(this::tryHit);
    }

    /** Returns the last time tried. */
    private int tryLaterTimes() {
        int time = 0;
        boolean gains = true;
        // A long path from the start would have to hover above a stop, so a noisy base is left to the hitting times.
        int leastLastTime = base.isNoisy() ? 0 : Math.min(base.length(), 2 * longestPlain);
        while (time < horizon && (gains || time < leastLastTime || horizon < Approach.NO_END)) {
            int next = Math.min(horizon, Math.max(FIRST_TIME, GROWTH * time));
            if (next - maxLength >= base.length()) {
                break;
            }
            List<Double> before = candidates.leastActions(dynamics.branches());
            List<LinearisedPath> found = tryTime(next, maxLength);
            if (found.isEmpty() && horizon == Approach.NO_END && findsHorizon(time, next)) {
                return horizon;
            }
            if (next == horizon && !found.isEmpty() && found.stream().noneMatch(LinearisedPath::endsAtLastStep)) {
                // The plain paths were merely stopped at the same step.
                horizon = Approach.NO_END;
            }
            time = next;
            gains = candidates.isEmpty() ? time < (long) PATIENCE * longestPlain : hasGained(before);
        }
        return base.isNoisy() ? Math.max(time, base.length()) : time;
    }

    /** At other times the branch may lie behind another in the same direction, and be taken for that one. */
    private void tryPeaks(int branch, int lastTime) {
        base.peakTimes(branch, PEAKS_PER_BRANCH)
                .filter(time -> time <= lastTime)
                .forEach(time -> {
                    int startTime = optimiser.startTime(time, maxLength);
                    starts.pair(startTime, time, branch, RandomStarts.USUAL_NORM).stream()
                            .flatMap(start -> optimiser.solve(start, startTime, branch, List.of()).stream())
                            .forEach(this::addToItsRoute);
                });
    }

    /** Plain paths may all be stopped before the horizon. It then shows as a time at which a path to the event ends. */
    private boolean findsHorizon(int reached, int failed) {
        int end = candidates.stream()
                .map(candidate ->
                        optimiser.carryOver(candidate.latest(), optimiser.startTime(failed, maxLength), failed))
                .filter(Rollout::isStopped)
                .mapToInt(rollout -> optimiser.startTime(failed, maxLength) + rollout.noise().length)
                .max()
                .orElse(0);
        if (end >= Math.max(1, reached) && tryTime(end, maxLength).stream().anyMatch(LinearisedPath::endsAtLastStep)) {
            horizon = end;
        }
        return horizon < Approach.NO_END;
    }

    /** Solves every route for one hitting time, and tries each branch that has none. Returns the paths. */
    private List<LinearisedPath> tryTime(int time, int length) {
        int startTime = optimiser.startTime(time, length);
        List<LinearisedPath> found = carryOverRoutes(startTime, time);
        for (int branch = 0; branch < dynamics.branches(); branch++) {
            int wanted = branch;
            if (found.stream().noneMatch(path -> path.branch() == wanted)) {
                tryPair(startTime, time, branch, found);
            }
        }
        // A stop may end most starts, so there are more of them while no route is known.
        for (int pair = 0; pair == 0 || (pair < FIRST_PAIRS && candidates.isEmpty()); pair++) {
            tryPair(startTime, time, Dynamics.WHOLE_EVENT, found);
        }
        return found;
    }

    private List<LinearisedPath> carryOverRoutes(int startTime, int time) {
        List<LinearisedPath> found = new ArrayList<>();
        for (Candidate candidate : candidates.unmerged()) {
            Optional<LinearisedPath> path = optimiser
                    .resolve(candidate.latest(), startTime, time, found)
                    .or(() -> candidate.best().equals(candidate.latest())
                            ? Optional.empty()
                            : optimiser.resolve(candidate.best(), startTime, time, found));
            if (path.isPresent() && isAmong(path.get(), found)) {
                candidate.merge();
            } else if (path.isPresent()) {
                found.add(path.get());
                candidate.add(path.get());
            }
        }
        candidates.dropMergedAndUnlikely();
        return found;
    }

    /** Follows up a scout. It has come by a new route, or shows how likely a known one is at its own time. */
    private void tryHit(ScoutPaths.Hit hit) {
        int startTime = hit.startTime();
        int time = startTime + hit.noise().length;
        Optional<Linearisation> start = optimiser.linearise(startTime, hit.noise(), Dynamics.WHOLE_EVENT);
        // A severity that rises in steps seems to have a slope at one of them, on which no first route may rest.
        if (start.isEmpty()
                || (candidates.isEmpty() && !optimiser.isNear(start.get().severity()))) {
            return;
        }
        // A path to another branch at another time may look alike, and yet be of no use at this one.
        List<Candidate> ofBranch = candidates
                .relevant()
                .filter(candidate -> candidate.best().branch() == start.get().leadingBranch())
                .toList();
        List<LinearisedPath> known = ofBranch.stream().map(Candidate::best).toList();
        optimiser.solve(start.get(), startTime, Dynamics.WHOLE_EVENT, known).ifPresent(path -> {
            if (known.contains(path)) {
                double action = optimiser.actionToReach(path, optimiser.startTime(time, path.length()), time);
                if (Double.isFinite(action)) {
                    ofBranch.get(known.indexOf(path)).noteAction(time, action);
                }
            } else if (candidates.isRelevant(path)) {
                addToItsRoute(path);
            }
        });
    }

    private void addToItsRoute(LinearisedPath path) {
        candidates.stream()
                .filter(candidate -> candidate.best().branch() == path.branch()
                        && candidate.best().endsLike(path)
                        && optimiser
                                .resolve(candidate.best(), path.startTime(), path.endTime(), List.of(path))
                                .filter(own -> isCopy(path, own))
                                .isPresent())
                .findFirst()
                .ifPresentOrElse(candidate -> candidate.add(path), () -> candidates.addRoute(path));
    }

    /** The search may stop short where the action hardly changes, as it does with the time at which a barrier is crossed. */
    private static boolean isCopy(LinearisedPath path, LinearisedPath original) {
        return original.standsFor(path) || (original.action() <= path.action() && path.cosine(original) > COPY_COSINE);
    }

    private static boolean isAmong(LinearisedPath path, List<LinearisedPath> found) {
        return found.stream().anyMatch(known -> known.standsFor(path));
    }

    private void tryRandomStarts(int time) {
        int startTime = optimiser.startTime(time, candidates.neededLength());
        List<LinearisedPath> found = carryOverRoutes(startTime, time);
        for (int quiet = 0;
                quiet < Math.max(QUIET_PAIRS, QUIET_PAIRS_PER_ROUTE * candidates.routesBeyondBranches()); ) {
            quiet = tryPair(startTime, time, Dynamics.WHOLE_EVENT, found) ? 0 : quiet + 1;
            if (candidates.routesBeyondBranches() > MAX_ROUTES) {
                throw new StalledException("There are more than " + MAX_ROUTES
                        + " routes to the event, too many to find them all. That happens, for example, where the"
                        + " event is the outside of a ball.");
            }
        }
    }

    /** Adds the new routes that a pair of starts leads to, and says whether any of them matters. */
    private boolean tryPair(int startTime, int time, int branch, List<LinearisedPath> found) {
        double norm = candidates.isEmpty()
                ? RandomStarts.USUAL_NORM
                : Math.min(candidates.likeliest().norm(), 2 * RandomStarts.USUAL_NORM);
        boolean isNew = false;
        for (Linearisation start : starts.pair(startTime, time, branch, norm)) {
            if (branch >= 0) {
                movedBranches.set(branch);
            }
            Optional<LinearisedPath> path = optimiser.solve(start, startTime, branch, found);
            if (path.isPresent() && branch >= 0) {
                reachedBranches.set(branch);
            }
            if (path.isPresent() && !isAmong(path.get(), found)) {
                found.add(path.get());
                candidates.addRoute(path.get());
                isNew |= candidates.isRelevant(path.get());
            }
        }
        return isNew;
    }

    /** A branch with no route may be impossible, or the likeliest of all. */
    private void requireEveryBranch() {
        candidates.stream()
                .filter(candidate -> candidate.best().branch() >= 0)
                .forEach(candidate -> movedBranches.clear(candidate.best().branch()));
        movedBranches.andNot(reachedBranches);
        if (!movedBranches.isEmpty()) {
            throw new StalledException(
                    "No path was found to part " + (movedBranches.nextSetBit(0) + 1) + " of the " + dynamics.branches()
                            + " of which any one makes the event. It may be impossible, or hold only for a short time.");
        }
    }

    private boolean hasGained(List<Double> before) {
        List<Double> now = candidates.leastActions(dynamics.branches());
        return IntStream.range(0, now.size()).anyMatch(index -> now.get(index) < before.get(index) - LEAST_GAIN);
    }
}
