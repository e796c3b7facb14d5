package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.LOG_ZERO;
import static dev.longshot.formula.distribution.LogProbabilities.logComplement;
import static dev.longshot.formula.distribution.LogProbabilities.logGammaCdf;
import static dev.longshot.formula.distribution.LogProbabilities.logGammaSurvival;
import static dev.longshot.formula.distribution.LogProbabilities.logSum;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The sum of squares of Gaussians with sd 1, whose squared means add up to the noncentrality. That must be above 0. */
public record NoncentralChiSquare(double degrees, double noncentrality) implements Distribution {
    /** The root of the sum exceeds its usual size by this much with a probability that no Gaussian input asks for. */
    private static final double FARTHEST = 200;

    private static final double LOG_NEGLIGIBLE = -40;

    /** The distance from the origin of two Gaussians with this sd, whose centre is {@code nu} away. */
    public record Rice(double nu, double sigma) implements Distribution {
        @Override
        public double logCdf(double x) {
            return square().logCdf(Math.pow(Math.max(x, 0) / sigma, 2));
        }

        @Override
        public double logSurvival(double x) {
            return square().logSurvival(Math.pow(Math.max(x, 0) / sigma, 2));
        }

        private NoncentralChiSquare square() {
            return new NoncentralChiSquare(2, Math.pow(nu / sigma, 2));
        }
    }

    @Override
    public double logCdf(double x) {
        if (x > degrees + noncentrality) {
            return logComplement(logSurvival(x));
        }
        return x <= 0 ? LOG_ZERO : logPoissonMixture(x, j -> logGammaCdf(degrees / 2 + j, x / 2));
    }

    @Override
    public double logSurvival(double x) {
        if (x <= degrees + noncentrality) {
            return logComplement(logCdf(x));
        }
        return Math.sqrt(x) > Math.sqrt(degrees + noncentrality) + FARTHEST
                ? LOG_ZERO
                : logPoissonMixture(x, j -> logGammaSurvival(degrees / 2 + j, x / 2));
    }

    /**
     * Sums the tails of central laws with Poisson weights, outward from about the largest term. The terms form a smooth bell, so where that is wide, a few terms in each of its
     * standard deviations give the sum to the last digit.
     */
    private double logPoissonMixture(double x, IntToDoubleFunction logTail) {
        PoissonDistribution weights = PoissonDistribution.of(noncentrality / 2);
        int peak = (int) ((Math.sqrt(degrees * degrees / 4 + noncentrality * x) - degrees / 2) / 2);
        int stride = Math.max(1, (int) (Math.sqrt(peak) / 4));
        double total = weights.logProbability(peak) + logTail.applyAsDouble(peak);
        for (int step : new int[] {stride, -stride}) {
            double term = total;
            for (int j = peak + step; j >= 0 && term > total + LOG_NEGLIGIBLE; j += step) {
                term = weights.logProbability(j) + logTail.applyAsDouble(j);
                total = logSum(total, term);
            }
        }
        return total + Math.log(stride);
    }
}
