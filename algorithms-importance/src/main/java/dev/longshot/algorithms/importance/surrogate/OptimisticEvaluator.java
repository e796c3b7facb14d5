package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.space.Evaluator;
import dev.longshot.api.Noise;
import java.util.List;
import java.util.Map;

/** Stands in for the model with a hit wherever the surrogate cannot rule one out. */
final class OptimisticEvaluator implements Evaluator {
    /** The margin is raised by this many standard deviations. */
    private static final double OPTIMISM = 2;

    private final Surrogate surrogate;
    private final Noise noise;
    private double[] lastMargins = new double[0];
    private long steps;

    OptimisticEvaluator(Surrogate surrogate, Noise noise) {
        this.surrogate = surrogate;
        this.noise = noise;
    }

    @Override
    public Noise noise() {
        return noise;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public double score(double[] point) {
        double margin = margin(point);
        return margin >= 0 ? Double.POSITIVE_INFINITY : margin;
    }

    @Override
    public double margin(double[] point) {
        steps++;
        List<Kriging.Belief> beliefs = surrogate.beliefsAt(point);
        lastMargins = new double[beliefs.size()];
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < lastMargins.length; k++) {
            lastMargins[k] = beliefs.get(k).mean() + OPTIMISM * beliefs.get(k).sd();
            greatest = Math.max(greatest, lastMargins[k]);
        }
        return greatest;
    }

    @Override
    public boolean hasBranches() {
        return surrogate.branches().size() > 1;
    }

    @Override
    public double[] lastBranchMargins() {
        return lastMargins;
    }

    @Override
    public boolean hasTakenFreshDraw() {
        return false;
    }

    /** Only the model itself knows the user's units. */
    @Override
    public Map<Integer, Double> valuesAt(double[] point) {
        return Map.of();
    }
}
