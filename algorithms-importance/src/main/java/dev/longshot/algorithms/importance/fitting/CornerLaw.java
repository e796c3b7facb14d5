package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.numerics.OrthonormalBasis;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.Corner;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import java.util.ArrayList;
import java.util.List;

/** The law for a {@link Corner}. Unless its sides are at right angles, laws along fixed axes would leave out wedges of it. */
final class CornerLaw {
    /** A side that hardly binds has a rate near 0, and its depth is then bounded by the Gaussian's own fall. */
    private static final double ADDED_RATE = 0.5;

    private CornerLaw() {}

    /**
     * Returns one axis for each side, with an exponential law for the depth behind it.
     *
     * @param steepness how many times faster the density falls in front of a side than behind it
     */
    static List<Component.Axis> axes(List<HalfSpace> sides, double steepness, int dimension) {
        double[] rates = new Corner(sides).rates();
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        List<Component.Axis> axes = new ArrayList<>();
        for (HalfSpace side : sides) {
            double[] normal = side.normal().toArray(dimension);
            double[] newPart = basis.outside(basis.outside(normal));
            double length = Vectors.norm(newPart);
            double[] shear = new double[dimension];
            basis.axes().forEach(earlier -> earlier.addTo(shear, earlier.dot(normal) / length));
            double rate = Math.max(0, rates[axes.size()] * length) + ADDED_RATE;
            axes.add(new Component.Axis(
                    SparseVector.of(newPart).unit(),
                    new AxisLaw.Laplace(side.offset() / length, steepness * rate, rate),
                    SparseVector.of(shear)));
            basis.add(side.normal());
        }
        return axes;
    }
}
