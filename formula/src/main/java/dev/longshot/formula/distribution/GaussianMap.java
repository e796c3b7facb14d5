package dev.longshot.formula.distribution;

import java.util.function.DoubleUnaryOperator;

/** Turns a standard Gaussian into a draw from some distribution. */
public interface GaussianMap {
    /** Returns the value that a standard Gaussian stands for. */
    double valueAt(double z);

    /** Returns {@link #valueAt} in a form that is fast once it has been used for a while. */
    DoubleUnaryOperator fromGaussian();

    /** Returns the Gaussians at which the value changes, in increasing order; none unless there are few values. */
    double[] jumps();
}
