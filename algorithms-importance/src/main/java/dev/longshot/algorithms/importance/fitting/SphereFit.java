package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.Shell;
import dev.longshot.algorithms.importance.routes.Sphere;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the part of the mixture that serves the outside of a ball. The hits decide only the shares of its laws. */
final class SphereFit {
    // How much faster the density of the distance falls inside the ball than outside.
    private static final double SHARP = 8;
    private static final double SOFT = 0.7;

    /** A true boundary may be only nearly round, so the soft shell and the tilted Gaussian each keep this share. */
    private static final double LEAST_SHARE = 0.15;

    private SphereFit() {}

    static Mixture of(Sphere sphere, WeightedHits hits) {
        List<Candidate> candidates = List.of(
                Candidate.fixed(shell(sphere, SHARP), 0),
                Candidate.fixed(shell(sphere, SOFT), LEAST_SHARE),
                Candidate.fixed(tilted(sphere), LEAST_SHARE));
        return hits.effectiveSize() >= RouteFit.MIN_EFFECTIVE_SIZE
                ? Candidate.bestMixture(candidates, hits)
                : new Mixture(candidates.stream()
                        .flatMap(candidate -> candidate.law().parts().stream())
                        .toList());
    }

    private static Component shell(Sphere sphere, double steepness) {
        double radius = sphere.radius();
        double across = sphere.axes().size() - 1;
        double pull = 2 * radius * sphere.offset();
        double concentration = pull / (across + Math.hypot(across, pull));
        // This is the slowest fall of the true density in the logarithm of the distance, but never less than the
        // radius.
        double rate = Math.max(radius, radius * (radius - sphere.offset()) - across - 1);
        return Component.of(new Shell(
                sphere.axes(),
                sphere.offset(),
                concentration,
                new AxisLaw.Laplace(Math.log(radius), steepness * rate, rate)));
    }

    /** Returns the Gaussian whose weights are even on the surface. */
    private static Component tilted(Sphere sphere) {
        double deviation = Math.sqrt(sphere.tiltedVariance());
        return new Component(
                IntStream.range(0, sphere.axes().size())
                        .mapToObj(k -> new Component.Axis(
                                sphere.axes().get(k),
                                new AxisLaw.Gaussian(k == 0 ? sphere.tiltedMean() : 0, deviation)))
                        .toList(),
                1);
    }
}
