package dev.longshot.runner.statistics;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Transitions;
import dev.longshot.runner.Interval;
import dev.longshot.runner.engine.LogRatio;
import java.util.Locale;

/**
 * What a run estimates, and how that becomes the probability that the statistics work with. A steady state is one already.
 * A mean time T becomes 1e-300 / T, the chance of the event within so short a time. So under every measure a method that
 * misses a route is too low, and one that never reaches the event finds 0.
 *
 * @param isInSteps whether the time is that of a chain in discrete time
 */
public record Quantity(Measure measure, boolean isInSteps) {
    public static final Quantity PROBABILITY = new Quantity(Measure.PROBABILITY, false);

    private static final double LOG10_INSTANT = -300;
    private static final double LN_10 = Math.log(10);

    public static Quantity of(Model<?> model) {
        return new Quantity(model.measure(), model.process() instanceof Transitions<?> chain && chain.isDiscreteTime());
    }

    /** Spells a measure as the experiment file does. */
    public static String key(Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isTime() {
        return measure == Measure.MEAN_TIME;
    }

    public String noun() {
        return switch (measure) {
            case PROBABILITY -> "probability";
            case STEADY_STATE -> "long-run share";
            case MEAN_TIME -> "mean time";
        };
    }

    /** Returns what follows a value, with its space; empty if that has no unit. */
    public String unit() {
        return isTime() ? (isInSteps ? " steps" : " in the model's units") : "";
    }

    /** Takes natural logarithms of the measure. */
    public Bounds bounds(double logLow, double logHigh) {
        return isTime()
                ? new Bounds(Math.min(0, LOG10_INSTANT * LN_10 - logHigh), Math.min(0, LOG10_INSTANT * LN_10 - logLow))
                : new Bounds(logLow, logHigh);
    }

    /** Turns the two parts of the measure into those of the probability. */
    public LogRatio ofProbability(LogRatio ratio) {
        return isTime() ? new LogRatio(LOG10_INSTANT * LN_10 + ratio.logDenominator(), ratio.logNumerator()) : ratio;
    }

    /** Turns decimal logarithms of the probability into those of the measure. */
    public Interval inOwnUnits(Interval log10) {
        return isTime()
                ? new Interval(inOwnUnits(log10.value()), inOwnUnits(log10.high()), inOwnUnits(log10.low()))
                : log10;
    }

    /** Returns the decimal logarithm of the measure. */
    public double log10Of(Estimate estimate) {
        return inOwnUnits(estimate.log() / LN_10);
    }

    private double inOwnUnits(double log10) {
        return !isTime() ? log10 : log10 >= 0 ? Double.NEGATIVE_INFINITY : LOG10_INSTANT - log10;
    }
}
