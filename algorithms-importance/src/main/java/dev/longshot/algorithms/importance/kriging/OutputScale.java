package dev.longshot.algorithms.importance.kriging;

/**
 * An increasing map that keeps 0, and makes a function easier to fit. A product of lognormal inputs, for example, is
 * linear on a logarithmic scale.
 *
 * @param unit the size of a value up to which the map is nearly linear. It may be negative for {@link Kind#LOG}.
 */
public record OutputScale(Kind kind, double unit) {
    /** Plans store these names. */
    public enum Kind {
        LINEAR,
        /** The logarithm of 1 + value / unit, which must be positive. */
        LOG,
        /** Logarithmic far out on both sides. */
        ASINH
    }

    /** Maps a value; NaN or infinite if the value is outside the domain. */
    public double apply(double value) {
        double x = value / Math.abs(unit);
        return switch (kind) {
            case LINEAR -> x;
            case LOG -> Math.signum(unit) * Math.log1p(value / unit);
            case ASINH -> Math.copySign(Math.log(Math.abs(x) + Math.hypot(1, x)), x);
        };
    }

    public double invert(double mapped) {
        return switch (kind) {
            case LINEAR -> Math.abs(unit) * mapped;
            case LOG -> unit * Math.expm1(Math.signum(unit) * mapped);
            case ASINH -> Math.abs(unit) * Math.sinh(mapped);
        };
    }

    /** Returns the logarithm of the map's slope, by which densities on different scales can be compared. */
    public double logSlope(double value) {
        return -Math.log(
                switch (kind) {
                    case LINEAR -> Math.abs(unit);
                    case LOG -> Math.abs(unit + value);
                    case ASINH -> Math.hypot(unit, value);
                });
    }
}
