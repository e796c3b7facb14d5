package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.fitting.WeightedHits;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.routes.RareValueSwaps;
import dev.longshot.algorithms.importance.routes.Sphere;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Follows points to the routes that they belong to, and adds the new routes to the mixture. */
public final class RouteSearch {
    /** After this many hits in a row that lead to nothing new, the rest of a sample is taken to be explained. */
    private static final int MAX_FRUITLESS = 3;

    /** A mirror image is moved this much further out, since the two sides may differ. */
    private static final double MIRROR_SCALE = 1.3;

    private static final int MANY_ROUTES = 24;

    /** Parts are taken to be interchangeable if this many swaps of a cut set are hits. Three neighbours in a ring have two. */
    private static final int MANY_SWAPS = 6;

    /** What following a point has led to. */
    private enum Finding {
        /** A route or a flank that the mixture did not have. */
        NEW_ROUTE,
        /** A route that is known, or too unlikely to matter. */
        NOTHING_NEW,
        /** No design point that stands for the hit. It may belong to a diffuse route. */
        UNEXPLAINED
    }

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final RouteAdmission admission;
    private final HitReduction reduction;
    private final DiffuseRouteSearch diffuse;
    private final Set<FoundRoute> measured = new HashSet<>();
    private boolean hasHadManyRoutes;

    public RouteSearch(LimitState limitState, AdaptiveMixture mixture) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.admission = new RouteAdmission(limitState, mixture);
        this.reduction = new HitReduction(limitState, limitState::isHit);
        this.diffuse = new DiffuseRouteSearch(limitState, mixture);
    }

    /** Searches for a design point of a margin from a point that need not be a hit. Says whether it found a new route. */
    public boolean descendFrom(double[] start, ToDoubleFunction<double[]> margin) {
        Optional<DesignPoint> found = new DesignPointSearch(limitState, margin).from(start, admission::isNearRoute);
        boolean isKept = found.filter(point -> admission.keep(point, RouteAdmission.LOG_RELEVANT))
                .isPresent();
        if (!isKept && Vectors.norm(start) == 0) {
            found.ifPresent(unlikely -> mixture.addUnlikelyRoute(unlikely.point()));
        }
        return isKept;
    }

    /** Searches for a design point with some inputs held as they are at the start, beyond a leap. Says whether it found a new route. */
    boolean descendHolding(double[] start, int... coordinates) {
        double[] held = new double[start.length];
        Arrays.stream(coordinates).forEach(coordinate -> held[coordinate] = start[coordinate]);
        UnaryOperator<double[]> holding = point -> {
            double[] copy = point.clone();
            Arrays.stream(coordinates).forEach(coordinate -> copy[coordinate] = start[coordinate]);
            return copy;
        };
        List<HalfSpace> leaps = DesignPoint.box(SparseVector.of(held)).jumps();
        return new DesignPointSearch(limitState, point -> limitState.margin(holding.apply(point)))
                .from(Vectors.plus(start, -1, held), point -> false)
                .map(found -> new DesignPoint(
                        SparseVector.of(holding.apply(found.point().toArray(start.length))),
                        found.faces(),
                        Stream.concat(found.jumps().stream(), leaps.stream()).toList()))
                .filter(found -> !isInKnownRegion(found.point().toArray(start.length)))
                .filter(found -> admission.keepAsItIs(found, RouteAdmission.LOG_KEPT))
                .isPresent();
    }

    /** Measures the widths of a route that its samples miss, unless that has been done. Says whether that has given it a law. */
    public boolean measureWidths(FoundRoute route) {
        if (measured.contains(route)
                || route.sphere().isPresent()
                || limitState.space().discrete().length > 0) {
            return false;
        }
        double[] hit = route.anyHit(limitState.dimension());
        double[] inside = route.chains().isEmpty()
                ? Vectors.plus(hit, 0.005, hit)
                : WeightedHits.of(route.chains().get(0)).mean(hit.length);
        if (Vectors.norm(inside) < 1 || !limitState.isHit(inside)) {
            return false;
        }
        measured.add(route);
        double[] direction = route.designPoint()
                .map(found -> found.point().toArray(hit.length))
                .orElse(inside);
        new NarrowSearch(limitState)
                .lawAround(inside, SparseVector.of(direction))
                .ifPresent(route::setNarrowLaw);
        return route.narrowLaw().isPresent();
    }

    /** Returns the design points that have been found, however unlikely. */
    List<DesignPoint> designPoints() {
        return admission.knownDesignPoints().toList();
    }

    /** Returns the spheres that have been found. */
    List<Sphere> spheres() {
        return admission.spheres();
    }

    /** Sees that hits which are typical of the event are covered, by design points if it can and else by chains. */
    public void followTypicalHits(List<double[]> hits) {
        int fruitless = 0;
        for (double[] hit : hits) {
            if (fruitless < MAX_FRUITLESS && !isInKnownRegion(hit) && limitState.stepsLeft(0.4) > 0) {
                fruitless = findDesignPoint(hit, RouteAdmission.LOG_RELEVANT) == Finding.NEW_ROUTE ? 0 : fruitless + 1;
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
        Finding finding = findDesignPoint(hit, RouteAdmission.LOG_KEPT);
        return finding == Finding.NEW_ROUTE
                || (finding == Finding.UNEXPLAINED && !mixture.covers(hit) && diffuse.follow(hit));
    }

    /** Runs a chain from a hit that is one of very many alike, and makes a route of them unless they are covered. */
    void followByChain(double[] hit) {
        if (!diffuse.hasChainLeft()) {
            limitState.noteSkippedSearch(!mixture.covers(hit));
        } else if (!isFull()) {
            diffuse.follow(hit);
        }
    }

    /** Adds the routes that differ from a family of cut sets in one event that all its sets share. */
    public void followSubstitutes() {
        diffuse.addRoutes(new Substitutes(limitState).chainsFor(mixture.states()));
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
        return admission.isFull();
    }

    /** Says whether a point lies behind a design point that has been found. */
    public boolean isInKnownRegion(double[] point) {
        return admission.isInKnownRegion(point);
    }

    private Finding findDesignPoint(double[] hit, double logLeastShare) {
        double[] reduced = reduction.reduce(hit);
        DesignPoint box = DesignPoint.box(SparseVector.of(reduced));
        if (isInKnownRegion(reduced)) {
            // A hit outside that region shows that the event reaches past its side, where weights would be heavy.
            return !isInKnownRegion(hit) && !admission.isNearRoute(reduced) && admission.keepAsFlank(box)
                    ? Finding.NEW_ROUTE
                    : Finding.NOTHING_NEW;
        }
        if (isOneOfManyCutSets(reduced)) {
            if (mixture.covers(reduced)) {
                return Finding.NOTHING_NEW;
            } else if (diffuse.settleFrom(reduced)) {
                return Finding.NEW_ROUTE;
            }
        }
        DesignPointSearch descent = new DesignPointSearch(limitState, limitState::margin);
        Optional<DesignPoint> smooth = descent.from(reduced, admission::isNearRoute);
        boolean isNew =
                smooth.filter(found -> admission.keep(found, logLeastShare)).isPresent();
        boolean isExplained =
                smooth.filter(found -> found.regionContains(reduced)).isPresent();
        if (!isExplained && !isInKnownRegion(reduced) && isSlanted(reduced)) {
            Optional<DesignPoint> own =
                    new BoundarySearch(limitState, admission.furthestKept()).from(hit, admission::isNearRoute);
            if (own.filter(found -> admission.keepAsItIs(found, logLeastShare)).isPresent()) {
                return Finding.NEW_ROUTE;
            } else if (own.isPresent()) {
                smooth = own;
            }
        }
        if (box.point().size() <= HitReduction.MAX_TIGHTENED && !isInKnownRegion(reduced)) {
            // The slope may have led away from a jump, or along a boundary that curves away from its tangent plane.
            boolean isLedElsewhere = smooth.isPresent() || descent.hasReachedKnown();
            boolean hasJumps = smooth.filter(found -> !found.jumps().isEmpty()).isPresent();
            if (!isLedElsewhere || (!hasJumps && admission.isOnJump(reduced))) {
                isNew |= admission.keep(box, logLeastShare);
            }
            isNew = isNew || (!mixture.covers(reduced) && admission.keepAsFlank(box));
        }
        if (isNew) {
            return Finding.NEW_ROUTE;
        }
        return mayBeDiffuse(smooth.orElse(box).point()) ? Finding.UNEXPLAINED : Finding.NOTHING_NEW;
    }

    /**
     * Says whether a point needs several rare values, once many routes have been listed. There may then be thousands, as when any
     * four of twenty parts may fail, and one law that a chain has taught serves them all. It cannot if it matters which parts fail together.
     */
    private boolean isOneOfManyCutSets(double[] reduced) {
        hasHadManyRoutes |= mixture.routes().size() >= MANY_ROUTES;
        RareValueSwaps swaps = new RareValueSwaps(limitState.space(), limitState.noise());
        return hasHadManyRoutes
                && Arrays.stream(limitState.space().discrete())
                                .filter(coordinate -> reduced[coordinate] != 0)
                                .count()
                        > 1
                && swaps.all(reduced)
                                .map(swap -> swaps.swapped(reduced, swap))
                                .takeWhile(swap -> limitState.stepsLeft(0.85) > 0)
                                .filter(limitState::isHit)
                                .limit(MANY_SWAPS)
                                .count()
                        == MANY_SWAPS;
    }

    /**
     * Says whether one continuous coordinate may fall if the others rise, or the event ends if all rise, as a small ball does.
     * Neither is so in the corner of a box.
     */
    private boolean isSlanted(double[] reduced) {
        int[] needed = Arrays.stream(limitState.space().continuous())
                .filter(coordinate -> reduced[coordinate] != 0)
                .toArray();
        double[] further = reduced.clone();
        Arrays.stream(needed).forEach(coordinate -> further[coordinate] += Math.copySign(0.5, reduced[coordinate]));
        return (needed.length > 1 && !limitState.isHit(further))
                || Arrays.stream(needed)
                        .anyMatch(coordinate -> limitState.isHit(Vectors.with(
                                further, coordinate, reduced[coordinate] - Math.copySign(0.02, reduced[coordinate]))));
    }

    /**
     * Says whether a route may matter although its design point is unlikely. That takes several coordinates, and enough
     * probability beyond the point's distance from the origin, in all directions together.
     */
    private boolean mayBeDiffuse(SparseVector point) {
        double beyond =
                RegularizedGamma.Q.value(Math.max(1, limitState.dimension()) / 2.0, Math.pow(point.norm(), 2) / 2);
        return (point.size() > 2 || point.norm() < RouteAdmission.SAME_ROUTE_DISTANCE)
                && Math.log(beyond) >= mixture.logProbability() + RouteAdmission.LOG_RELEVANT;
    }
}
