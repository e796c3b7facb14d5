package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A law that may get a share of a mixture.
 *
 * @param leastShare what it gets however poorly it fits the hits so far
 * @param optimism how much too high its log density is at the very hits that it was fitted to, as in Akaike's criterion
 */
record Candidate(Mixture law, double leastShare, double optimism) {
    private static final int ITERATIONS = 40;

    /** A smaller share is not worth the time that its density takes. */
    private static final double LEAST_USEFUL_SHARE = 0.01;

    /** Log ratios are cut off at this distance from the usual one, so that their squares cannot overflow. */
    private static final double LOG_RANGE = 150;

    /** Describes a component that was not fitted to hits. */
    static Candidate fixed(Component component, double leastShare) {
        return new Candidate(Mixture.of(component), leastShare, 0);
    }

    Candidate withLeastShare(double share) {
        return new Candidate(law, share, optimism);
    }

    /**
     * Mixes candidates in the shares that minimise the second moment of the weights. That problem is convex: H. Y. He
     * and A. B. Owen, "Optimal mixture weights in multiple importance sampling", arXiv:1411.3954, 2014.
     */
    static Mixture bestMixture(List<Candidate> candidates, WeightedHits hits) {
        double[][] ratios = ratios(candidates, hits);
        double[] least = candidates.stream().mapToDouble(Candidate::leastShare).toArray();
        double freeShare = 1 - Arrays.stream(least).sum();
        double[] free = Vectors.proportions(new double[least.length]);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] shares = Vectors.plus(least, freeShare, free);
            double[] gains = new double[least.length];
            for (int hit = 0; hit < ratios.length; hit++) {
                double ratio = Vectors.dot(shares, ratios[hit]);
                for (int k = 0; k < gains.length; k++) {
                    gains[k] += hits.weights()[hit] * ratios[hit][k] / (ratio * ratio);
                }
            }
            double[] before = free;
            Arrays.setAll(gains, k -> Math.log(before[k]) + Math.log(gains[k]) / 2);
            free = Vectors.proportions(gains);
        }
        List<Mixture.Part> parts = new ArrayList<>();
        for (int k = 0; k < least.length; k++) {
            double share = least[k] + (free[k] < LEAST_USEFUL_SHARE ? 0 : freeShare * free[k]);
            parts.addAll(candidates.get(k).law().scaledTo(share));
        }
        return new Mixture(parts);
    }

    /** Returns each candidate's density at each hit, on a common scale near 1. */
    private static double[][] ratios(List<Candidate> candidates, WeightedHits hits) {
        double[][] logRatios = hits.points().stream()
                .map(hit -> candidates.stream()
                        .mapToDouble(candidate -> candidate.law().logRatio(hit) - candidate.optimism())
                        .toArray())
                .toArray(double[][]::new);
        double usual = IntStream.range(0, logRatios.length)
                .mapToDouble(hit -> hits.weights()[hit] * Vectors.logSum(logRatios[hit]))
                .sum();
        for (double[] row : logRatios) {
            Arrays.setAll(row, k -> Math.exp(Math.max(-LOG_RANGE, Math.min(LOG_RANGE, row[k] - usual))));
        }
        return logRatios;
    }
}
