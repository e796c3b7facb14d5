package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.planning.SamplingPlan;
import dev.longshot.algorithms.importance.surrogate.SamplePool.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Gives each sample of a pool its chance of a true evaluation. Every one has some, which keeps the estimate unbiased. */
final class Allocation {
    // How the samples that the surrogate takes for safe share a check. The last aim comes on top, if there are
    // failures.
    private static final double EXPECTED_MISTAKES = 0.12;
    private static final double POSSIBLE_MISTAKES = 0.8;
    private static final double ANYWHERE = 0.08;
    private static final double NEAR_FAILURES = 0.4;

    /** Beside a jump, Kriging is wrong by many of its standard deviations. So a rough one is this many times less sure. */
    private static final double DISTRUST_IF_ROUGH = 3;

    /** A mistake stays this possible at any certainty, so that a surrogate with no doubt is checked all around the event. */
    private static final double LEAST_CHANCE = 0.02;

    /** A weight counts up to this many times that of a typical hit, or a few plain samples would take every chance. */
    private static final double HEAVIEST = 2;

    private final SurrogatePlan plan;
    private final SamplePool pool;
    private final List<Sample> others;
    private final double logHeaviest;
    private final double distrust;

    Allocation(SurrogatePlan plan, SamplePool pool) {
        SamplingPlan sampling = plan.sampling();
        this.plan = plan;
        this.pool = pool;
        this.others = pool.where(false);
        this.logHeaviest = sampling.logProbability()
                + Math.log(HEAVIEST * (1 + sampling.variance()) / pool.samples().size());
        this.distrust = plan.surrogate().isRough() ? DISTRUST_IF_ROUGH : 1;
    }

    /** Returns the chances of the hits: by weight, so that whichever is chosen stands for the same total. */
    double[] amongHits() {
        return chances(pool.where(true), Sample::logWeight);
    }

    /** Returns the chances of the samples that the surrogate takes for safe. */
    double[] amongOthers() {
        double[] sum = new double[others.size()];
        sum = plus(
                sum,
                EXPECTED_MISTAKES,
                sample -> sample.logWeight() + sample.expected().logChanceOfMistake());
        sum = plus(sum, POSSIBLE_MISTAKES, this::logPossibleMistake);
        sum = plus(sum, ANYWHERE, sample -> 0);
        // The weights of failures may lie decades apart, and the root lets both ends be seen.
        sum = plus(
                sum,
                NEAR_FAILURES,
                sample -> plan.isNearFailure(sample.point()) ? sample.logWeight() / 2 : Double.NEGATIVE_INFINITY);
        double total = Arrays.stream(sum).sum();
        return Arrays.stream(sum).map(chance -> chance / total).toArray();
    }

    /** Kriging is often too sure, so this chance falls off as a power of the certainty, and not as the normal tail does. */
    private double logPossibleMistake(Sample sample) {
        double certainty = sample.expected().certainty() / distrust;
        return Math.min(sample.logWeight(), logHeaviest)
                + Math.log(Math.pow(1 + certainty * certainty, -1.5) + LEAST_CHANCE);
    }

    private double[] plus(double[] sum, double share, ToDoubleFunction<Sample> logWeight) {
        return Vectors.plus(sum, share, chances(others, logWeight));
    }

    /** Returns probabilities in proportion to some weights; all 0 if the weights are. */
    private static double[] chances(List<Sample> samples, ToDoubleFunction<Sample> logWeight) {
        double[] logs = samples.stream().mapToDouble(logWeight).toArray();
        return Vectors.logSum(logs) == Double.NEGATIVE_INFINITY ? new double[logs.length] : Vectors.proportions(logs);
    }
}
