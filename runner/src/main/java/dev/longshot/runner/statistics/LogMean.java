package dev.longshot.runner.statistics;

/** The mean of non-negative values that are given as logarithms, with its error, in constant memory. */
public final class LogMean {
    private long count;
    private double logScale = Double.NEGATIVE_INFINITY;

    // The mean and the central sums of powers, in units of the largest value so far (Pebay, 2008).
    private double mean;
    private double squares;
    private double cubes;
    private double fourths;

    public void add(double log) {
        if (log > logScale) {
            double shrink = Math.exp(logScale - log);
            mean *= shrink;
            squares *= shrink * shrink;
            cubes *= shrink * shrink * shrink;
            fourths *= shrink * shrink * shrink * shrink;
            logScale = log;
        }
        double gap = (log == Double.NEGATIVE_INFINITY ? 0 : Math.exp(log - logScale)) - mean;
        double n = (double) ++count;
        double shift = gap / n;
        double term = gap * shift * (n - 1);
        fourths += term * shift * shift * (n * n - 3 * n + 3) + 6 * shift * shift * squares - 4 * shift * cubes;
        cubes += term * shift * (n - 2) - 3 * shift * squares;
        squares += term;
        mean += shift;
    }

    public long count() {
        return count;
    }

    public double log() {
        return mean == 0 ? Double.NEGATIVE_INFINITY : logScale + Math.log(mean);
    }

    /** Returns the standard error over the mean; infinite if the mean is 0 or rests on one value. */
    public double relativeError() {
        return mean == 0 || count < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(squares / count / (count - 1)) / mean;
    }

    /** Returns how many equal values would be as informative as these are. */
    public double effectiveCount() {
        return mean == 0 ? 0 : count / (1 + squares / count / (mean * mean));
    }

    /**
     * Returns the degrees of freedom of the variance, from its own variance (Satterthwaite). Normal values have about
     * their count; one large value that carries the spread leaves about 2.
     */
    public double degreesOfFreedom() {
        double varianceOfVariance = fourths / (squares * squares) - 1.0 / count;
        return cubes > 0 && varianceOfVariance > 0 ? Math.min(count - 1.0, 2 / varianceOfVariance) : count - 1;
    }
}
