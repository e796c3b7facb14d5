package dev.longshot.runner.config.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Spells numbers, the same in every locale. */
public final class Numbers {
    private static final double[] SECONDS = {365.25 * 86_400, 86_400, 3600, 60};
    private static final List<String> UNITS = List.of(" years", " days", " h", " min");

    private Numbers() {}

    /** Spells a number so that it reads back the same, and a whole one without a point. */
    public static String exact(Number number) {
        if (number instanceof Double value && value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString(value.longValue());
        }
        return number.toString().replace('E', 'e');
    }

    /** Returns 10 to a power, even one that no double can hold. */
    public static Number powerOfTen(double exponent) {
        if (!Double.isFinite(exponent) || Math.abs(exponent) < 300 || Math.abs(exponent) > 1e9) {
            return Math.pow(10, exponent);
        }
        double whole = Math.floor(exponent);
        return BigDecimal.valueOf(Math.pow(10, exponent - whole)).scaleByPowerOfTen((int) whole);
    }

    /** Rounds to significant digits, with an exponent if the number is very small or large. */
    public static String rounded(Number number, int digits) {
        if (number instanceof Double value && (!Double.isFinite(value) || value == 0)) {
            return value == 0 ? "0" : value.isNaN() ? "unknown" : value > 0 ? "infinity" : "-infinity";
        }
        BigDecimal decimal = new BigDecimal(number.toString()).round(new MathContext(digits));
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? decimal.stripTrailingZeros().toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString() + "e" + exponent;
    }

    /** Rounds a probability that is given as its decimal logarithm. */
    public static String probability(double log10, int digits) {
        return rounded(powerOfTen(log10), digits);
    }

    /** Does the same, but rounds in this way. */
    public static String probability(double log10, int digits, RoundingMode mode) {
        return Double.isFinite(log10)
                ? rounded(new BigDecimal(powerOfTen(log10).toString()).round(new MathContext(digits, mode)), digits)
                : probability(log10, digits);
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? rounded(100 * share, 3) + "%" : "unknown";
    }

    /** Spells a time, given as the decimal logarithm of its seconds, in the largest unit that fits. */
    public static String duration(double log10Seconds) {
        for (int i = 0; i < SECONDS.length; i++) {
            if (log10Seconds >= Math.log10(2 * SECONDS[i])) {
                return rounded(powerOfTen(log10Seconds - Math.log10(SECONDS[i])), 2) + UNITS.get(i);
            }
        }
        return rounded(powerOfTen(log10Seconds), 2) + " s";
    }
}
