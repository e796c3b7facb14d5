package dev.longshot.algorithms.importance;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.planning.SamplingPlan;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.space.MappedDraws;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.function.Function;
import java.util.function.Supplier;

/** Evaluates points of a plan's mixture on one simulator, and counts each with its likelihood ratio. */
final class WeightedSampling<S> {
    /** Points at which the model fails count as safe while their weight stays below this share of the probability. */
    private static final double LOG_IGNORED_FAILURES = Math.log(1e-2);

    private final SamplingPlan plan;
    private final Simulator<S> simulator;
    private final MappedDraws draws;
    private final double logSamples;
    private final double logIgnoredWeight;
    private double logFailedWeight = Double.NEGATIVE_INFINITY;

    /** Takes the number of samples that it will count, and that of the whole replication. */
    WeightedSampling(SamplingPlan plan, Simulator<S> simulator, int ownSamples, int samples) {
        this.plan = plan;
        this.simulator = simulator;
        this.draws = new MappedDraws(plan.layout(), simulator.noise());
        this.logSamples = Math.log(samples);
        this.logIgnoredWeight = plan.logProbability() + LOG_IGNORED_FAILURES + Math.log((double) ownSamples / samples);
    }

    /** Counts this many points of a source that takes its draws from the noise that it is given. */
    void countAll(int count, Function<Noise, Supplier<double[]>> source) {
        simulator.announce(count, noise -> new MappedDraws(plan.layout(), noise).atEach(source.apply(noise)));
        Supplier<double[]> points = source.apply(simulator.noise());
        for (int i = 0; i < count; i++) {
            count(points.get());
        }
    }

    private void count(double[] point) {
        double logWeight = -plan.mixture().logRatio(point) - logSamples;
        double logWithFailed = Vectors.logSum(logFailedWeight, logWeight);
        boolean mayFail = logWithFailed < logIgnoredWeight;
        Particle<S> particle = simulator.start();
        double score =
                mayFail ? simulator.tryReplay(particle, draws.at(point)) : simulator.replay(particle, draws.at(point));
        if (Double.isNaN(score)) {
            logFailedWeight = logWithFailed;
        } else {
            simulator.countPath(particle, logWeight);
        }
        if (score == Double.POSITIVE_INFINITY) {
            simulator.countRoute(FoundRoute.nearest(plan.centres(), point), logWeight);
        }
        simulator.release(particle);
    }
}
