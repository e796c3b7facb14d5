package dev.longshot.algorithms.importance;

import dev.longshot.api.Model;
import dev.longshot.api.StaticModel;
import dev.longshot.runner.Experiment;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;

/** Builds seeded runs of Java models, and the exact values that they are held to. */
final class StaticProblems {
    private StaticProblems() {}

    static Experiment sampled(StaticModel model, double threshold) {
        return sampled(Model.of(model, threshold));
    }

    static Experiment sampled(Model<?> model) {
        return Experiment.of(model)
                .algorithm("importance-sampling")
                .seed(1)
                .threads(1)
                .relativeError(0.02);
    }

    /** Returns P(Z > x) for a standard Gaussian. */
    static double tail(double x) {
        return Erfc.value(x / Math.sqrt(2)) / 2;
    }

    static double binomialTail(int trials, double probability, int least) {
        double sum = 0;
        for (int k = least; k <= trials; k++) {
            double logChoose =
                    LogGamma.value(trials + 1.0) - LogGamma.value(k + 1.0) - LogGamma.value(trials - k + 1.0);
            sum += Math.exp(logChoose + k * Math.log(probability) + (trials - k) * Math.log1p(-probability));
        }
        return sum;
    }

    /** Adds up this many values of a draw. */
    static double sum(int count, DoubleSupplier draw) {
        return DoubleStream.generate(draw).limit(count).sum();
    }
}
