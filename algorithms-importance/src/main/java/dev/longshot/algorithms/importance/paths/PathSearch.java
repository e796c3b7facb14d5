package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.steering.Approach;
import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the likeliest path of each route. It tries ever later hitting times, carrying each route over to the next. Then it
 * follows up the {@link ScoutPaths}, and tries random starts at the likeliest time, until many in a row have found nothing new.
 */
final class PathSearch<S> {
    /** A route matters if its action exceeds the least by less than this. */
    static final double RELEVANT_ACTION = 12;

    private static final int FIRST_TIME = 8;
    private static final int GROWTH = 3;
    private static final int FIRST_PAIRS = 4;

    /** Without a horizon, the hitting times end where no route gains this much action. */
    private static final double LEAST_GAIN = 0.2;

    /** With no horizon and no route, they end at this multiple of the longest plain path. */
    private static final int PATIENCE = 100;

    /** A path may begin late, if that changes its action by less than this. */
    private static final double NEGLECTED_ACTION = 0.02;

    /** A route is as long as any of its paths whose action exceeds its least by less than this. */
    private static final double LONGER_ACTION = 4;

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

    /** A route's likeliest path, and the one that was found last. */
    private static final class Candidate {
        private final NavigableMap<Integer, Double> actions = new TreeMap<>();
        private LinearisedPath best;
        private LinearisedPath latest;
        private int length;
        private boolean hasMerged;

        Candidate(LinearisedPath first) {
            this.best = first;
            this.latest = first;
            add(first);
        }

        /** Of paths that are about as likely, the later has had the more room. */
        void add(LinearisedPath path) {
            latest = path;
            actions.merge(path.endTime(), path.action(), Math::min);
            if (path.action() < best.action() + NEGLECTED_ACTION) {
                best = path;
            }
            int active = path.activeLength(NEGLECTED_ACTION);
            length = path.action() < best.action() + LONGER_ACTION ? Math.max(length, active) : length;
        }
    }

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final RandomStarts<S> starts;
    private final int longestPlain;
    private final int maxLength;
    private final List<Candidate> candidates = new ArrayList<>();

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
        if (candidates.isEmpty()) {
            throw new StalledException(
                    "No path to the event was found. It may be impossible, the severity may not change"
                            + " smoothly with the noise, or the observables may not show the whole state."
                            + dynamics.firstFailure()
                                    .map(failure ->
                                            " On some of the paths that were tried, the model failed: " + failure)
                                    .orElse(""));
        }
        new ScoutPaths<>(dynamics, base, optimiser, lastTime, neededLength())
                .send(likeliest().action())
                .forEach(this::tryHit);
        tryRandomStarts(likeliest().endTime());
        requireEveryBranch();
        return new Found(
                candidates.stream()
                        .filter(candidate -> mayMatter(candidate.best))
                        .map(candidate -> new RoutePath(candidate.best, candidate.length, candidate.actions))
                        .toList(),
                lastTime,
                horizon < Approach.NO_END);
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
            List<Double> before = actions();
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

    /** Plain paths may all be stopped before the horizon. It then shows as a time at which a path to the event ends. */
    private boolean findsHorizon(int reached, int failed) {
        int end = candidates.stream()
                .map(candidate -> optimiser.carryOver(candidate.latest, optimiser.startTime(failed, maxLength), failed))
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
        candidates.sort(Comparator.comparingDouble(candidate -> candidate.best.action()));
        for (Candidate candidate : candidates) {
            Optional<LinearisedPath> path = candidate.hasMerged
                    ? Optional.empty()
                    : optimiser
                            .resolve(candidate.latest, startTime, time, found)
                            .or(() -> candidate.best.equals(candidate.latest)
                                    ? Optional.empty()
                                    : optimiser.resolve(candidate.best, startTime, time, found));
            if (path.isPresent() && isAmong(path.get(), found)) {
                candidate.hasMerged = true;
            } else if (path.isPresent()) {
                found.add(path.get());
                candidate.add(path.get());
            }
        }
        candidates.removeIf(candidate -> candidate.hasMerged && !isRelevant(candidate.best));
        return found;
    }

    /** Follows up a scout. It has come by a new route, or shows how likely a known one is at its own time. */
    private void tryHit(ScoutPaths.Hit hit) {
        int startTime = hit.startTime();
        int time = startTime + hit.noise().length;
        List<LinearisedPath> known =
                candidates.stream().map(candidate -> candidate.best).toList();
        Optional<LinearisedPath> solved = optimiser
                .linearise(startTime, hit.noise(), Dynamics.WHOLE_EVENT)
                .flatMap(start -> optimiser.solve(start, startTime, Dynamics.WHOLE_EVENT, known));
        if (solved.isEmpty()) {
            return;
        }
        LinearisedPath path = solved.get();
        if (known.contains(path)) {
            double action = optimiser.actionToReach(path, optimiser.startTime(time, path.length()), time);
            if (Double.isFinite(action)) {
                candidates.get(known.indexOf(path)).actions.merge(time, action, Math::min);
            }
        } else if (isRelevant(path)) {
            Optional<Candidate> route = candidates.stream()
                    .filter(candidate -> candidate.best.endsLike(path)
                            && !candidate.best.hides(path)
                            && optimiser
                                    .resolve(candidate.best, startTime, time, List.of(path))
                                    .filter(own -> isCopy(path, own))
                                    .isPresent())
                    .findFirst();
            route.ifPresentOrElse(candidate -> candidate.add(path), () -> candidates.add(new Candidate(path)));
        }
    }

    /** The search may stop short where the action hardly changes, as it does with the time at which a barrier is crossed. */
    private static boolean isCopy(LinearisedPath path, LinearisedPath original) {
        return original.standsFor(path) || (original.action() <= path.action() && path.cosine(original) > COPY_COSINE);
    }

    private static boolean isAmong(LinearisedPath path, List<LinearisedPath> found) {
        return found.stream().anyMatch(known -> known.standsFor(path));
    }

    private void tryRandomStarts(int time) {
        int startTime = optimiser.startTime(time, neededLength());
        List<LinearisedPath> found = carryOverRoutes(startTime, time);
        for (int quiet = 0; quiet < Math.max(QUIET_PAIRS, QUIET_PAIRS_PER_ROUTE * routesBeyondBranches()); ) {
            quiet = tryPair(startTime, time, Dynamics.WHOLE_EVENT, found) ? 0 : quiet + 1;
            if (routesBeyondBranches() > MAX_ROUTES) {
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
                : Math.min(likeliest().norm(), 2 * RandomStarts.USUAL_NORM);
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
                candidates.add(new Candidate(path.get()));
                isNew |= isRelevant(path.get());
            }
        }
        return isNew;
    }

    /** A branch with no route may be impossible, or the likeliest of all. */
    private void requireEveryBranch() {
        candidates.stream()
                .filter(candidate -> candidate.best.branch() >= 0)
                .forEach(candidate -> movedBranches.clear(candidate.best.branch()));
        movedBranches.andNot(reachedBranches);
        if (!movedBranches.isEmpty()) {
            throw new StalledException(
                    "No path was found to part " + (movedBranches.nextSetBit(0) + 1) + " of the " + dynamics.branches()
                            + " of which any one makes the event. It may be impossible, or hold only for a short time.");
        }
    }

    private long routesBeyondBranches() {
        List<Integer> branches = candidates.stream()
                .map(candidate -> candidate.best)
                .filter(this::isRelevant)
                .map(LinearisedPath::branch)
                .toList();
        return branches.size()
                - branches.stream().filter(branch -> branch >= 0).distinct().count();
    }

    private int neededLength() {
        return candidates.stream()
                .filter(candidate -> isRelevant(candidate.best))
                .mapToInt(candidate -> candidate.length)
                .max()
                .orElseThrow();
    }

    /** Returns the least action on each branch, the whole event's first. */
    private List<Double> actions() {
        return IntStream.range(Dynamics.WHOLE_EVENT, dynamics.branches())
                .mapToObj(branch -> candidates.stream()
                        .filter(candidate -> branch == Dynamics.WHOLE_EVENT || candidate.best.branch() == branch)
                        .mapToDouble(candidate -> candidate.best.action())
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toList();
    }

    private boolean hasGained(List<Double> before) {
        List<Double> now = actions();
        return IntStream.range(0, now.size()).anyMatch(index -> now.get(index) < before.get(index) - LEAST_GAIN);
    }

    /** An unlikely path may be likely at a time that was not tried. One that ends like a likely path is just a poor copy of it. */
    private boolean mayMatter(LinearisedPath path) {
        return isRelevant(path)
                || candidates.stream().noneMatch(other -> isRelevant(other.best) && other.best.endsLike(path));
    }

    private boolean isRelevant(LinearisedPath path) {
        return path.action() < likeliest().action() + RELEVANT_ACTION;
    }

    private LinearisedPath likeliest() {
        return candidates.stream()
                .map(candidate -> candidate.best)
                .min(Comparator.comparingDouble(LinearisedPath::action))
                .orElseThrow();
    }
}
