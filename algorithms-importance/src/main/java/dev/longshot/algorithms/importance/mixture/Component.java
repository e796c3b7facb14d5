package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * One part of a mixture. It has a law of its own along each of some orthonormal axes, and is normal with a mean of 0 in
 * all other directions. That covers a soft half-space, a Gaussian, and a product of one law for each input.
 *
 * @param axes the one that matters most first, since Sobol points are spread best along it
 * @param spread the standard deviation in the other directions
 * @param shell a joint law for some directions. A component that has one has no axes, and a spread of 1.
 */
public record Component(List<Axis> axes, double spread, Optional<Shell> shell) {
    /** The true law. */
    public static final Component PLAIN = new Component(List.of(), 1);

    /**
     * A direction of length 1, with the law of a point's projection on it.
     *
     * @param shear a combination of the earlier axes. The law is that of the projection plus the point's product with it.
     */
    public record Axis(SparseVector direction, AxisLaw law, SparseVector shear) {
        private static final SparseVector NO_SHEAR = SparseVector.of(new double[0]);

        public Axis(SparseVector direction, AxisLaw law) {
            this(direction, law, NO_SHEAR);
        }
    }

    public Component {
        if (shell.isPresent() && (!axes.isEmpty() || spread != 1)) {
            throw new IllegalArgumentException("A shell needs a spread of 1 and no axes.");
        }
    }

    public Component(List<Axis> axes, double spread) {
        this(axes, spread, Optional.empty());
    }

    public static Component of(Shell shell) {
        return new Component(List.of(), 1, Optional.of(shell));
    }

    /** Returns the number of directions with a law of their own. */
    int directions() {
        return shell.map(joint -> joint.axes().size()).orElse(axes.size());
    }

    /** Returns the logarithm of this density over the true one, at a point with this squared length. */
    public double logRatio(double[] point, double squaredNorm) {
        if (shell.isPresent()) {
            return shell.get().logRatio(point);
        }
        double logRatio = 0;
        double squaredRest = squaredNorm;
        for (Axis axis : axes) {
            double projection = axis.direction().dot(point);
            double shift = axis.shear().dot(point);
            // The law gives its ratio to the true density at the shifted value, and not at the projection.
            logRatio += axis.law().logRatio(projection + shift) - shift * (projection + shift / 2);
            squaredRest -= projection * projection;
        }
        return spread == 1
                ? logRatio
                : logRatio
                        + squaredRest * (1 - 1 / (spread * spread)) / 2
                        - (point.length - axes.size()) * Math.log(spread);
    }

    /** Turns standard Gaussians into a sample, in place. It takes one independent uniform for each axis. */
    void transform(double[] point, IntToDoubleFunction uniformOfAxis) {
        if (shell.isPresent()) {
            shell.get().transform(point, uniformOfAxis.applyAsDouble(0));
        } else if (spread != 1) {
            Arrays.setAll(point, i -> spread * point[i]);
        }
        for (int k = 0; k < axes.size(); k++) {
            Axis axis = axes.get(k);
            double projection = axis.direction().dot(point);
            double wanted = axis.law().draw(uniformOfAxis.applyAsDouble(k), projection / spread);
            axis.direction().addTo(point, wanted - axis.shear().dot(point) - projection);
        }
    }
}
