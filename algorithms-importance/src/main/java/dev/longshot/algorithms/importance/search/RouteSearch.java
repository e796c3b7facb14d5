package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Follows points to the routes that they belong to, and adds the new routes to the mixture. */
public final class RouteSearch {
    /** Each route takes time at every sample. Beyond this many, and two for each input, shaking is quicker. */
    private static final int MAX_ROUTES = 250;

    /** Design points this near each other are one. */
    private static final double SAME_ROUTE_DISTANCE = 1;

    /** A route matters if it may carry this share of the probability. */
    static final double LOG_RELEVANT = Math.log(1e-3);

    /** A route that nothing covers is kept down to this share, since it may be one of many alike. */
    private static final double LOG_KEPT = Math.log(1e-5);

    /** A region with many sides is usually one of very many alike, and is kept only if it has this share. */
    private static final double LOG_MAJOR = Math.log(0.02);

    /** After this many hits in a row that lead to nothing new, the rest of a sample is taken to be explained. */
    private static final int MAX_FRUITLESS = 3;

    /** A mirror image is moved this much further out, since the two sides may differ. */
    private static final double MIRROR_SCALE = 1.3;

    /** What following a point has led to. */
    enum Finding {
        NEW_ROUTE,
        /** A route that is known, or too unlikely to matter. */
        NOTHING_NEW,
        /** No design point that stands for the hit. It may belong to a diffuse route. */
        UNEXPLAINED
    }

    private final LimitState<?> limitState;
    private final AdaptiveMixture mixture;
    private final HitReduction reduction;
    private final DiffuseRouteSearch diffuse;

    /** The regions of design points that proved too unlikely. */
    private final List<DesignPoint> dismissed = new ArrayList<>();

    public RouteSearch(LimitState<?> limitState, AdaptiveMixture mixture) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.reduction = new HitReduction(limitState, limitState::isHit);
        this.diffuse = new DiffuseRouteSearch(limitState, mixture);
    }

    /** Searches for a design point of a margin from a point that need not be a hit. Says whether it found a new route. */
    public boolean descendFrom(double[] start, ToDoubleFunction<double[]> margin) {
        Optional<DesignPoint> found = new DesignPointSearch(limitState, margin).from(start, this::isNearRoute);
        boolean isKept = found.filter(point -> keep(point, LOG_RELEVANT)).isPresent();
        if (!isKept && Vectors.norm(start) == 0) {
            found.ifPresent(unlikely -> mixture.addUnlikelyRoute(unlikely.point()));
        }
        return isKept;
    }

    /** Sees that hits which are typical of the event are covered, by design points if it can and else by chains. */
    public void followTypicalHits(List<double[]> hits) {
        int fruitless = 0;
        for (double[] hit : hits) {
            if (fruitless < MAX_FRUITLESS && !isInKnownRegion(hit) && limitState.stepsLeft(0.4) > 0) {
                fruitless = findDesignPoint(hit, LOG_RELEVANT) == Finding.NEW_ROUTE ? 0 : fruitless + 1;
            }
        }
        mixture.refit();
        diffuse.cover(hits);
    }

    /** Follows a hit that may lie far from the likely part of its route. Says whether it found a new route. */
    public boolean followFarHit(double[] hit) {
        if (isFull()) {
            return false;
        }
        Finding finding = findDesignPoint(hit, LOG_KEPT);
        return finding == Finding.NEW_ROUTE
                || (finding == Finding.UNEXPLAINED && !mixture.covers(hit) && diffuse.follow(hit));
    }

    /** Follows the mirror image of each route that is a hit. No scout finds the other side of a two-sided long sum. */
    public void followMirrorImages() {
        for (FoundRoute route : List.copyOf(mixture.routes())) {
            double[] mirrored = Vectors.plus(
                    new double[limitState.dimension()], -MIRROR_SCALE, route.anyHit(limitState.dimension()));
            if (limitState.stepsLeft(0.85) > 0 && !isInKnownRegion(mirrored) && limitState.isHit(mirrored)) {
                followFarHit(mirrored);
            }
        }
        mixture.refit();
    }

    /** Says whether the mixture has all the routes that it can hold, so that the search has ended early. */
    public boolean isFull() {
        return mixture.routes().size() > MAX_ROUTES + 2 * limitState.dimension();
    }

    /** Says whether a point lies behind a design point that has been found. */
    public boolean isInKnownRegion(double[] point) {
        return Stream.concat(
                        mixture.routes().stream().flatMap(route -> route.designPoint().stream()), dismissed.stream())
                .anyMatch(designPoint -> designPoint.regionContains(point));
    }

    private Finding findDesignPoint(double[] hit, double logLeastShare) {
        double[] reduced = reduction.reduce(hit);
        if (isInKnownRegion(reduced)) {
            return Finding.NOTHING_NEW;
        }
        DesignPointSearch descent = new DesignPointSearch(limitState, limitState::margin);
        Optional<DesignPoint> smooth = descent.from(reduced, this::isNearRoute);
        boolean isNew = smooth.filter(found -> keep(found, logLeastShare)).isPresent();
        DesignPoint box = DesignPoint.box(SparseVector.of(reduced));
        if (box.point().size() <= HitReduction.MAX_TIGHTENED && !isInKnownRegion(reduced)) {
            // The slope may have led away from a jump, or along a boundary that curves away from its tangent plane.
            boolean isLedElsewhere = smooth.isPresent() || descent.hasReachedKnown();
            boolean hasJumps = smooth.filter(found -> !found.jumps().isEmpty()).isPresent();
            if (!isLedElsewhere || (!hasJumps && isOnJump(reduced))) {
                isNew |= keep(box, logLeastShare);
            }
            isNew = isNew || keepAsFlank(box);
        }
        if (isNew) {
            return Finding.NEW_ROUTE;
        }
        return mayBeDiffuse(smooth.orElse(box).point()) ? Finding.UNEXPLAINED : Finding.NOTHING_NEW;
    }

    /** Adds a design point as a route if it is new, and likely enough. A lower share needs it to be uncovered too. */
    private boolean keep(DesignPoint given, double logLeastShare) {
        boolean mayMatter = StandardNormal.logTail(given.point().norm()) > mixture.logProbability() + LOG_KEPT;
        DesignPoint found = mayMatter ? new RandomDescent(limitState).improve(withoutFalseSlope(given)) : given;
        double[] point = found.point().toArray(limitState.dimension());
        double logShare = found.logProbability() - mixture.logProbability();
        // The medians can be a hit and yet untypical, as when fifty coins must all fall one way.
        boolean isUntypicalOrigin = found.point().norm() < SAME_ROUTE_DISTANCE && logShare > Math.log(20);
        boolean isOneOfVeryMany = found.hasManySides() && logShare < LOG_MAJOR;
        // An unlikely point in several continuous coordinates may be one of very many, which a chain serves better.
        boolean isSimple = found.point().size() <= 2
                || (found.faces().isEmpty()
                        && found.jumps().stream()
                                .allMatch(jump -> limitState
                                        .space()
                                        .isDiscrete(jump.normal().indexAt(0))));
        if (isNearRoute(point) || isUntypicalOrigin || isOneOfVeryMany || isFull()) {
            return false;
        } else if (logShare >= LOG_RELEVANT || (logShare >= logLeastShare && isSimple && !mixture.covers(point))) {
            mixture.add(FoundRoute.at(found));
            return true;
        } else if (logShare < LOG_KEPT) {
            dismissed.add(found);
        }
        return false;
    }

    /** A difference across a step of the margin looks like a slope. A point that rests on one is only a box. */
    private DesignPoint withoutFalseSlope(DesignPoint found) {
        boolean isFalse = found.jumps().isEmpty()
                && found.point().size() > 0
                && found.point().size() <= HitReduction.MAX_TIGHTENED
                && isOnJump(found.point().toArray(limitState.dimension()));
        return isFalse ? DesignPoint.box(found.point()) : found;
    }

    /** Gives the nearest route a flank at a box that matters and is not covered. So no such hit is ever dropped. */
    private boolean keepAsFlank(DesignPoint box) {
        double[] point = box.point().toArray(limitState.dimension());
        if (mixture.routes().isEmpty()
                || box.hasManySides()
                || box.point().norm() < SAME_ROUTE_DISTANCE
                || box.logProbability() < mixture.logProbability() + LOG_RELEVANT
                || mixture.covers(point)) {
            return false;
        }
        FoundRoute nearest = mixture.routes().get(FoundRoute.nearest(mixture.centres(), point));
        if (nearest.flanks().stream().anyMatch(flank -> flank.point().distanceTo(box.point()) < SAME_ROUTE_DISTANCE)) {
            return false;
        } else if (!nearest.addFlank(box) && !isFull()) {
            mixture.add(FoundRoute.at(box));
        }
        return true;
    }

    private boolean isNearRoute(double[] point) {
        SparseVector sparse = SparseVector.of(point);
        return mixture.routes().stream()
                .flatMap(route -> route.designPoint().stream())
                .anyMatch(known -> known.point().distanceTo(sparse) < SAME_ROUTE_DISTANCE);
    }

    /** Says whether the margin changes far more across the boundary than just before it, on the way from the origin. */
    private boolean isOnJump(double[] boundary) {
        double[] margins = new double[3];
        double step = 0.03 / Math.max(0.1, Vectors.norm(boundary));
        Arrays.setAll(margins, i -> limitState.margin(Vectors.plus(boundary, -i * step, boundary)));
        return !(Math.abs(margins[0] - margins[1]) < 4 * Math.abs(margins[1] - margins[2]));
    }

    /**
     * Says whether a route may matter although its design point is unlikely. That takes several coordinates, and enough
     * probability beyond the point's distance from the origin, in all directions together.
     */
    private boolean mayBeDiffuse(SparseVector point) {
        double beyond =
                RegularizedGamma.Q.value(Math.max(1, limitState.dimension()) / 2.0, Math.pow(point.norm(), 2) / 2);
        return (point.size() > 2 || point.norm() < SAME_ROUTE_DISTANCE)
                && Math.log(beyond) >= mixture.logProbability() + LOG_RELEVANT;
    }
}
