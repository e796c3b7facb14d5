package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.Sphere;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Decides which design points become routes of the mixture, and remembers the regions of all that were found. */
final class RouteAdmission {
    /** Each route takes time at every sample. Beyond this many, and two for each input, shaking is quicker. */
    private static final int MAX_ROUTES = 250;

    /** From this many routes on, a minor one is left out if the mixture covers it already. */
    private static final int ROUTES_WITH_DETAIL = 24;

    /** Design points this near each other are one. */
    static final double SAME_ROUTE_DISTANCE = 1;

    /** A route matters if it may carry this share of the probability. */
    static final double LOG_RELEVANT = Math.log(1e-3);

    /** A route that nothing covers is kept down to this share, since it may be one of many alike. */
    static final double LOG_KEPT = Math.log(1e-5);

    /** A region with many sides is usually one of very many alike, and is kept only if it has this share. */
    private static final double LOG_MAJOR = Math.log(0.02);

    /** The margin is looked at this far from the boundary, to tell a step from a slope. */
    private static final double JUST_BEHIND = 0.03;

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final SphereSearch spheres;
    private final CornerSearch corners;

    /** The regions of design points that proved too unlikely. */
    private final List<DesignPoint> dismissed = new ArrayList<>();

    RouteAdmission(LimitState limitState, AdaptiveMixture mixture) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.spheres = new SphereSearch(limitState);
        this.corners = new CornerSearch(limitState);
    }

    /** Says whether the mixture has all the routes that it can hold, so that the search has ended early. */
    boolean isFull() {
        return mixture.routes().size() > MAX_ROUTES + 2 * limitState.dimension();
    }

    /** Returns the distance from the origin beyond which no design point is kept. */
    double furthestKept() {
        return StandardNormal.fromLogTail(Math.min(-1, mixture.logProbability() + LOG_KEPT));
    }

    /** Says whether a point lies behind a design point that has been found. */
    boolean isInKnownRegion(double[] point) {
        return knownDesignPoints().anyMatch(designPoint -> designPoint.regionContains(point));
    }

    /** Returns the spheres that have been found, however unlikely. */
    List<Sphere> spheres() {
        return knownDesignPoints().flatMap(known -> known.sphere().stream()).toList();
    }

    private boolean isOnKnownSphere(double[] point) {
        return knownDesignPoints().anyMatch(known -> known.sphere().isPresent() && known.regionContains(point));
    }

    /** Returns all that have been found, however unlikely. */
    Stream<DesignPoint> knownDesignPoints() {
        return Stream.concat(
                mixture.routes().stream().flatMap(route -> route.designPoint().stream()), dismissed.stream());
    }

    /** Adds a design point as a route if it is new, and likely enough. A lower share needs it to be uncovered too. */
    boolean keep(DesignPoint given, double logLeastShare) {

        return keepAsItIs(
                mayMatter(given) ? new RandomDescent(limitState).improve(withoutFalseSlope(given)) : given,
                logLeastShare);
    }

    private boolean mayMatter(DesignPoint point) {
        return StandardNormal.logTail(point.point().norm()) > mixture.logProbability() + LOG_KEPT;
    }

    /** Does the same with a design point that rests on no doubtful slope. */
    boolean keepAsItIs(DesignPoint given, double logLeastShare) {
        if (isOnKnownSphere(given.point().toArray(limitState.dimension()))) {
            return false;
        }
        DesignPoint widened = spheres.widen(given);
        DesignPoint found = mayMatter(widened) && !isNearRoute(widened.point().toArray(limitState.dimension()))
                ? corners.sharpen(widened)
                : widened;
        double[] point = found.point().toArray(limitState.dimension());
        double logShare = found.logProbability() - mixture.logProbability();
        // The medians can be a hit and yet untypical, as when fifty coins must all fall one way.
        boolean isUntypicalOrigin = found.point().norm() < SAME_ROUTE_DISTANCE && logShare > Math.log(20);
        boolean isOneOfVeryMany = found.hasManySides() && logShare < LOG_MAJOR && !isOneOfFewCutSets(found, logShare);
        // An unlikely point in several continuous coordinates may be one of very many, which a chain serves better.
        boolean isSimple = found.point().size() <= 2 || found.isCutSet(limitState.space());
        if (isNearRoute(point)
                || isUntypicalOrigin
                || isOneOfVeryMany
                || isCoveredDetail(found, logShare)
                || isFull()) {
            return false;
        } else if (logShare >= LOG_RELEVANT
                || (found.sphere().isPresent() && logShare >= LOG_KEPT)
                || (logShare >= logLeastShare && isSimple && !mixture.covers(point))) {
            mixture.add(FoundRoute.at(found));
            return true;
        } else if (logShare < LOG_KEPT) {
            dismissed.add(found);
        }
        return false;
    }

    /** A run on a few cut sets is so precise that leaving out a hundredth of the probability would spoil its interval. */
    private boolean isOneOfFewCutSets(DesignPoint found, double logShare) {
        return logShare >= LOG_RELEVANT
                && mixture.routes().size() < ROUTES_WITH_DETAIL
                && found.isCutSet(limitState.space());
    }

    /** A boundary that curves toward the origin has seeming design points all over, which would fill the mixture. */
    private boolean isCoveredDetail(DesignPoint found, double logShare) {
        return mixture.routes().size() >= ROUTES_WITH_DETAIL
                && logShare < LOG_MAJOR
                && found.faces().size() == 1
                && found.point().size() > 2
                && mixture.covers(found.point().toArray(limitState.dimension()));
    }

    /** A difference across a step of the margin looks like a slope. A point that rests on one is only a box. */
    private DesignPoint withoutFalseSlope(DesignPoint found) {
        boolean isFalse = found.jumps().isEmpty()
                && found.point().size() > 0
                && found.point().size() <= HitReduction.MAX_TIGHTENED
                && isOnJump(found.point().toArray(limitState.dimension()))
                && !risesFromZero(found.point().toArray(limitState.dimension()));
        return isFalse ? boxAt(found.point().toArray(limitState.dimension())) : found;
    }

    /** Leaves out the coordinates that are needed only on the very edge of the step. Each would halve the box's probability. */
    private DesignPoint boxAt(double[] boundary) {
        double[] behind = Vectors.plus(boundary, JUST_BEHIND / Vectors.norm(boundary), boundary);
        return DesignPoint.box(SparseVector.of(
                limitState.isHit(behind) ? new HitReduction(limitState, limitState::isHit).reduce(behind) : boundary));
    }

    /** A margin that is only steep, and not a step, is 0 on the boundary and rises behind it. */
    private boolean risesFromZero(double[] boundary) {
        double behind = limitState.margin(Vectors.plus(boundary, JUST_BEHIND / Vectors.norm(boundary), boundary));
        return limitState.margin(boundary) < 0.05 * behind;
    }

    /**
     * Gives the nearest route a flank at a box that matters. If the route has no room for one, a box outside the known
     * regions becomes a route itself.
     */
    boolean keepAsFlank(DesignPoint box) {
        double[] point = box.point().toArray(limitState.dimension());
        if (mixture.routes().isEmpty()
                || box.hasManySides()
                || box.point().norm() < SAME_ROUTE_DISTANCE
                || box.logProbability() < mixture.logProbability() + LOG_RELEVANT) {
            return false;
        }
        FoundRoute nearest = mixture.routes().get(FoundRoute.nearest(mixture.centres(), point));
        if (nearest.flanks().stream().anyMatch(flank -> flank.point().distanceTo(box.point()) < SAME_ROUTE_DISTANCE)) {
            return false;
        } else if (nearest.addFlank(box)) {
            return true;
        } else if (isInKnownRegion(point)) {
            return false;
        } else if (!isFull()) {
            mixture.add(FoundRoute.at(box));
        }
        return true;
    }

    /** Says whether a point lies at a design point that is kept already. */
    boolean isNearRoute(double[] point) {
        SparseVector sparse = SparseVector.of(point);
        return mixture.routes().stream()
                .flatMap(route -> route.designPoint().stream())
                .anyMatch(known -> known.point().distanceTo(sparse) < SAME_ROUTE_DISTANCE);
    }

    /** Says whether the margin changes far more across the boundary than just before it, on the way from the origin. */
    boolean isOnJump(double[] boundary) {
        double[] margins = new double[3];
        double step = JUST_BEHIND / Math.max(0.1, Vectors.norm(boundary));
        Arrays.setAll(margins, i -> limitState.margin(Vectors.plus(boundary, -i * step, boundary)));
        return !(Math.abs(margins[0] - margins[1]) < 4 * Math.abs(margins[1] - margins[2]));
    }
}
