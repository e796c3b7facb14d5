package dev.longshot.formula.distribution;

import java.util.function.DoubleUnaryOperator;

/** A distribution with a constant added, which must be whole if the values are. */
public record ShiftedDistribution(Distribution unshifted, double location) implements Distribution {
    @Override
    public double logCdf(double x) {
        return unshifted.logCdf(unshift(x));
    }

    @Override
    public double logSurvival(double x) {
        return unshifted.logSurvival(unshift(x));
    }

    @Override
    public double quantile(double logCdf, double logSurvival) {
        return location + unshifted.quantile(logCdf, logSurvival);
    }

    @Override
    public boolean isDiscrete() {
        return unshifted.isDiscrete();
    }

    @Override
    public boolean hasAtoms() {
        return unshifted.hasAtoms();
    }

    @Override
    public double valueAt(double z) {
        return location + unshifted.valueAt(z);
    }

    @Override
    public DoubleUnaryOperator fromGaussian() {
        DoubleUnaryOperator transform = unshifted.fromGaussian();
        return z -> location + transform.applyAsDouble(z);
    }

    /** The difference could round up to the next whole number. */
    private double unshift(double x) {
        return (isDiscrete() ? Math.floor(x) : x) - location;
    }
}
