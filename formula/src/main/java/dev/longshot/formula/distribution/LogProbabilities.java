package dev.longshot.formula.distribution;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Arithmetic on the logarithms of probabilities, valid where the probabilities themselves underflow. */
public final class LogProbabilities {
    static final double LOG_HALF = Math.log(0.5);
    static final double LOG_ZERO = Double.NEGATIVE_INFINITY;

    private static final double NEAR_UNDERFLOW = 1e-280;

    private LogProbabilities() {}

    /** Returns log(1 - p) from log p. */
    public static double logComplement(double logP) {
        return logP > LOG_HALF ? Math.log(-Math.expm1(Math.min(logP, 0))) : Math.log1p(-Math.exp(logP));
    }

    /** Returns log(p + q). */
    public static double logSum(double logP, double logQ) {
        double larger = Math.max(logP, logQ);
        return larger == LOG_ZERO ? larger : larger + Math.log1p(Math.exp(Math.min(logP, logQ) - larger));
    }

    /** Returns log(p - q), or log 0 if q is the greater. */
    static double logDifference(double logP, double logQ) {
        return logP <= logQ ? LOG_ZERO : logP + logComplement(logQ - logP);
    }

    /** Returns log P(Z &le; z) for a standard Gaussian Z. */
    public static double logGaussianCdf(double z) {
        double x = -z / Math.sqrt(2);
        if (x < 0) {
            return Math.log1p(-Erfc.value(-x) / 2);
        }
        return x < 20 ? Math.log(Erfc.value(x) / 2) : Math.log(Erfcx.value(x) / 2) - z * z / 2;
    }

    /** Returns the standard Gaussian that has these tails. */
    public static double gaussianQuantile(double logCdf, double logSurvival) {
        double logTail = Math.min(logCdf, logSurvival);
        double tail = Math.exp(logTail);
        double distance = tail > NEAR_UNDERFLOW || logTail == LOG_ZERO
                ? Math.sqrt(2) * InverseErfc.value(2 * tail)
                : Bisection.root(z -> logTail - logGaussianCdf(-z));
        return logCdf < logSurvival ? -distance : distance;
    }

    /** Returns the logarithm of the regularized gamma function P(a, x). */
    static double logGammaCdf(double a, double x) {
        if (x <= 0 || x == Double.POSITIVE_INFINITY) {
            return x <= 0 ? LOG_ZERO : 0;
        }
        double p = RegularizedGamma.P.value(a, x);
        return p > NEAR_UNDERFLOW
                ? Math.log(p)
                : a * Math.log(x) - x - LogGamma.value(a + 1) + logSeries(n -> x / (a + n));
    }

    /** Returns the logarithm of the regularized gamma function Q(a, x). */
    static double logGammaSurvival(double a, double x) {
        if (x <= 0 || x == Double.POSITIVE_INFINITY) {
            return x <= 0 ? 0 : LOG_ZERO;
        }
        double q = RegularizedGamma.Q.value(a, x);
        return q > NEAR_UNDERFLOW
                ? Math.log(q)
                : (a - 1) * Math.log(x) - x - LogGamma.value(a) + logSeries(n -> (a - n) / x);
    }

    /** Returns the logarithm of the regularized beta function I(x; a, b), where y is 1 - x to full precision. */
    static double logBetaCdf(double a, double b, double x, double y) {
        if (x <= 0 || y <= 0) {
            return x <= 0 ? LOG_ZERO : 0;
        }
        double p = x <= y ? RegularizedBeta.value(x, a, b) : RegularizedBeta.complement(y, b, a);
        if (p > NEAR_UNDERFLOW) {
            return Math.log(p);
        }
        double series = logSeries(n -> x * (a + b + n - 1) / (a + n));
        return a * Math.log(x) + b * Math.log(y) - Math.log(a) - LogBeta.value(a, b) + series;
    }

    /** Returns the logarithm of 1 + r(1) + r(1) r(2) + ..., whose terms shrink steadily in a far tail. */
    static double logSeries(IntToDoubleFunction ratio) {
        double sum = 1;
        double term = 1;
        for (int n = 1; Math.abs(term) > 1e-17 * sum; n++) {
            term *= ratio.applyAsDouble(n);
            sum += term;
        }
        return Math.log(sum);
    }
}
