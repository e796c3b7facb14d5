package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.space.DrawLayout;
import java.util.List;
import java.util.Optional;

/**
 * All that a pilot has learned.
 *
 * @param centres that of each route. A hit is counted for the route with the nearest centre.
 * @param logProbability the pilot's estimate
 * @param variance the relative variance of one sample, as the pilot measured it
 * @param doubt why the estimate may be wrong, if the pilot has seen a reason
 * @param margins the {@link ModelFingerprint}; empty if the plan was not made by a pilot
 */
public record SamplingPlan(
        DrawLayout layout,
        Mixture mixture,
        List<SparseVector> centres,
        double logProbability,
        double variance,
        Optional<String> doubt,
        List<Double> margins) {}
