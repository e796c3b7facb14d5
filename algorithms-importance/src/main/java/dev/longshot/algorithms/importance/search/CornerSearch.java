package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.OrthonormalBasis;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds out whether a design point lies at a corner of flat sides, and measures those sides. The other searches end where the sides
 * meet, and a slope taken there mixes several of them. This one cuts planes as {@link BoundarySearch} does, but takes each at a
 * random place on its side, and keeps it only if the side is flat there.
 */
final class CornerSearch {
    /** A boundary has a kink if half of this many points miss that lie just behind the design point, and a little aside. */
    private static final int KINK_PROBES = 4;

    private static final double KINK_DEPTH = 0.02;
    private static final double KINK_ASIDE = 0.1;

    /** Sides are approached from points about this deep in the corner. */
    private static final double DEPTH = 1.5;

    private static final int INNER_TRIES = 8;

    /** A side is flat if it keeps within {@link #FLAT_TOLERANCE} of its plane over a move of about this length. */
    private static final double FLAT_MOVE = 0.3;

    private static final double FLAT_TOLERANCE = 0.004;

    /** The corner is complete once the point this far behind it is a hit. */
    private static final double TOLERANCE = 0.03;

    private static final int MAX_SIDES = 12;

    /** The boundary is taken to be curved after this many planes that are not flat. Each flat one allows two more. */
    private static final int MAX_BENT_PLANES = 3;

    /** After this many kinks that were no new corner, no more are looked into. */
    private static final int MAX_FAILURES = 10;

    /** A normal must have this much of its length outside the other normals. */
    private static final double LEAST_NEW = 0.15;

    /** A search begins only if this many steps are left for each coordinate. */
    private static final int STEPS_PER_COORDINATE = 100;

    private final LimitState limitState;
    private final Boundary boundary;
    private final List<SparseVector> measured = new ArrayList<>();
    private int failures;

    CornerSearch(LimitState limitState) {
        this.limitState = limitState;
        this.boundary = new Boundary(limitState);
    }

    /** Returns the design point of the corner, or else the given one. */
    DesignPoint sharpen(DesignPoint given) {
        double[] point = given.point().toArray(limitState.dimension());
        double[] held = point.clone();
        Arrays.stream(limitState.space().continuous()).forEach(coordinate -> held[coordinate] = 0);
        boolean mayBeCorner = failures < MAX_FAILURES
                && !given.faces().isEmpty()
                && given.sphere().isEmpty()
                && given.point().size() > 1
                && Vectors.distance(point, held) > 1
                && limitState.stepsLeft(0.6) > (long) STEPS_PER_COORDINATE * point.length
                && (given.faces().size() > 1 || hasKink(point, Boundary.direction(held, point)));
        if (!mayBeCorner) {
            return given;
        }
        Optional<DesignPoint> corner = measure(point, held)
                .filter(found -> found.point().norm() < given.point().norm() + TOLERANCE);
        boolean isNew = corner.filter(found -> measured.stream()
                        .noneMatch(known -> known.distanceTo(found.point()) < RouteAdmission.SAME_ROUTE_DISTANCE))
                .isPresent();
        failures += isNew ? 0 : 1;
        corner.ifPresent(found -> measured.add(found.point()));
        return corner.orElse(given);
    }

    private boolean hasKink(double[] point, double[] outward) {
        double[] behind = Vectors.plus(point, KINK_DEPTH, outward);
        List<double[]> probes = Stream.generate(() -> Vectors.plus(behind, 1, aside(outward, KINK_ASIDE)))
                .limit(KINK_PROBES)
                .toList();
        limitState.announceFixed(KINK_PROBES, probes::get);
        return 2 * probes.stream().filter(limitState::isHit).count() <= KINK_PROBES;
    }

    private Optional<DesignPoint> measure(double[] point, double[] held) {
        List<HalfSpace> planes = new ArrayList<>();
        double[] target = held;
        for (int bent = 0;
                bent < MAX_BENT_PLANES + 2 * planes.size()
                        && planes.size() < MAX_SIDES
                        && limitState.stepsLeft(0.7) > 0; ) {
            Optional<HalfSpace> side = sideBetween(target, innerPoint(point, Boundary.direction(held, point)));
            if (side.isEmpty()) {
                bent++;
                continue;
            }
            planes.add(side.get());
            NearestPoint nearest = NearestPoint.in(planes, held.length);
            if (nearest.binding().isEmpty()) {
                break;
            }
            target = Vectors.plus(held, 1, nearest.point().toArray(held.length));
            double[] behind = Vectors.plus(target, TOLERANCE, Boundary.direction(held, target));
            if (limitState.isHit(behind)) {
                double[] corner = boundary.between(held, behind);
                // A target deep in the event lies on another route.
                return Vectors.distance(corner, target) < 2 * TOLERANCE
                        ? describe(corner, held, nearest.binding())
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Returns a random hit behind the design point, or else that point. */
    private double[] innerPoint(double[] point, double[] outward) {
        for (int tried = 0; tried < INNER_TRIES; tried++) {
            double depth = DEPTH / (1 + tried);
            double[] inner = Vectors.plus(Vectors.plus(point, depth, outward), 1, aside(outward, depth / 5));
            if (limitState.isHit(inner)) {
                return inner;
            }
        }
        return point;
    }

    /** Returns the side that the way from a miss to a hit goes through, if it is flat. */
    private Optional<HalfSpace> sideBetween(double[] miss, double[] hit) {
        double[] crossing = boundary.between(miss, hit);
        return boundary.normalAt(crossing, Boundary.direction(miss, hit))
                .filter(normal -> isFlat(crossing, normal.toArray(crossing.length)))
                .map(normal -> new HalfSpace(normal, normal.dot(crossing)));
    }

    /** Moves the coordinates that the side reads. Another side may be in the way, so it tries the opposite move too. */
    private boolean isFlat(double[] crossing, double[] normal) {
        double[] move = aside(normal, 1);
        Arrays.setAll(move, i -> normal[i] == 0 ? 0 : move[i]);
        double scale = FLAT_MOVE / Math.max(1, Vectors.norm(move));
        return Stream.of(Vectors.plus(crossing, scale, move), Vectors.plus(crossing, -scale, move))
                .anyMatch(moved -> limitState.isHit(Vectors.plus(moved, FLAT_TOLERANCE, normal))
                        && !limitState.isHit(Vectors.plus(moved, -FLAT_TOLERANCE, normal)));
    }

    /** Returns a random move of the continuous coordinates, at right angles to a direction of length 1. */
    private double[] aside(double[] direction, double spread) {
        double[] move = limitState.randomPoint(spread);
        Arrays.stream(limitState.space().discrete()).forEach(coordinate -> move[coordinate] = 0);
        return Vectors.plus(move, -Vectors.dot(move, direction), direction);
    }

    private static Optional<DesignPoint> describe(double[] corner, double[] held, List<HalfSpace> sides) {
        OrthonormalBasis basis = new OrthonormalBasis(corner.length);
        double leastNew = 1;
        for (HalfSpace side : sides) {
            leastNew =
                    Math.min(leastNew, Vectors.norm(basis.outside(side.normal().toArray(corner.length))));
            basis.add(side.normal());
        }
        if (sides.size() < 2 || leastNew < LEAST_NEW) {
            return Optional.empty();
        }
        return Optional.of(new DesignPoint(
                SparseVector.of(corner),
                sides,
                DesignPoint.box(SparseVector.of(held)).jumps()));
    }
}
