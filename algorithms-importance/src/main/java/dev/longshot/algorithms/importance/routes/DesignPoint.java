package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A hit that is nearer the origin than the hits around it, with the region of the event that lies behind it.
 *
 * @param faces tangent planes, with orthogonal normals, in the coordinates in which the margin has a slope
 * @param jumps for each other coordinate that must be extreme, the tail in which it must lie
 */
public record DesignPoint(SparseVector point, List<HalfSpace> faces, List<HalfSpace> jumps) {
    /** A jump's offset is that of a hit, and lies up to this far past the jump itself. */
    public static final double JUMP_TOLERANCE = 0.004;

    /** A point this near the region counts as inside, since real boundaries are curved. */
    private static final double SLACK = 0.1;

    private static final int FEW_SIDES = 6;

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

    public boolean regionContains(double[] other) {
        for (HalfSpace jump : jumps) {
            if (jump.depthOf(other) < -JUMP_TOLERANCE) {
                return false;
            }
        }
        return faces.stream().allMatch(face -> face.depthOf(other) >= -SLACK);
    }

    /** Returns the logarithm of the region's probability. With one face and no jump it is the estimate of FORM. */
    public double logProbability() {
        return Stream.concat(faces.stream(), jumps.stream())
                .mapToDouble(side -> StandardNormal.logTail(side.offset()))
                .sum();
    }
}
