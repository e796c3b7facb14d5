package dev.longshot.algorithms.importance.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law, with probabilities as natural logarithms so that no tail underflows. */
public final class StandardNormal {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final double LOG_HALF = Math.log(0.5);

    /** Below this logarithm a probability is too near the smallest double to be inverted directly. */
    private static final double LEAST_DIRECT = -680;

    /** Beyond this, the asymptotic series of the tail is exact to 12 digits, and quick. Most components lie there. */
    private static final double ASYMPTOTIC = 22;

    private static final int NEWTON_STEPS = 4;

    private StandardNormal() {}

    public static double cdf(double x) {
        return Erfc.value(-x / ROOT_TWO) / 2;
    }

    /** Returns log P(Z &gt; x). */
    public static double logTail(double x) {
        if (x > ASYMPTOTIC) {
            double r = 1 / (x * x);
            return Math.log((1 - r * (1 - 3 * r * (1 - 5 * r * (1 - 7 * r * (1 - 9 * r))))) / (x * ROOT_TWO_PI))
                    - x * x / 2;
        }
        return x > 1 ? Math.log(Erfcx.value(x / ROOT_TWO) / 2) - x * x / 2 : Math.log1p(-cdf(x));
    }

    /** Returns log P(low &lt; Z &le; high). Either end may be infinite. */
    public static double logBetween(double low, double high) {
        if (low + high < 0) {
            return logBetween(-high, -low);
        }
        double outer = logTail(low);
        return outer + Math.log(-Math.expm1(logTail(high) - outer));
    }

    /** Returns the mean of Z given that it exceeds x. */
    public static double tailMean(double x) {
        return Math.sqrt(2 / Math.PI) / Erfcx.value(x / ROOT_TWO);
    }

    public static double quantile(double probability) {
        return -ROOT_TWO * InverseErfc.value(2 * probability);
    }

    /** Returns the x for which log P(Z &gt; x) has this value. */
    public static double fromLogTail(double logTail) {
        if (logTail > LOG_HALF) {
            return quantile(-Math.expm1(logTail));
        } else if (logTail > LEAST_DIRECT || logTail == Double.NEGATIVE_INFINITY) {
            return -quantile(Math.exp(logTail));
        }
        double x = Math.sqrt(-2 * logTail);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            x += (logTail(x) - logTail) / tailMean(x);
        }
        return x;
    }

    /** Turns a uniform between 0 and 1 into Z given that it lies between two ends, which may be infinite. */
    public static double between(double low, double high, double uniform) {
        if (low + high < 0) {
            return -between(-high, -low, 1 - uniform);
        }
        double outer = logTail(low);
        double clamped = Math.max(0x1p-53, Math.min(1 - 0x1p-53, uniform));
        return fromLogTail(outer + Math.log1p(clamped * Math.expm1(logTail(high) - outer)));
    }
}
