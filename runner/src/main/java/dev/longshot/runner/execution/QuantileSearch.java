package dev.longshot.runner.execution;

import dev.longshot.runner.Interval;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.statistics.TailCurve;
import java.util.Optional;

/** Finds the severity that is exceeded with a given probability, past the threshold if need be. */
final class QuantileSearch<S> {
    private static final int MOST_ATTEMPTS = 16;

    private final Context<S> context;
    private final double log10Probability;

    QuantileSearch(Context<S> context, double probability) {
        this.context = context;
        this.log10Probability = Math.log10(probability);
    }

    /** Reads the quantile off the run's tail curve, or else off that of a run with a higher threshold. */
    Optional<Interval> find(Estimation<S> first) {
        TailCurve curve = curve(first);
        double unreachable = Double.POSITIVE_INFINITY;
        for (int attempt = 0;
                attempt < MOST_ATTEMPTS && !curve.isEmpty() && !curve.fallsBelow(log10Probability);
                attempt++) {
            if (!first.isComplete() || context.guard().isStopped()) {
                return Optional.empty();
            }
            double threshold = Math.min(curve.extrapolate(log10Probability - 0.5), (curve.end() + unreachable) / 2);
            long seed = Context.Use.QUANTILE.seed(context.seed(), attempt);
            Estimation<S> further = first.on(new Context<>(
                    context.setup().withThreshold(threshold),
                    context.guard(),
                    context.workers(),
                    seed,
                    context.stepLimit()));
            further.run(true);
            if (further.isComplete() && further.summary().warnings().isEmpty()) {
                curve = curve(further);
            } else if (Double.isFinite(unreachable)) {
                return Optional.empty();
            } else {
                unreachable = threshold;
            }
        }
        return curve.quantile(log10Probability);
    }

    private TailCurve curve(Estimation<S> estimation) {
        return new TailCurve(
                estimation.summary().tail(context.setup().options().confidence()),
                estimation.plan().map(plan -> plan.survey().isWhole()).orElse(false));
    }
}
