package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.CellLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds the part of the mixture that serves one route, from its design point and from its hits. */
final class RouteFit {
    /** Hits that are worth fewer independent ones than this are not fitted. */
    static final double MIN_EFFECTIVE_SIZE = 8;

    // The softness of a half-space's edge, times its offset.
    private static final double SHARP = 0.1;
    private static final double SOFT = 0.6;

    // The steepness of the edges of a corner.
    private static final double SHARP_CORNER = 30;
    private static final double SOFT_CORNER = 3;

    /** The probability with which a component puts a coordinate beyond its jump. */
    private static final double BEYOND_JUMP = 0.98;

    // However well others fit the hits, the soft half-space, the shift, a narrow law and each flank keep these shares.
    private static final double LEAST_SOFT_SHARE = 0.15;
    private static final double LEAST_SHIFT_SHARE = 0.1;
    private static final double LEAST_NARROW_SHARE = 0.2;
    private static final double LEAST_FLANK_SHARE = 0.02;
    private static final double LEAST_WIDENED_SHARE = 0.2;

    /** An axis is wide above this standard deviation, and is widened by the same factor. */
    private static final double WIDE = 1.2;

    private static final int MAX_WIDENED_AXES = 12;

    private RouteFit() {}

    static Mixture of(FoundRoute route, WeightedHits hits, InputSpace space) {
        Optional<DesignPoint> designPoint = route.designPoint();
        if (route.sphere().isPresent()) {
            return SphereFit.of(route.sphere().get(), hits);
        } else if (hits.effectiveSize() < MIN_EFFECTIVE_SIZE) {
            List<Mixture.Part> parts = new ArrayList<>(List.of(new Mixture.Part(1, shift(route.centre(), space))));
            designPoint.ifPresent(found -> {
                parts.add(new Mixture.Part(1, sharp(found, space)));
                parts.add(new Mixture.Part(2, soft(found, space)));
            });
            route.flanks().forEach(flank -> parts.add(new Mixture.Part(0.5, around(flank))));
            route.narrowLaw().ifPresent(law -> parts.add(new Mixture.Part(4, law)));
            return new Mixture(parts);
        }
        List<SparseVector> knownAxes = route.narrowLaw()
                .map(law -> law.axes().stream().map(Component.Axis::direction).toList())
                .or(() -> designPoint.map(found -> continuousAxes(found, space)))
                .orElse(List.of());
        List<Candidate> candidates = new ArrayList<>(new ComponentFit(space, hits).candidates(knownAxes));
        widened(candidates).ifPresent(candidates::add);
        designPoint.ifPresent(found -> {
            candidates.add(Candidate.fixed(sharp(found, space), 0));
            candidates.add(Candidate.fixed(soft(found, space), LEAST_SOFT_SHARE));
        });
        route.flanks().forEach(flank -> candidates.add(Candidate.fixed(around(flank), LEAST_FLANK_SHARE)));
        route.narrowLaw().ifPresent(law -> candidates.add(Candidate.fixed(law, LEAST_NARROW_SHARE)));
        SparseVector mean = hits.significantMean(space.dimension());
        boolean isNearCentre =
                mean.distanceTo(route.centre()) < 1 + Math.sqrt(space.dimension() / hits.effectiveSize());
        SparseVector shiftedTo = designPoint.isPresent() && isNearCentre ? route.centre() : mean;
        candidates.add(new Candidate(
                Mixture.of(shift(shiftedTo, space)), LEAST_SHIFT_SHARE, shiftedTo.size() / hits.effectiveSize() / 2));
        return Candidate.bestMixture(candidates, hits);
    }

    /** Returns a component that puts a coordinate beyond a jump, and leaves the others alone. */
    static Component.Axis beyond(HalfSpace jump) {
        double[] cut = {jump.offset() - DesignPoint.JUMP_TOLERANCE};
        return new Component.Axis(jump.normal(), new CellLaw(cut, new double[] {1 - BEYOND_JUMP, BEYOND_JUMP}));
    }

    /** Returns about the true law in the region behind a design point, which suits a boundary that is just as described. */
    private static Component sharp(DesignPoint designPoint, InputSpace space) {
        return new Component(
                Stream.concat(
                                behindFaces(designPoint, space, SHARP_CORNER, face -> softened(face, SHARP, 2)),
                                designPoint.jumps().stream().map(RouteFit::beyond))
                        .toList(),
                1);
    }

    /** Returns the same with soft edges. The jump of a continuous coordinate is soft too, since it may be curved. */
    private static Component soft(DesignPoint designPoint, InputSpace space) {
        return new Component(
                Stream.concat(
                                behindFaces(designPoint, space, SOFT_CORNER, face -> softened(face, SOFT, 0)),
                                designPoint.jumps().stream()
                                        .map(jump ->
                                                space.isDiscrete(jump.normal().indexAt(0))
                                                        ? beyond(jump)
                                                        : softened(jump, SOFT, 0)))
                        .toList(),
                1);
    }

    private static Stream<Component.Axis> behindFaces(
            DesignPoint designPoint,
            InputSpace space,
            double steepnessOfCorner,
            Function<HalfSpace, Component.Axis> ofLoneFace) {
        List<HalfSpace> faces = designPoint.faces();
        return faces.size() > 1
                ? CornerLaw.axes(faces, steepnessOfCorner, space.dimension()).stream()
                : faces.stream().map(ofLoneFace);
    }

    /** Returns the tail behind a side, with its edge moved toward the origin by this many times its softness. */
    private static Component.Axis softened(HalfSpace side, double softnessTimesOffset, int setback) {
        double softness = softnessTimesOffset / Math.max(1, side.offset());
        return new Component.Axis(side.normal(), AxisLaw.SoftTail.beyond(side.offset() - setback * softness, softness));
    }

    /**
     * Returns a wider copy of a fitted component that is wide along a few axes. There the boundary curves toward the
     * origin, and hits far out along those axes also lie short of the usual ones, where a soft tail is thin.
     */
    static Optional<Candidate> widened(List<Candidate> fitted) {
        return fitted.stream()
                .filter(candidate -> {
                    List<Component.Axis> axes =
                            candidate.law().parts().get(0).component().axes();
                    return axes.size() <= MAX_WIDENED_AXES && axes.stream().anyMatch(axis -> isWide(axis.law()));
                })
                .min(Comparator.comparingDouble(Candidate::optimism))
                .map(candidate -> {
                    Component component = candidate.law().parts().get(0).component();
                    List<Component.Axis> axes = component.axes().stream()
                            .map(axis -> new Component.Axis(axis.direction(), widened(axis.law())))
                            .toList();
                    return new Candidate(
                            Mixture.of(new Component(axes, component.spread())),
                            LEAST_WIDENED_SHARE,
                            candidate.optimism());
                });
    }

    private static AxisLaw widened(AxisLaw law) {
        if (law instanceof AxisLaw.SoftTail tail) {
            double mean = tail.correlation() * StandardNormal.tailMean(tail.bound());
            return new AxisLaw.Gaussian(mean - Math.copySign(Math.min(0.4, Math.abs(mean)), mean), 1);
        }
        return law instanceof AxisLaw.Gaussian normal && isWide(law)
                ? new AxisLaw.Gaussian(normal.mean(), WIDE * normal.sd())
                : law;
    }

    private static boolean isWide(AxisLaw law) {
        return law instanceof AxisLaw.Gaussian normal && normal.sd() > WIDE;
    }

    /** Returns the soft half-space that faces the origin at a flank. */
    private static Component around(DesignPoint flank) {
        SparseVector point = flank.point();
        return new Component(List.of(softened(new HalfSpace(point.unit(), point.norm()), SOFT, 0)), 1);
    }

    /** Returns a Gaussian around a point that is nowhere narrower than the true law, and in few dimensions wider. */
    private static Component shift(SparseVector centre, InputSpace space) {
        double spread = Math.sqrt(1 + Math.min(1, 3.0 / space.dimension()));
        return new Component(
                centre.size() == 0
                        ? List.of()
                        : List.of(new Component.Axis(centre.unit(), new AxisLaw.Gaussian(centre.norm(), 1))),
                spread);
    }

    private static List<SparseVector> continuousAxes(DesignPoint designPoint, InputSpace space) {
        return Stream.concat(designPoint.faces().stream(), designPoint.jumps().stream())
                .map(HalfSpace::normal)
                .filter(normal -> !space.isDiscrete(normal.indexAt(0)))
                .toList();
    }
}
