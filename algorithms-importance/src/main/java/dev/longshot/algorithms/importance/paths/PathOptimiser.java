package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * Finds the least noise that brings a path to the event at one time. It takes the steps of A. M. Hasofer and N. C. Lind,
 * "Exact and invariant second-moment code format", Journal of the Engineering Mechanics Division 100(1), 111-121, 1974.
 * Each is applied in closed loop, since an unstable path would stray from a noise that was fixed beforehand.
 */
final class PathOptimiser<S> {
    private static final int MAX_ITERATIONS = 40;
    private static final int MAX_HALVINGS = 6;
    private static final double LONGEST_STRIDE = 64;
    private static final int MAX_SETBACKS = 3;

    /** A severity is near the aim, or far from it, within these shares of the way from the base path. */
    private static final double NEAR = 0.01;

    private static final double FAR = 0.3;

    /** The search ends when it expects to gain less action than this. */
    private static final double TOLERANCE = 0.02;

    /** A margin that is left counts this many times the noise that it would take. */
    private static final double PENALTY = 1.5;

    /** After a full step has failed, the next adds no more than this to the length of the noise. */
    private static final double CAUTIOUS_STEP = 4;

    /** The aim lies this share of the way below the threshold, since many severities have a kink at the threshold itself. */
    private static final double SHORT_OF_THRESHOLD = 1e-4;

    private static final int TRIES_TO_REACH = 4;

    /** The edge of the event is sought between these multiples of a path's whole margin beyond its aim. */
    private static final double FIRST_BEYOND = 0.125;

    private static final double FURTHEST_BEYOND = 8;

    private static final int MAX_BISECTIONS = 30;

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final double gap;
    private final double aim;

    PathOptimiser(Dynamics<S> dynamics, BasePath<S> base) {
        this.dynamics = dynamics;
        this.base = base;
        double distance = dynamics.threshold() - base.highestSeverity();
        this.gap = Double.isFinite(distance) ? distance : 1;
        this.aim = dynamics.threshold() - SHORT_OF_THRESHOLD * gap;
    }

    /** Returns when a path begins that ends at this time, and is this long if the base path lasts until then. */
    int startTime(int endTime, int length) {
        return endTime - length < base.length() ? Math.max(0, endTime - length) : 0;
    }

    /** Leads a path between two times by the control of another. Where waiting for that path is fatal, it goes slower. */
    Rollout carryOver(LinearisedPath path, int startTime, int endTime) {
        int steps = endTime - startTime;
        S from = base.at(startTime);
        Rollout waiting = Rollout.along(dynamics, path, from, steps, 1, 0);
        if (waiting.isComplete() || steps <= path.length()) {
            return waiting;
        }
        Rollout.Rule slower =
                (step, readings) -> path.control((int) ((long) step * path.length() / steps), readings, 1, 0);
        return Rollout.of(dynamics, from, steps, path.branch(), slower);
    }

    /** Linearises the path of some noise, unless the severity at its end is flat. At a corner on the aim it may seem so. */
    Optional<Linearisation> linearise(int startTime, double[][] noise, int branch) {
        return Linearisation.of(dynamics, base.at(startTime), noise, branch)
                .filter(linear -> Vectors.norm(linear.severitySlope()) > 0 || isOnAim(linear.severity()));
    }

    /** Linearises the path that the control of another makes between two times. */
    Optional<LinearisedPath> linearisedAlong(LinearisedPath path, int startTime, int endTime) {
        return Optional.of(carryOver(path, startTime, endTime))
                .filter(Rollout::isComplete)
                .flatMap(rollout -> linearise(startTime, rollout.noise(), path.branch()))
                .map(linear -> aimedLike(path, linear, startTime));
    }

    private LinearisedPath aimedLike(LinearisedPath path, Linearisation linear, int startTime) {
        TangentPlanes planes = new TangentPlanes(aim, SHORT_OF_THRESHOLD * gap, path.corner());
        planes.add(linear);
        return planes.aimed(linear, startTime, path.branch());
    }

    /**
     * Finds the likeliest path between two times that takes the route of another. Where the model changes with time, a path
     * that is carried over falls short, and the severity there may point to another route. The search then sets out again
     * from inside the event, and from its edge.
     */
    Optional<LinearisedPath> resolve(LinearisedPath path, int startTime, int endTime, List<LinearisedPath> known) {
        Rollout carried = carryOver(path, startTime, endTime);
        if (!carried.isComplete()) {
            return Optional.empty();
        }
        Optional<LinearisedPath> same = knownLike(carried, path.branch(), known);
        Optional<Linearisation> first =
                same.isPresent() ? Optional.empty() : linearise(startTime, carried.noise(), path.branch());
        Optional<LinearisedPath> solved =
                same.or(() -> first.flatMap(linear -> solve(linear, startTime, path.branch(), path.corner(), known)));
        if (solved.or(() -> first.map(linear -> aimedLike(path, linear, startTime)))
                .filter(path::endsLike)
                .isPresent()) {
            return solved;
        }
        S from = base.at(startTime);
        int steps = endTime - startTime;
        Function<Rollout, Optional<LinearisedPath>> onRoute =
                start -> solveFrom(start, path, startTime, known).filter(path::endsLike);
        return Optional.of(reach(path, from, steps, 1))
                .filter(this::isAtEvent)
                .flatMap(onRoute)
                .or(() -> toEdge(path, from, steps).flatMap(onRoute))
                .or(() -> solved);
    }

    private Optional<LinearisedPath> solveFrom(
            Rollout rollout, LinearisedPath guide, int startTime, List<LinearisedPath> known) {
        return knownLike(rollout, guide.branch(), known)
                .or(() -> linearise(startTime, rollout.noise(), guide.branch())
                        .flatMap(first -> solve(first, startTime, guide.branch(), guide.corner(), known)));
    }

    /** Bisects for how far beyond its aim the control of a path must go to end at the edge of the event. It follows no slope. */
    private Optional<Rollout> toEdge(LinearisedPath path, S from, int steps) {
        DoubleFunction<Rollout> going =
                share -> Rollout.along(dynamics, path, from, steps, 1, share * path.norm() * path.deviation(0));
        // A path that stops short by its whole margin gets no push at all.
        double outside = -1;
        double inside = FIRST_BEYOND;
        while (!isAtEvent(going.apply(inside))) {
            outside = inside;
            inside *= 2;
            if (inside > FURTHEST_BEYOND) {
                return Optional.empty();
            }
        }
        for (int bisection = 0; bisection < MAX_BISECTIONS; bisection++) {
            double middle = (outside + inside) / 2;
            Rollout rollout = going.apply(middle);
            if (isAtEvent(rollout)) {
                inside = middle;
            } else if (isNear(rollout.severity())) {
                return Optional.of(rollout);
            } else {
                outside = middle;
            }
        }
        return Optional.of(going.apply(inside));
    }

    /** Improves a path until it is the likeliest of its route. Returns one of the known paths if it comes near that. */
    Optional<LinearisedPath> solve(Linearisation first, int startTime, int wanted, List<LinearisedPath> known) {
        return solve(first, startTime, wanted, List.of(), known);
    }

    private Optional<LinearisedPath> solve(
            Linearisation first,
            int startTime,
            int wanted,
            List<TangentPlanes.Plane> corner,
            List<LinearisedPath> known) {
        S from = base.at(startTime);
        TangentPlanes planes = new TangentPlanes(aim, SHORT_OF_THRESHOLD * gap, corner);
        planes.add(first);
        Linearisation linear = first;
        LinearisedPath path = planes.aimed(linear, startTime, wanted);
        int branch = path.branch();
        int setbacks = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && path.canSteer(0) && !isConverged(path); iteration++) {
            Optional<Rollout> better = improve(path, from);
            Optional<LinearisedPath> same = better.flatMap(rollout -> knownLike(rollout, branch, known));
            if (same.isPresent()) {
                return same;
            }
            // Where no step helps, the end of a full one may show another face of the event.
            Rollout tried =
                    better.isPresent() ? better.get() : Rollout.along(dynamics, path, from, path.length(), 1, 0);
            setbacks += better.isPresent() ? 0 : 1;
            Optional<Linearisation> next = setbacks > MAX_SETBACKS ? Optional.empty() : lineariseStep(tried, path);
            if (next.isEmpty() || (better.isEmpty() && isNear(tried.severity()))) {
                break;
            }
            planes.add(next.get());
            linear = better.isPresent() ? next.get() : linear;
            path = planes.aimed(linear, startTime, branch);
        }
        // A search that has stuck far from an optimum leaves a linearisation that promises the event for little noise.
        boolean isUsable = path.canSteer(0)
                && Math.abs(aim - path.severity()) < Math.max(path.deviation(0), NEAR * gap)
                && path.distance(0, path.readings(0)) > path.norm() / 2;
        return isUsable && (reaches(path, from, 1) || reaches(path, from, 0)) ? Optional.of(path) : Optional.empty();
    }

    /**
     * Returns about the least action with which the control of a path reaches the event between two other times; infinite
     * if it does not, and NaN if the path is stopped. The event may be nearer then than that path's aim, so it also tries to stop short of the aim.
     */
    double actionToReach(LinearisedPath path, int startTime, int endTime) {
        S from = base.at(startTime);
        int steps = endTime - startTime;
        Rollout last = reach(path, from, steps, 1);
        if (!isAtEvent(last)) {
            return last.isStopped() ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        double norm = last.norm();
        double deviation = path.deviation(Math.max(0, path.length() - steps));
        double whole = norm * deviation;
        // The first try saves an action of about 1/2.
        double first = deviation / (2 * norm);
        for (double saved = first; saved > 0 && saved < 2 * whole; saved *= 2) {
            Rollout rollout = Rollout.along(dynamics, path, from, steps, 1, -Math.min(saved, whole));
            boolean reaches = isAtEvent(rollout);
            norm = reaches || (saved > first && rollout.isComplete()) ? Math.min(norm, rollout.norm()) : norm;
            if (!reaches) {
                break;
            }
        }
        return norm * norm / 2;
    }

    /** Returns the noise that a path has taken, with the noise that would close what is left of its margin. */
    double cost(Rollout rollout, double deviation) {
        return rollout.norm() + PENALTY * Math.max(0, aim - rollout.severity()) / deviation;
    }

    private Optional<LinearisedPath> knownLike(Rollout rollout, int branch, List<LinearisedPath> known) {
        return known.stream()
                .filter(path -> path.standsFor(rollout.noise(), branch))
                .findFirst();
    }

    /** Linearises a step from a path. Many severities are flat beyond the threshold, so one that went there is shortened. */
    private Optional<Linearisation> lineariseStep(Rollout tried, LinearisedPath path) {
        Optional<Linearisation> found =
                tried.isComplete() ? linearise(path.startTime(), tried.noise(), path.branch()) : Optional.empty();
        boolean isPast = isAtEvent(tried);
        for (double back = NEAR * gap; found.isEmpty() && isPast && back < gap; back *= 2) {
            Rollout shorter = Rollout.along(dynamics, path, base.at(path.startTime()), path.length(), 1, -back);
            isPast = isAtEvent(shorter);
            found = shorter.isComplete() && !isPast
                    ? linearise(path.startTime(), shorter.noise(), path.branch())
                    : found;
        }
        return found;
    }

    private boolean isAtEvent(Rollout rollout) {
        return rollout.severity() >= dynamics.threshold();
    }

    private boolean isOnAim(double severity) {
        return Math.abs(aim - severity) < SHORT_OF_THRESHOLD * gap / 2;
    }

    boolean isNear(double severity) {
        return Math.abs(aim - severity) < NEAR * gap;
    }

    boolean isFar(double severity) {
        return Math.abs(aim - severity) > FAR * gap;
    }

    private static double merit(double norm, double margin, LinearisedPath linear) {
        return norm + PENALTY * Math.abs(margin) / linear.deviation(0);
    }

    private boolean isConverged(LinearisedPath path) {
        double merit = merit(path.norm(), aim - path.severity(), path);
        double promised = path.distance(0, path.readings(0));
        return (merit * merit - promised * promised) / 2 < TOLERANCE;
    }

    /** Takes the longest step that lowers the merit. A path that is far from the event takes any that gets there. */
    private Optional<Rollout> improve(LinearisedPath path, S from) {
        double margin = aim - path.severity();
        double merit = merit(path.norm(), margin, path);
        double cautious = (CAUTIOUS_STEP + path.norm()) / Math.abs(path.distance(0, path.readings(0)));
        double stride = 1;
        for (int halving = 0; halving <= MAX_HALVINGS; halving++) {
            Rollout rollout = Rollout.along(dynamics, path, from, path.length(), stride, 0);
            boolean arrives = isFar(path.severity()) && isNear(rollout.severity());
            if (arrives || merit(rollout.norm(), aim - rollout.severity(), path) < merit) {
                return Optional.of(halving == 0 && !arrives ? lengthened(rollout, path, from) : rollout);
            }
            stride = Math.min(stride / 2, cautious);
        }
        return Optional.empty();
    }

    /** Full steps only creep where the action hardly changes, as it does with the time at which a barrier is crossed. */
    private Rollout lengthened(Rollout full, LinearisedPath path, S from) {
        Rollout best = full;
        for (double stride = 2; stride <= LONGEST_STRIDE; stride *= 2) {
            Rollout longer = Rollout.along(dynamics, path, from, path.length(), stride, 0);
            if (!(merit(longer.norm(), aim - longer.severity(), path)
                    < merit(best.norm(), aim - best.severity(), path))) {
                break;
            }
            best = longer;
        }
        return best;
    }

    private boolean reaches(LinearisedPath path, S from, double stride) {
        return isAtEvent(reach(path, from, path.length(), stride));
    }

    /** Aims further and further beyond the threshold, until the event truly holds. Returns the last try. */
    private Rollout reach(LinearisedPath path, S from, int steps, double stride) {
        double beyond = 2 * SHORT_OF_THRESHOLD * gap;
        for (int attempt = 1; ; attempt++) {
            Rollout rollout = Rollout.along(dynamics, path, from, steps, stride, beyond);
            double lacking = dynamics.threshold() - rollout.severity();
            if (!(lacking > 0) || attempt == TRIES_TO_REACH) {
                return rollout;
            }
            // The severity may be that of another route, which lacks less.
            beyond += (0.1 + attempt * attempt) * Math.max(lacking, path.margin(path.length(), rollout.readings()));
        }
    }
}
