package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import java.util.function.BiConsumer;

/**
 * One replication of a long-run measure. It has a path of its own from the start, so all dependence between cycles stays
 * inside it. With L the mean length of a cycle:
 *
 * <ul>
 *   <li>The steady state is D / L, where D is the mean time of a cycle in the event.
 *   <li>The mean time is (T p + L) / (A p), where p is the probability of the event in a cycle, and A and T are the means of
 *       the attempts and the time of the {@linkplain CycleSampler.LeadIn lead-in}. That is L / p if cycles begin at the start.
 * </ul>
 */
final class CycleReplication<S> {
    private final Problem<S> problem;
    private final Model<S> model;
    private final CyclePlan<S> plan;
    private final Replication<S> replication;

    // Sums over the weighted hits of the rare part, as logarithms.
    private double logProbability = Double.NEGATIVE_INFINITY;
    private double logTimeAtEvent = Double.NEGATIVE_INFINITY;
    private double logTimeAfterHit = Double.NEGATIVE_INFINITY;

    CycleReplication(Problem<S> problem, CyclePlan<S> plan, Replication<S> replication) {
        this.problem = problem;
        this.model = problem.model();
        this.plan = plan;
        this.replication = replication;
    }

    /** Takes what estimates the rare part. */
    void run(BiConsumer<Problem<S>, Replication<S>> estimator) {
        plan.doubt().ifPresent(replication::warn);
        plan.set().ifPresentOrElse(set -> runCycles(set, estimator), this::runPlainly);
    }

    private void runPlainly() {
        PlainPath<S> path = new PlainPath<>(model, replication.simulator());
        for (int step = 0; step < plan.burnIn(); step++) {
            path.stepOrRestart();
        }
        PlainRatio ratio = model.measure() == Measure.MEAN_TIME
                ? PlainRatio.ofWholePaths(path, plan.count(), plan.limit())
                : PlainRatio.ofWindow(path, plan.count());
        replication.reportRatio(Math.log(ratio.numerator()), Math.log(ratio.denominator()));
    }

    private void runCycles(RecurrentSet<S> set, BiConsumer<Problem<S>, Replication<S>> estimator) {
        CycleSampler<S> sampler = new CycleSampler<>(model, set, plan.limit(), replication.simulator());
        CycleSampler.LeadIn leadIn = sampler.leadIn(plan.burnIn());
        double time = 0;
        for (int cycle = 0; cycle < plan.count(); cycle++) {
            time += sampler.nextCycle();
        }
        double logLength = Math.log(time / plan.count());
        Problem<S> rarePart = sampler.rarePart(problem.importance());
        replication.runPart(
                rarePart,
                part -> estimator.accept(rarePart, part),
                (state, logWeight) -> countHit(sampler, state, logWeight));
        if (model.measure() == Measure.MEAN_TIME) {
            replication.reportRatio(
                    logSum(Math.log(leadIn.time()) + logProbability, logLength),
                    Math.log((double) leadIn.attempts()) + logProbability);
        } else {
            // The time after a hit is weighted too, since an outage may be as long as it is rare.
            replication.reportRatio(logTimeAtEvent, logSum(logLength, logTimeAfterHit));
        }
    }

    private void countHit(CycleSampler<S> sampler, S state, double logWeight) {
        logProbability = logSum(logProbability, logWeight);
        if (model.measure() == Measure.STEADY_STATE) {
            CycleSampler.Times rest = sampler.finishExcursion(state);
            logTimeAtEvent = logSum(logTimeAtEvent, logWeight + Math.log(rest.atEvent()));
            logTimeAfterHit = logSum(logTimeAfterHit, logWeight + Math.log(rest.all()));
        }
    }

    private static double logSum(double first, double second) {
        double high = Math.max(first, second);
        return high == Double.NEGATIVE_INFINITY ? high : high + Math.log1p(Math.exp(Math.min(first, second) - high));
    }
}
