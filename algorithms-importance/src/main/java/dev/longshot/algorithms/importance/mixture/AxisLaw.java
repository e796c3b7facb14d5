package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.StandardNormal;

/** The law of a point's projection on one axis. Each allows every value, so every weight is finite. */
public sealed interface AxisLaw permits AxisLaw.Gaussian, AxisLaw.SoftTail, AxisLaw.Laplace, CellLaw {
    /** Returns the logarithm of this density over the standard normal one. */
    double logRatio(double value);

    /** Draws a value from a uniform between 0 and 1, and an independent standard Gaussian. */
    double draw(double uniform, double gaussian);

    /** A normal law. */
    record Gaussian(double mean, double sd) implements AxisLaw {
        @Override
        public double logRatio(double value) {
            double z = (value - mean) / sd;
            return (value * value - z * z) / 2 - (sd == 1 ? 0 : Math.log(sd));
        }

        @Override
        public double draw(double uniform, double gaussian) {
            return mean + sd * StandardNormal.quantile(uniform);
        }
    }

    /**
     * The law of a standard Gaussian, given that another one exceeds a bound: a tail with a soft edge. Its far side is
     * as heavy as the true law's, so weights stay bounded there, which they would not under a narrow normal law.
     *
     * @param correlation that of the two Gaussians. Near 1 the edge is sharp, and a negative one gives the lower tail.
     * @param logTail the logarithm of the probability that the bound is exceeded
     */
    record SoftTail(double bound, double correlation, double logTail) implements AxisLaw {
        public SoftTail(double bound, double correlation) {
            this(bound, correlation, StandardNormal.logTail(bound));
        }

        /** Returns the law whose density is proportional to phi(t) Phi((t - edge) / softness). */
        public static SoftTail beyond(double edge, double softness) {
            double correlation = 1 / Math.hypot(1, softness);
            return new SoftTail(edge * correlation, correlation);
        }

        @Override
        public double logRatio(double value) {
            return StandardNormal.logTail((bound - correlation * value) / residual()) - logTail;
        }

        @Override
        public double draw(double uniform, double gaussian) {
            return correlation * StandardNormal.fromLogTail(logTail + Math.log1p(-uniform)) + residual() * gaussian;
        }

        private double residual() {
            return Math.sqrt((1 - correlation) * (1 + correlation));
        }
    }

    /** A density that falls exponentially on both sides of an edge, each at its own rate. */
    record Laplace(double edge, double rateBelow, double rateAbove) implements AxisLaw {
        @Override
        public double logRatio(double value) {
            return logDensity(value) + (Math.log(2 * Math.PI) + value * value) / 2;
        }

        double logDensity(double value) {
            double fall = value < edge ? rateBelow * (edge - value) : rateAbove * (value - edge);
            return Math.log(rateBelow * shareBelow()) - fall;
        }

        @Override
        public double draw(double uniform, double gaussian) {
            return uniform < shareBelow()
                    ? edge + Math.log(uniform / shareBelow()) / rateBelow
                    : edge - Math.log((1 - uniform) / (1 - shareBelow())) / rateAbove;
        }

        private double shareBelow() {
            return rateAbove / (rateBelow + rateAbove);
        }
    }
}
