package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.Arrays;

/**
 * Noisy estimates, one for each coordinate, with most of the noise taken out. Without that, the errors in a hundred
 * coordinates would multiply into weights that no sample could average.
 *
 * <p>An estimate that stands out is kept. The others move toward their common value by the rule of James and Stein, and
 * that value is 0 unless it is clearly not. So alike inputs, such as the terms of a sum, are fitted as one.
 *
 * @param parameters how many numbers were in effect fitted
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Shrinkage(double[] values, double parameters) {
    /** Fewer estimates than this are not given a common value. */
    private static final int MIN_POOLED = 6;

    /**
     * With more estimates than this, a slightly wrong error would look like a clear signal. Their own scatter is then
     * taken for noise.
     */
    private static final int VERY_MANY = 1000;

    /** A difference is clear at this many standard errors. */
    static final double CLEAR = 3;

    /** Takes estimates that each have this standard error. */
    static Shrinkage of(double[] estimates, double expectedError) {
        int count = estimates.length;
        double error = count > VERY_MANY ? Math.max(expectedError, 1.05 * scatter(estimates)) : expectedError;
        double outstanding = error * Math.sqrt(2 * Math.log(count) + 4);
        double common = count < MIN_POOLED ? 0 : commonValue(estimates, error, outstanding);
        double[] residuals = Arrays.stream(estimates)
                .map(estimate -> estimate - common)
                .filter(residual -> Math.abs(residual) <= outstanding)
                .toArray();
        double kept = keptFraction(Vectors.dot(residuals, residuals) / (error * error), residuals.length);
        return new Shrinkage(
                Arrays.stream(estimates)
                        .map(estimate -> Math.abs(estimate - common) > outstanding
                                ? estimate
                                : common + kept * (estimate - common))
                        .toArray(),
                count - residuals.length + kept * residuals.length + (common == 0 ? 0 : 1));
    }

    /** Returns the fraction of some residuals that is signal; 0 unless their chi-square is clearly above its mean. */
    static double keptFraction(double chiSquare, double degreesOfFreedom) {
        boolean isClear = chiSquare > degreesOfFreedom + CLEAR * Math.sqrt(2 * degreesOfFreedom);
        return isClear ? 1 - degreesOfFreedom / chiSquare : 0;
    }

    /** Returns the standard deviation that the quartiles imply. */
    private static double scatter(double[] estimates) {
        double[] sorted = Arrays.stream(estimates).sorted().toArray();
        return (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / (2 * StandardNormal.quantile(0.75));
    }

    private static double commonValue(double[] estimates, double error, double outstanding) {
        double median = Arrays.stream(estimates).sorted().toArray()[estimates.length / 2];
        double[] usual = Arrays.stream(estimates)
                .filter(estimate -> Math.abs(estimate - median) <= outstanding)
                .toArray();
        double mean = Arrays.stream(usual).average().orElse(0);
        return Math.abs(mean) * Math.sqrt(usual.length) > CLEAR * error ? mean : 0;
    }
}
