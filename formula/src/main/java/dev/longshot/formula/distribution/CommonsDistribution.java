package dev.longshot.formula.distribution;

import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;

/** A distribution of Commons Statistics that is accurate in both tails. Its values stop changing where a tail underflows, at about 1e-308. */
public final class CommonsDistribution implements Distribution {
    private final ContinuousDistribution law;

    private CommonsDistribution(ContinuousDistribution law) {
        this.law = law;
    }

    @Override
    public double logCdf(double x) {
        return Math.log(law.cumulativeProbability(x));
    }

    @Override
    public double logSurvival(double x) {
        return Math.log(law.survivalProbability(x));
    }

    @Override
    public double quantile(double logCdf, double logSurvival) {
        double tail = Math.max(Double.MIN_NORMAL, Math.exp(Math.min(logCdf, logSurvival)));
        return logCdf < logSurvival ? law.inverseCumulativeProbability(tail) : law.inverseSurvivalProbability(tail);
    }

    public static Distribution logistic(double location, double scale) {
        return new CommonsDistribution(LogisticDistribution.of(location, scale));
    }

    public static Distribution laplace(double location, double scale) {
        return new CommonsDistribution(LaplaceDistribution.of(location, scale));
    }

    public static Distribution logUniform(double min, double max) {
        return new CommonsDistribution(LogUniformDistribution.of(min, max));
    }
}
