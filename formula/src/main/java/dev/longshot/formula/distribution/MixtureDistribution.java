package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.LOG_ZERO;
import static dev.longshot.formula.distribution.LogProbabilities.logDifference;

import java.util.List;
import java.util.OptionalDouble;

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

    /** Finds a value of a rare component that lies in a gap between far likelier ones, where it has only a sliver of Gaussians. */
    public OptionalDouble hiddenValue() {
        for (Component part : components) {
            Distribution own = part.distribution();
            OptionalDouble inTable =
                    own instanceof TableDistribution table ? table.hiddenValue() : OptionalDouble.empty();
            if (inTable.isPresent()) {
                return inTable;
            }
            double below = Math.nextDown(own.valueAt(-1));
            double above = own.valueAt(1);
            double tail = Math.exp(Math.min(logCdf(below), logSurvival(above)));
            double between = Math.exp(
                    logCdf(below) < logSurvival(above)
                            ? logDifference(logCdf(above), logCdf(below))
                            : logDifference(logSurvival(below), logSurvival(above)));
            if (part.probability() < TableDistribution.HIDDEN_SHARE * tail
                    && between < TableDistribution.HIDDEN_SHARE * tail) {
                return OptionalDouble.of(own.valueAt(0));
            }
        }
        return OptionalDouble.empty();
    }
}
