package dev.longshot.runner.statistics;

/**
 * The mean of non-negative values that are given as logarithms, with its error, in constant memory.
 *
 * <p>The moments are updated as in P. Pébay, "Formulas for robust, one-pass parallel computation of covariances and
 * arbitrary-order statistical moments", Sandia report SAND2008-6212, 2008. {@code squares}, {@code cubes} and {@code
 * fourthPowers} are the report's M2, M3 and M4.
 */
final class LogMean {
    private long count;
    private double logScale = Double.NEGATIVE_INFINITY;

    // The mean and the sums of powers of the deviations from it, in units of exp(logScale), the largest value so far.
    private double mean;
    private double squares;
    private double cubes;
    private double fourthPowers;

    /** Adds a value, given as its natural logarithm: minus infinity for 0. */
    void add(double log) {
        if (log > logScale) {
            rescale(log);
        }
        double delta = (log == Double.NEGATIVE_INFINITY ? 0 : Math.exp(log - logScale)) - mean;
        double n = (double) ++count;
        double shift = delta / n;
        double addedSquare = delta * shift * (n - 1);
        fourthPowers +=
                addedSquare * shift * shift * (n * n - 3 * n + 3) + 6 * shift * shift * squares - 4 * shift * cubes;
        cubes += addedSquare * shift * (n - 2) - 3 * shift * squares;
        squares += addedSquare;
        mean += shift;
    }

    long count() {
        return count;
    }

    /** Returns the natural logarithm of the mean. */
    double log() {
        return mean == 0 ? Double.NEGATIVE_INFINITY : logScale + Math.log(mean);
    }

    /** Returns the standard error over the mean; infinite if the mean is 0 or rests on one value. */
    double relativeError() {
        return mean == 0 || count < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(squares / count / (count - 1)) / mean;
    }

    /** Returns how far the largest value lies above the mean, as a share of the mean; 0 if that is 0. */
    double largestExcess() {
        return mean == 0 ? 0 : 1 / mean - 1;
    }

    /** Returns Kish's effective sample size: the square of the values' sum, over the sum of their squares. */
    double effectiveCount() {
        return mean == 0 ? 0 : count / (1 + squares / count / (mean * mean));
    }

    /**
     * Returns the degrees of freedom of the variance: those of the chi-squared law that has the same relative variance
     * as the sample variance (F. E. Satterthwaite, "An approximate distribution of estimates of variance components",
     * Biometrics Bulletin 2(6), 110-114, 1946). Normal values have about their count, and one large value that carries
     * the variance leaves about 2. Values that are not skewed to the right keep their count less one.
     */
    double degreesOfFreedom() {
        double relativeVarianceOfVariance = fourthPowers / (squares * squares) - 1.0 / count;
        return cubes > 0 && relativeVarianceOfVariance > 0
                ? Math.min(count - 1.0, 2 / relativeVarianceOfVariance)
                : count - 1;
    }

    private void rescale(double newLogScale) {
        double factor = Math.exp(logScale - newLogScale);
        mean *= factor;
        squares *= factor * factor;
        cubes *= factor * factor * factor;
        fourthPowers *= factor * factor * factor * factor;
        logScale = newLogScale;
    }
}
