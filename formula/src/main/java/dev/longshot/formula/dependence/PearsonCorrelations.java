package dev.longshot.formula.dependence;

import dev.longshot.formula.distribution.Bisection;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions.Normal;
import dev.longshot.formula.distribution.Moments;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Converts between the correlation of two Gaussians and that of the inputs which they stand for: the Nataf correction. If the
 * standardised inputs have the Hermite coefficients a and b, then by Mehler's formula the second is the sum of a<sub>k</sub> b<sub>k</sub> r<sup>k</sup>.
 */
public final class PearsonCorrelations {
    /** A smooth law needs a few terms. One with jumps needs them all. */
    private static final int MAX_TERMS = 1000;

    private static final double UNEXPLAINED_VARIANCE = 1e-8;

    private final IdentityHashMap<Distribution, double[]> coefficients = new IdentityHashMap<>();

    /** Says whether the distribution has a finite variance above 0, without which nothing else may be asked. */
    public boolean hasVariance(Distribution distribution) {
        return coefficientsOf(distribution).length > 0;
    }

    /** Returns the correlation of two inputs whose Gaussians have this one. It rises with that, from -1 to 1. */
    public double ofInputs(Distribution first, Distribution second, double gaussian) {
        double[] a = coefficientsOf(first);
        double[] b = coefficientsOf(second);
        double sum = 0;
        for (int k = Math.min(a.length, b.length) - 1; k >= 0; k--) {
            sum = (sum + a[k] * b[k]) * gaussian;
        }
        return sum;
    }

    /** Returns the least correlation that two inputs can be given if the sign is -1, and the greatest if it is 1. */
    public double extreme(Distribution first, Distribution second, int sign) {
        return ofInputs(first, second, sign * reach(first, second, sign));
    }

    /** Says whether the series ends too soon to show the true {@link #extreme}s. */
    public boolean isLimited(Distribution first, Distribution second) {
        return Math.min(coefficientsOf(first).length, coefficientsOf(second).length) == MAX_TERMS;
    }

    /** Returns the correlation of the Gaussians that gives the inputs this one, which they must be able to reach. */
    public double ofGaussians(Distribution first, Distribution second, double pearson) {
        double reach = reach(first, second, Math.signum(pearson));
        if (pearson == 0 || (first instanceof Normal && second instanceof Normal)) {
            return pearson;
        }
        return Bisection.root(
                r -> Math.abs(r) > reach ? r : r * pearson < 0 ? -pearson : ofInputs(first, second, r) - pearson);
    }

    /** Returns the size of Gaussian correlation up to which the series is accurate. A negative one needs more care, since its terms cancel. */
    private double reach(Distribution first, Distribution second, double sign) {
        return !isLimited(first, second) ? 1 : sign > 0 ? 0.997 : 0.98;
    }

    private double[] coefficientsOf(Distribution distribution) {
        return distribution instanceof Normal
                ? new double[] {1}
                : coefficients.computeIfAbsent(distribution, PearsonCorrelations::expand);
    }

    /** Returns the coefficients from the first order on. */
    private static double[] expand(Distribution distribution) {
        Moments moments = new Moments(distribution);
        double mean = moments.mean();
        double sd = moments.sd();
        if (!(sd > 0 && Double.isFinite(sd))) {
            return new double[0];
        }
        Moments.Node[] nodes = moments.nodes().toArray(Moments.Node[]::new);
        double[] previous = new double[nodes.length];
        double[] hermite = new double[nodes.length];
        Arrays.fill(hermite, 1);
        double[] found = new double[MAX_TERMS];
        double unexplained = 1;
        int order = 0;
        for (; order < MAX_TERMS && unexplained > UNEXPLAINED_VARIANCE; order++) {
            for (int i = 0; i < nodes.length; i++) {
                double next = (nodes[i].z() * hermite[i] - Math.sqrt(order) * previous[i]) / Math.sqrt(order + 1);
                previous[i] = hermite[i];
                hermite[i] = next;
                found[order] += nodes[i].weight() * next * (nodes[i].value() - mean) / sd;
            }
            unexplained -= found[order] * found[order];
        }
        return Arrays.copyOf(found, order);
    }
}
