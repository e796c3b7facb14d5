package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.toolkit.MarkovChain;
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
    /** What follows a rare jump is missed by splitting, and matters from this share of the estimate on. */
    private static final double MATERIAL_SHARE = 0.05;

    /** Importance sampling should find it, so it must exceed the estimate by this factor to show a miss. */
    private static final double CLEAR_EXCESS = 5;

    /** It seldom draws such a jump late in an excursion. After n steps, one weighs about this many times n steps. */
    private static final double WEIGHT_OF_LATE_JUMP = 30;

    private final Problem<S> problem;
    private final Model<S> model;
    private final CyclePlan<S> plan;
    private final Replication<S> replication;
    private final boolean takesRareJumps;

    // Sums over the weighted hits of the rare part, as logarithms.
    private double logProbability = Double.NEGATIVE_INFINITY;
    private double logTimeAtEvent = Double.NEGATIVE_INFINITY;
    private double logTimeAfterHit = Double.NEGATIVE_INFINITY;

    CycleReplication(Problem<S> problem, CyclePlan<S> plan, Replication<S> replication, boolean takesRareJumps) {
        this.takesRareJumps = takesRareJumps;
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
        CycleSampler.LeadIn leadIn = sampler.leadIn(plan.burnIn(), plan.leadIns());
        double time = 0;
        for (int cycle = 0; cycle < plan.count(); cycle++) {
            time += sampler.nextCycle();
        }
        double logLength = Math.log(time / plan.count());
        Problem<S> rarePart = sampler.rarePart(problem.importance());
        long longest = sampler.longestStretch();
        long plainSteps = replication.steps();
        replication.runPart(
                rarePart,
                part -> estimator.accept(rarePart, part),
                (state, logWeight) -> countHit(sampler, state, logWeight));
        allowForRareJumps((double) longest / (double) Math.max(1, replication.steps() - plainSteps));
        if (model.measure() == Measure.MEAN_TIME) {
            replication.reportRatio(
                    logSum(Math.log(leadIn.time()) + logProbability, logLength),
                    Math.log(leadIn.attempts()) + logProbability);
        } else {
            // The time after a hit is weighted too, since an outage may be as long as it is rare.
            replication.reportRatio(logTimeAtEvent, logSum(logLength, logTimeAfterHit));
        }
    }

    /** Takes the steps of the longest plain excursion, over those of the rare part. */
    private void allowForRareJumps(double longestExcursion) {
        double share = Double.isFinite(logProbability) ? Math.exp(Math.log(plan.byRareJump()) - logProbability) : 0;
        if (share > (takesRareJumps ? CLEAR_EXCESS : MATERIAL_SHARE)) {
            replication.warn(
                    "A rare jump leads to the event, and this method seldom takes it. So the event may be far more"
                            + " frequent than is shown. "
                            + (MarkovChain.isChain(model)
                                    ? "Try 'explore' with more states, or 'importance-sampling' with a higher step limit."
                                    : "If the model is a Markov chain, make it list its transitions."));
        } else if (takesRareJumps) {
            replication.reportRareDeviation(Math.min(1, share) * WEIGHT_OF_LATE_JUMP * longestExcursion);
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
