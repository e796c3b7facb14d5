package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.MixtureSampler;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.List;

/** Weighted points of a mixture, with what a surrogate expects at each. No true evaluation goes into it. */
final class SamplePool {
    /** One point. Its weight is already divided by the size of the pool. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Sample(double[] point, double logWeight, Surrogate.Expectation expected) {}

    private final List<Sample> samples = new ArrayList<>();

    SamplePool(Surrogate surrogate, Mixture mixture, int size, Noise noise) {
        new MixtureSampler(mixture, surrogate.space().dimension(), noise)
                .drawEvenly(
                        size,
                        point -> samples.add(new Sample(
                                point.clone(), -mixture.logRatio(point) - Math.log(size), surrogate.at(point))));
    }

    List<Sample> samples() {
        return samples;
    }

    /** Returns the points at which the surrogate expects the event, or else those at which it does not. */
    List<Sample> where(boolean isHit) {
        return samples.stream()
                .filter(sample -> sample.expected().isHit() == isHit)
                .toList();
    }

    /** Returns the logarithm of the surrogate's own estimate of the probability. */
    double logProbability() {
        return Vectors.logSum(logWeightsOfHits());
    }

    /** Returns the relative variance of that estimate, times the size of the pool. */
    double variance() {
        double[] weights = Vectors.proportions(logWeightsOfHits());
        return Math.max(0, samples.size() * Vectors.dot(weights, weights) - 1);
    }

    /** Returns the probability that the surrogate expects to misclassify, as a share of its estimate. */
    double doubt() {
        double[] logMistakes = samples.stream()
                .mapToDouble(sample -> sample.logWeight() + sample.expected().logChanceOfMistake())
                .toArray();
        double share = Math.exp(Vectors.logSum(logMistakes) - logProbability());
        return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }

    /** Returns an index, drawn with these probabilities. */
    static int draw(double[] probabilities, Noise noise) {
        double rest = noise.uniform();
        int last = 0;
        for (int index = 0; index < probabilities.length && rest >= 0; index++) {
            rest -= probabilities[index];
            last = probabilities[index] > 0 ? index : last;
        }
        return last;
    }

    private double[] logWeightsOfHits() {
        return where(true).stream().mapToDouble(Sample::logWeight).toArray();
    }
}
