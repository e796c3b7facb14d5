package dev.longshot.models.sde;

/**
 * The least action with which an {@link Autoregression} reaches a level in the steps left: half the square of the
 * Gaussian score of the level, at the step where that is least. It approximates minus the logarithm of the probability.
 */
final class ClimbCost {
    private final double level;
    private final double stationaryWeight;
    /** By steps left: the share of the position that is remembered, and one over twice the variance. */
    private final double[] memories;

    private final double[] weights;

    ClimbCost(Autoregression scheme, double level) {
        double memory = Math.max(0, scheme.memory());
        double noise = scheme.deviation() * scheme.deviation();
        this.level = level;
        this.stationaryWeight = (1 - memory * memory) / (2 * noise);
        this.memories = new double[scheme.steps() + 1];
        this.weights = new double[scheme.steps() + 1];
        double remembered = 1;
        double variance = 0;
        for (int left = 1; left <= scheme.steps(); left++) {
            remembered *= memory;
            variance = memory * memory * variance + noise;
            memories[left] = remembered;
            weights[left] = 0.5 / variance;
        }
        // A finished path needs a finite score too.
        memories[0] = memories[1];
        weights[0] = weights[1];
    }

    double from(double x, int stepsLeft) {
        double memory = memories[stepsLeft];
        if (x > level * memory) {
            // From so high, the cheapest climb arrives before the horizon.
            return stationaryWeight * (level - x) * (level + x);
        }
        double gap = level - memory * x;
        return weights[stepsLeft] * gap * Math.abs(gap);
    }

    /** Returns what the cheapest climb adds to the next step, over the variance of a step. */
    double push(double x, int stepsLeft) {
        double memory = memories[stepsLeft];
        if (x > level * memory) {
            return Math.max(0, 2 * stationaryWeight * x);
        }
        return Math.max(
                0, 2 * weights[stepsLeft] * (level - memory * x) * (stepsLeft == 1 ? 1 : memories[stepsLeft - 1]));
    }
}
