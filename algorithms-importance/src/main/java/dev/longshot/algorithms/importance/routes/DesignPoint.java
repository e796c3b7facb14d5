package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A hit that is nearer the origin than the hits around it, with the region of the event that lies behind it.
 *
 * @param faces tangent planes in the coordinates in which the margin has a slope. Several form a {@link Corner}.
 * @param jumps for each other coordinate that must be extreme, the tail in which it must lie
 * @param sphere the one that it lies on, if any, whose whole outside is then its region
 */
public record DesignPoint(SparseVector point, List<HalfSpace> faces, List<HalfSpace> jumps, Optional<Sphere> sphere) {
    /** A jump's offset is that of a hit, and lies up to this far past the jump itself. */
    public static final double JUMP_TOLERANCE = 0.004;

    /** A point this near the region counts as inside, since real boundaries are curved. */
    private static final double SLACK = 0.1;

    private static final int FEW_SIDES = 6;

    public DesignPoint(SparseVector point, List<HalfSpace> faces, List<HalfSpace> jumps) {
        this(point, faces, jumps, Optional.empty());
    }

    /** Returns the point of a sphere that is nearest the origin. */
    public static DesignPoint on(Sphere sphere, int dimension) {
        HalfSpace face = new HalfSpace(sphere.axes().get(0), sphere.radius() - sphere.offset());
        double[] point = new double[dimension];
        face.normal().addTo(point, face.offset() + JUMP_TOLERANCE);
        return new DesignPoint(SparseVector.of(point), List.of(face), List.of(), Optional.of(sphere));
    }

    /** Returns the point whose region is that in which each of its coordinates is at least as extreme. */
    public static DesignPoint box(SparseVector corner) {
        return new DesignPoint(
                corner,
                List.of(),
                IntStream.range(0, corner.size())
                        .mapToObj(k -> HalfSpace.beyond(corner.indexAt(k), corner.valueAt(k)))
                        .toList());
    }

    public boolean hasManySides() {
        return faces.size() + jumps.size() > FEW_SIDES;
    }

    /** Says whether its region asks only for values of discrete inputs. */
    public boolean isCutSet(InputSpace space) {
        return faces.isEmpty()
                && jumps.stream()
                        .allMatch(jump -> space.isDiscrete(jump.normal().indexAt(0)));
    }

    public boolean regionContains(double[] other) {
        if (sphere.isPresent()) {
            return sphere.get().distanceOf(other) >= sphere.get().radius() - SLACK;
        }
        for (HalfSpace jump : jumps) {
            if (jump.depthOf(other) < -JUMP_TOLERANCE) {
                return false;
            }
        }
        for (HalfSpace face : faces) {
            if (face.depthOf(other) < -SLACK) {
                return false;
            }
        }
        return true;
    }

    /** Returns the logarithm of the region's probability. With one face and no jump it is the estimate of FORM. */
    public double logProbability() {
        if (sphere.isPresent()) {
            return sphere.get().logProbability();
        }
        return (faces.size() > 1 ? new Corner(faces).logProbability() : logTails(faces)) + logTails(jumps);
    }

    private static double logTails(List<HalfSpace> sides) {
        return sides.stream()
                .mapToDouble(side -> StandardNormal.logTail(side.offset()))
                .sum();
    }
}
