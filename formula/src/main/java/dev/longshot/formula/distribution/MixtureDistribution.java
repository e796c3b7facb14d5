package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.LOG_ZERO;

import java.util.List;

/** One of several distributions, picked by chance. Like any other, it is one increasing function of a Gaussian. */
public record MixtureDistribution(List<Component> components) implements Distribution {
    /** A distribution with its probability, which is above 0. */
    public record Component(double probability, Distribution distribution) {}

    @Override
    public double logCdf(double x) {
        return components.stream()
                .mapToDouble(part ->
                        Math.log(part.probability()) + part.distribution().logCdf(x))
                .reduce(LOG_ZERO, LogProbabilities::logSum);
    }

    @Override
    public double logSurvival(double x) {
        return components.stream()
                .mapToDouble(part ->
                        Math.log(part.probability()) + part.distribution().logSurvival(x))
                .reduce(LOG_ZERO, LogProbabilities::logSum);
    }

    @Override
    public boolean isDiscrete() {
        return components.stream().allMatch(part -> part.distribution().isDiscrete());
    }

    @Override
    public boolean hasAtoms() {
        return components.stream().anyMatch(part -> part.distribution().hasAtoms());
    }
}
