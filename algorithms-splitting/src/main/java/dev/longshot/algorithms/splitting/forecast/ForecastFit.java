package dev.longshot.algorithms.splitting.forecast;

import dev.longshot.algorithms.splitting.regression.RidgeRegression;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.cycles.BurnIn;
import dev.longshot.toolkit.cycles.PlainPath;
import dev.longshot.toolkit.cycles.StateReadings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits the later severity of each branch of the event to the present readings, along one settled path. */
final class ForecastFit {
    private static final int RECORDS = 1 << 16;
    private static final int RECORDS_PER_BURN_IN = 1 << 13;

    /** A fit uses one record in this many, since neighbours are much alike. */
    private static final int THINNING = 4;

    private static final double GROWTH_OF_LAG = 1.3;

    /** A forecast is kept if it explains this share of the variance. Below that, its slopes are mostly noise. */
    private static final double LEAST_EXPLAINED = 0.03;

    /** The observables may repeat the severity, so the fit needs a small penalty. */
    private static final double PENALTY = 1e-4;

    /** The readings and then the branches at even intervals, each less its mean and over its standard deviation. */
    private final double[][] records;

    private final int readingCount;

    private final double[] means;

    /** One over each standard deviation; 0 for a reading that is constant or not finite. */
    private final double[] weights;

    private ForecastFit(double[][] records, int readingCount) {
        this.records = records;
        this.readingCount = readingCount;
        this.means = new double[records[0].length];
        this.weights = new double[means.length];
        IntStream.range(0, means.length).forEach(this::standardise);
    }

    static <S> ForecastFit along(BurnIn<S> settled, StateReadings<S> readings, Function<S, double[]> branches) {
        PlainPath<S> path = settled.settledPath();
        long interval = Math.max(1, settled.steps() / RECORDS_PER_BURN_IN);
        double[][] records = new double[RECORDS][];
        for (int record = 0; record < RECORDS; record++) {
            for (long step = 0; step < interval; step++) {
                path.stepOrRestart();
            }
            records[record] = DoubleStream.concat(
                            Arrays.stream(readings.readAll(path.state())), Arrays.stream(branches.apply(path.state())))
                    .toArray();
        }
        return new ForecastFit(records, readings.count());
    }

    /**
     * Returns the score of each branch and lag: a constant, and the factor of each reading.
     *
     * @throws StalledException if nothing forecasts the severity
     */
    List<List<Double>> scores(double threshold) {
        List<List<Double>> scores = new ArrayList<>();
        for (int branch = readingCount; branch < means.length; branch++) {
            for (int lag = 1;
                    lag <= RECORDS_PER_BURN_IN / THINNING && weights[branch] > 0;
                    lag = (int) Math.ceil(lag * GROWTH_OF_LAG)) {
                double[] slopes = slopes(branch, lag);
                double unexplained = meanSquaredError(slopes, branch, lag);
                if (unexplained > 0 && unexplained < 1 - LEAST_EXPLAINED) {
                    scores.add(inOwnUnits(slopes, branch, Math.sqrt(unexplained), threshold));
                }
            }
        }
        if (scores.isEmpty()) {
            throw new StalledException(
                    "No observable forecasts the severity on a plain path. Try another importance function.");
        }
        return scores;
    }

    private void standardise(int index) {
        double mean = Arrays.stream(records)
                .mapToDouble(values -> values[index])
                .average()
                .orElseThrow();
        double variance = Arrays.stream(records)
                .mapToDouble(values -> Math.pow(values[index] - mean, 2))
                .average()
                .orElseThrow();
        boolean varies = Double.isFinite(variance) && Math.sqrt(variance) > 1e-9 * Math.abs(mean);
        means[index] = varies ? mean : 0;
        weights[index] = varies ? 1 / Math.sqrt(variance) : 0;
        for (double[] values : records) {
            values[index] = varies ? (values[index] - mean) * weights[index] : 0;
        }
    }

    private double[] slopes(int branch, int lag) {
        double[] penalties = new double[readingCount];
        Arrays.fill(penalties, PENALTY * RECORDS / THINNING);
        RidgeRegression regression = new RidgeRegression(penalties);
        for (int record = 0; record + lag < RECORDS; record += THINNING) {
            regression.add(Arrays.copyOf(records[record], readingCount), records[record + lag][branch], 1);
        }
        return regression.solve();
    }

    /** Uses records that the fit has not. */
    private double meanSquaredError(double[] slopes, int branch, int lag) {
        return IntStream.iterate(THINNING / 2, record -> record + lag < RECORDS, record -> record + THINNING)
                .mapToDouble(record -> Math.pow(
                        records[record + lag][branch] - RidgeRegression.dot(slopes, records[record], slopes.length), 2))
                .average()
                .orElseThrow();
    }

    private List<Double> inOwnUnits(double[] slopes, int branch, double error, double threshold) {
        double[] factors = IntStream.range(0, slopes.length)
                .mapToDouble(i -> slopes[i] * weights[i] / error)
                .toArray();
        double constant = (means[branch] - threshold) * weights[branch] / error
                - RidgeRegression.dot(factors, means, readingCount);
        return DoubleStream.concat(DoubleStream.of(constant), Arrays.stream(factors))
                .boxed()
                .toList();
    }
}
