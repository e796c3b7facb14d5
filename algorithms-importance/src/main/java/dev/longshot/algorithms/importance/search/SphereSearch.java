package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.OrthonormalBasis;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.Sphere;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds out whether a design point lies on a {@link Sphere}. Between two points of one, the normal changes by the way between
 * them over the radius, and all normals lie among its axes. So normals at random points give the radius, the centre and the axes.
 */
final class SphereSearch {
    /** This many points just short of the tangent plane, and far to its side, show whether the boundary bends toward the origin. */
    private static final int BEND_PROBES = 8;

    /** Points are moved aside by this share of the design point's distance, in each coordinate. */
    private static final double ASIDE = 0.3;

    /** A ball that is larger than this many times that distance is served well enough by its design point. */
    private static final double LARGEST_RADIUS = 3;

    /** The axes are complete once this many normals in a row have added none. */
    private static final int CONFIRMATIONS = 4;

    private static final int MAX_AXES = 128;

    /** This many points must bear the sphere out, to within the second number as a share of the radius. */
    private static final int TESTS = 8;

    private static final double TOLERANCE = 0.03;

    /** After this many bends that were no sphere, no more are looked into. One place is tried twice. */
    private static final int MAX_FAILURES = 10;

    private final LimitState limitState;
    private final Boundary boundary;
    private final List<SparseVector> failures = new ArrayList<>();

    SphereSearch(LimitState limitState) {
        this.limitState = limitState;
        this.boundary = new Boundary(limitState);
    }

    /** Returns the design point of the sphere, or else the given one. */
    DesignPoint widen(DesignPoint given) {
        double[] point = given.point().toArray(limitState.dimension());
        boolean mayBeOnSphere = failures.size() < MAX_FAILURES
                && failures.stream()
                                .filter(failed -> failed.distanceTo(given.point()) < RouteAdmission.SAME_ROUTE_DISTANCE)
                                .count()
                        < 2
                && given.faces().size() == 1
                && given.jumps().isEmpty()
                && given.point().size() > 1
                && given.point().norm() > 1
                && limitState.stepsLeft(0.7) > 0
                && bendsInward(point);
        if (!mayBeOnSphere) {
            return given;
        }
        Optional<Sphere> sphere = fit(point).filter(this::isBorneOut);
        if (sphere.isEmpty()) {
            failures.add(given.point());
        }
        return sphere.map(found -> DesignPoint.on(found, point.length)).orElse(given);
    }

    private boolean bendsInward(double[] point) {
        OrthonormalBasis along = new OrthonormalBasis(point.length);
        along.add(SparseVector.of(point));
        double[] shortOf = Vectors.plus(point, -0.01, point);
        List<double[]> moves =
                Stream.generate(() -> aside(point, along)).limit(BEND_PROBES).toList();
        limitState.announceFixed(BEND_PROBES, probe -> Vectors.plus(shortOf, 1, moves.get(probe)));
        // On a sphere the opposite move is as good, which it is not where another route was met.
        return moves.stream()
                .anyMatch(move -> limitState.isHit(Vectors.plus(shortOf, 1, move))
                        && limitState.isHit(Vectors.plus(shortOf, -1, move)));
    }

    /** Returns a random move at right angles to a basis, in the coordinates that a point has. */
    private double[] aside(double[] point, OrthonormalBasis basis) {
        double[] move = limitState.randomPoint(ASIDE * Vectors.norm(point));
        Arrays.setAll(move, i -> point[i] == 0 ? 0 : move[i]);
        return basis.outside(move);
    }

    private Optional<Sphere> fit(double[] designPoint) {
        double[] origin = new double[designPoint.length];
        double[] outside = Vectors.plus(designPoint, 0.1, designPoint);
        double[] first = boundary.between(origin, outside);
        Optional<SparseVector> firstNormal = boundary.normalAt(first, Boundary.direction(origin, outside));
        if (firstNormal.isEmpty()) {
            return Optional.empty();
        }
        OrthonormalBasis basis = new OrthonormalBasis(origin.length);
        basis.add(firstNormal.get());
        double radius = Double.NaN;
        for (int quiet = 0;
                quiet < CONFIRMATIONS && basis.axes().size() < MAX_AXES && limitState.stepsLeft(0.8) > 0; ) {
            double[] hit = Vectors.plus(outside, 1, aside(designPoint, basis));
            double[] other = boundary.between(origin, hit);
            SparseVector normal =
                    boundary.normalAt(other, Boundary.direction(origin, hit)).orElse(firstNormal.get());
            double[] turn = Vectors.plus(
                    normal.toArray(origin.length), -1, firstNormal.get().toArray(origin.length));
            double ownRadius = Vectors.dot(turn, Vectors.plus(other, -1, first)) / Vectors.dot(turn, turn);
            int axes = basis.axes().size();
            // A point on another route gives another radius.
            if (ownRadius > 0.8 * Vectors.norm(first)
                    && ownRadius < LARGEST_RADIUS * Vectors.norm(first)
                    && !(Math.abs(ownRadius / radius - 1) > 0.2)) {
                basis.add(normal);
            }
            quiet = basis.axes().size() > axes ? 0 : quiet + 1;
            radius = basis.axes().size() > axes && Double.isNaN(radius) ? ownRadius : radius;
        }
        return Double.isNaN(radius) ? Optional.empty() : Optional.of(measured(basis.axes(), radius));
    }

    /** Takes the centre from where the boundary lies on both sides along each axis, which is more exact than the normals are. */
    private Sphere measured(List<SparseVector> axes, double roughRadius) {
        double[] origin = new double[limitState.dimension()];
        double[] centre = origin.clone();
        double product = 0;
        for (SparseVector axis : axes) {
            double[] unit = axis.toArray(origin.length);
            double ahead = Vectors.norm(boundary.between(origin, Vectors.plus(origin, 2.2 * roughRadius, unit)));
            double behind = Vectors.norm(boundary.between(origin, Vectors.plus(origin, -2.2 * roughRadius, unit)));
            axis.addTo(centre, (ahead - behind) / 2);
            // All chords through one point have the same product of their parts. Another route can only shorten a part.
            product = Math.max(product, ahead * behind);
        }
        double offset = Vectors.norm(centre);
        OrthonormalBasis turned = new OrthonormalBasis(origin.length);
        turned.add(offset > 0.01 ? SparseVector.of(Vectors.plus(origin, -1, centre)) : axes.get(0));
        axes.forEach(turned::add);
        return new Sphere(turned.axes(), offset, Math.sqrt(product + offset * offset));
    }

    /** Every point just outside must be a hit. One just inside may be a hit too, on another route. */
    private boolean isBorneOut(Sphere sphere) {
        double[] centre = new double[limitState.dimension()];
        sphere.axes().get(0).addTo(centre, -sphere.offset());
        int hitsInside = 0;
        for (int test = 0; test < TESTS; test++) {
            double[] direction = new double[centre.length];
            sphere.axes()
                    .forEach(axis -> axis.addTo(direction, limitState.noise().gaussian()));
            double scale = sphere.radius() / Vectors.norm(direction);
            if (!limitState.isHit(Vectors.plus(centre, (1 + TOLERANCE) * scale, direction))) {
                return false;
            }
            hitsInside += limitState.isHit(Vectors.plus(centre, (1 - TOLERANCE) * scale, direction)) ? 1 : 0;
        }
        return 2 * hitsInside < TESTS;
    }
}
