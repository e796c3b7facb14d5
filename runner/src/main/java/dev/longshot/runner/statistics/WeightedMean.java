package dev.longshot.runner.statistics;

/** A ratio estimate: the mean of independent values, each weighted by its replication's probability estimate. */
final class WeightedMean {
    private double logScale = Double.NEGATIVE_INFINITY;

    /** Values are taken from the first one, so that a large mean does not swamp a small spread. */
    private double origin;

    private double weights;
    private double sum;
    private double squares;
    private double squaredWeights;
    private double squaredWeightSum;
    private double squaredWeightSquares;

    /** Adds a value that is itself a mean, over paths with this variance. */
    void add(double logWeight, double value, double variance) {
        if (logWeight == Double.NEGATIVE_INFINITY) {
            return;
        }
        if (weights == 0) {
            origin = value;
        }
        if (logWeight > logScale) {
            double shrink = Math.exp(logScale - logWeight);
            weights *= shrink;
            sum *= shrink;
            squares *= shrink;
            squaredWeights *= shrink * shrink;
            squaredWeightSum *= shrink * shrink;
            squaredWeightSquares *= shrink * shrink;
            logScale = logWeight;
        }
        double weight = Math.exp(logWeight - logScale);
        double gap = value - origin;
        weights += weight;
        sum += weight * gap;
        squares += weight * (gap * gap + variance);
        squaredWeights += weight * weight;
        squaredWeightSum += weight * weight * gap;
        squaredWeightSquares += weight * weight * gap * gap;
    }

    double mean() {
        return origin + sum / weights;
    }

    /** Returns the standard deviation of single paths. */
    double spread() {
        return Math.sqrt(Math.max(0, squares / weights - Math.pow(sum / weights, 2)));
    }

    double effectiveCount() {
        return weights == 0 ? 0 : weights * weights / squaredWeights;
    }

    /** Returns the standard error, by the delta method; infinite if one value carries the mean. */
    double error() {
        double effective = effectiveCount();
        if (effective < 1.01) {
            return Double.POSITIVE_INFINITY;
        }
        double gap = sum / weights;
        double residuals = squaredWeightSquares - 2 * gap * squaredWeightSum + gap * gap * squaredWeights;
        return Math.sqrt(Math.max(0, residuals) * effective / (effective - 1)) / weights;
    }
}
