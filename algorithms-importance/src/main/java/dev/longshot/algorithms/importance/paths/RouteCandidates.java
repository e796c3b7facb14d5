package dev.longshot.algorithms.importance.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routes that a {@link PathSearch} has met so far, and which of them matter. */
final class RouteCandidates {
    /** A route matters if its action exceeds the least by less than this. */
    static final double RELEVANT_ACTION = 12;

    /** A path may begin late, if that changes its action by less than this. */
    private static final double NEGLECTED_ACTION = 0.02;

    /** A route is as long as any of its paths whose action exceeds its least by less than this. */
    private static final double LONGER_ACTION = 4;

    /** A route's likeliest path, and the one that was found last. */
    static final class Candidate {
        private final NavigableMap<Integer, Double> actions = new TreeMap<>();
        private LinearisedPath best;
        private LinearisedPath latest;
        private int length;
        private boolean hasMerged;

        private Candidate(LinearisedPath first) {
            this.best = first;
            this.latest = first;
            add(first);
        }

        /** Of paths that are about as likely, the later has had the more room. */
        void add(LinearisedPath path) {
            latest = path;
            noteAction(path.endTime(), path.action());
            if (path.action() < best.action() + NEGLECTED_ACTION) {
                best = path;
            }
            int active = path.activeLength(NEGLECTED_ACTION);
            length = path.action() < best.action() + LONGER_ACTION ? Math.max(length, active) : length;
        }

        void noteAction(int time, double action) {
            actions.merge(time, action, Math::min);
        }

        /** Notes that it has run into a likelier route, and need not be carried to further times. */
        void merge() {
            hasMerged = true;
        }

        LinearisedPath best() {
            return best;
        }

        LinearisedPath latest() {
            return latest;
        }
    }

    private final List<Candidate> candidates = new ArrayList<>();

    void addRoute(LinearisedPath path) {
        candidates.add(new Candidate(path));
    }

    boolean isEmpty() {
        return candidates.isEmpty();
    }

    Stream<Candidate> stream() {
        return candidates.stream();
    }

    /** Puts them all in order, the likeliest first, and returns those that have not merged. */
    List<Candidate> unmerged() {
        candidates.sort(Comparator.comparingDouble(candidate -> candidate.best.action()));
        return stream().filter(candidate -> !candidate.hasMerged).toList();
    }

    void dropMergedAndUnlikely() {
        candidates.removeIf(candidate -> candidate.hasMerged && !isRelevant(candidate.best));
    }

    List<PathSearch.RoutePath> thatMayMatter() {
        return stream()
                .filter(candidate -> mayMatter(candidate.best))
                .map(candidate -> new PathSearch.RoutePath(candidate.best, candidate.length, candidate.actions))
                .toList();
    }

    /** An unlikely path may be likely at a time that was not tried. One that ends like a likely path is just a poor copy of it. */
    private boolean mayMatter(LinearisedPath path) {
        return isRelevant(path) || relevant().noneMatch(other -> other.best.endsLike(path));
    }

    boolean isRelevant(LinearisedPath path) {
        return isEmpty() || path.action() < likeliest().action() + RELEVANT_ACTION;
    }

    Stream<Candidate> relevant() {
        return stream().filter(candidate -> isRelevant(candidate.best));
    }

    LinearisedPath likeliest() {
        return stream()
                .map(Candidate::best)
                .min(Comparator.comparingDouble(LinearisedPath::action))
                .orElseThrow();
    }

    /** Counts the routes that matter, less one for each branch that has any. */
    long routesBeyondBranches() {
        List<Integer> branches =
                relevant().map(candidate -> candidate.best.branch()).toList();
        return branches.size()
                - branches.stream().filter(branch -> branch >= 0).distinct().count();
    }

    int neededLength() {
        return relevant().mapToInt(candidate -> candidate.length).max().orElseThrow();
    }

    /** Returns the least action on each branch, the whole event's first. */
    List<Double> leastActions(int branches) {
        return IntStream.range(Dynamics.WHOLE_EVENT, branches)
                .mapToObj(branch -> stream()
                        .filter(candidate -> branch == Dynamics.WHOLE_EVENT || candidate.best.branch() == branch)
                        .mapToDouble(candidate -> candidate.best.action())
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toList();
    }
}
