package dev.longshot.runner.study.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The values that a search may try.
 *
 * @param isWhole whether the setting takes only whole numbers
 */
record SearchRange(double low, double high, boolean isWhole) {
    /** A positive range whose limits have this ratio is searched on a logarithmic scale. */
    private static final double LOGARITHMIC_RATIO = 100;

    /** Whole limits need more, since they often belong to a count, in which the decades of a probability are about linear. */
    private static final double LOGARITHMIC_RATIO_OF_WHOLE = 10_000;

    /** A value is rounded by at most this share of its distance from the values beside it. */
    private static final double ROUNDING = 0.01;

    static boolean isBetween(double value, double one, double other) {
        return value > Math.min(one, other) && value < Math.max(one, other);
    }

    boolean hasWholeLimits() {
        return low == Math.rint(low) && high == Math.rint(high) && high - low > 1;
    }

    /** Returns this range, in whole numbers if its limits are. */
    SearchRange preferringWholeNumbers() {
        return new SearchRange(low, high, isWhole || hasWholeLimits());
    }

    /** Returns the length beside which a distance near this value counts as small. */
    double scaleAt(double value) {
        return isLogarithmic() ? value : Math.min(high - low, Math.max(Math.abs(value), (high - low) / 1000));
    }

    double interpolate(double from, double to, double share) {
        return isLogarithmic() ? from * Math.pow(to / from, share) : from + share * (to - from);
    }

    /** Keeps a value a tenth of the way from two others. On a strongly bent curve, secants would creep from one of them. */
    double keptFromEnds(double value, double one, double other) {
        double least = Math.min(one, other);
        double most = Math.max(one, other);
        return Math.max(interpolate(least, most, 0.1), Math.min(value, interpolate(least, most, 0.9)));
    }

    /** Returns a value of few digits near this one. It stays strictly between two others, which must leave room for it. */
    double simplified(double value, double one, double other) {
        double least = Math.min(one, other);
        double most = Math.max(one, other);
        if (isWhole) {
            return Math.max(least + 1, Math.min(most - 1, Math.rint(value)));
        }
        int decimals = (int) Math.ceil(-Math.log10(ROUNDING * Math.min(value - least, most - value)));
        return new BigDecimal(value)
                .setScale(Math.min(decimals, 400), RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** Returns a value between two others. A count makes the answer jump at whole numbers, so it looks beside those first. */
    double bisection(double outer, double inner, double tolerance) {
        double middle = interpolate(outer, inner, 0.5);
        if (isWhole || !hasWholeLimits()) {
            return simplified(middle, outer, inner);
        }
        double step = Math.copySign(Math.pow(10, Math.floor(Math.log10(tolerance / 2))), inner - outer);
        double beside = outer == Math.rint(outer) ? outer + step : inner == Math.rint(inner) ? inner - step : middle;
        return simplified(isBetween(beside, outer, inner) ? beside : middle, outer, inner);
    }

    private boolean isLogarithmic() {
        return low > 0 && high / low >= (hasWholeLimits() ? LOGARITHMIC_RATIO_OF_WHOLE : LOGARITHMIC_RATIO);
    }
}
