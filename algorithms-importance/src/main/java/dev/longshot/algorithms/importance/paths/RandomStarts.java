package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Makes the paths from which the search for routes sets out. They come in pairs of opposite noise. */
final class RandomStarts<S> {
    /** The length of the steady part of a start's noise, until a route is known. */
    static final double USUAL_NORM = 5;

    /** Where the severity does not change with the noise, the start is tried again with this much more, a few times. */
    private static final double GROWTH = 3;

    private static final int TRIES = 4;

    private final Dynamics<S> dynamics;
    private final PathOptimiser<S> optimiser;

    RandomStarts(Dynamics<S> dynamics, PathOptimiser<S> optimiser) {
        this.dynamics = dynamics;
        this.optimiser = optimiser;
    }

    /** Returns the starts of one pair that could be linearised. */
    List<Linearisation> pair(int startTime, int endTime, int branch, double norm) {
        double[][] shape = correlatedNoise(endTime - startTime);
        double scale = norm / LinearisedPath.norm(shape);
        return Stream.of(scale, -scale)
                .flatMap(signed -> DoubleStream.iterate(signed, factor -> factor * GROWTH)
                        .limit(TRIES)
                        .mapToObj(factor -> optimiser.linearise(startTime, scaled(shape, factor), branch))
                        .filter(Optional::isPresent)
                        .findFirst()
                        .stream())
                .map(Optional::orElseThrow)
                .toList();
    }

    /**
     * White noise would hardly move a slow variable, and a steady push would hardly move an oscillator. So the memory of
     * the noise is random, from a few steps to the whole path.
     */
    private double[][] correlatedNoise(int steps) {
        Noise noise = dynamics.noise();
        double kept = Math.exp(-1 / Math.pow(steps, 0.4 + 0.7 * noise.uniform()));
        double[] draws = new double[dynamics.gaussians()];
        noise.gaussians(draws, 0, draws.length);
        double[][] shape = new double[steps][];
        for (int step = 0; step < steps; step++) {
            noise.mixGaussians(draws, 0, draws.length, kept, Math.sqrt(1 - kept * kept));
            shape[step] = draws.clone();
        }
        return shape;
    }

    static double[][] scaled(double[][] shape, double factor) {
        return Arrays.stream(shape)
                .map(draws -> Vectors.plus(draws, factor - 1, draws))
                .toArray(double[][]::new);
    }
}
