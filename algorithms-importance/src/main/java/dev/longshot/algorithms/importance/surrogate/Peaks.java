package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;

/**
 * Finds margins that lie far above the expected one, as at a resonance. Inputs much nearer the medians would then hit too.
 * The surrogate may still be right about the point itself, so no count of mistakes would show it.
 */
final class Peaks {
    /** A peak exceeds the expected margin by this share of the gap from the medians to the event, and by so many deviations. */
    private static final double LEAST_EXCESS = 0.1;

    private static final double DEVIATIONS = 8;

    /** Nothing was learned further inside the event than this share of the gap, so a margin there means nothing. */
    private static final double DEEPEST = 0.2;

    private Peaks() {}

    /**
     * Returns the logarithm of how much likelier the event would be, if every margin were as far above the expected one as
     * at this point. It is minus infinity if the point shows no peak.
     */
    static double logGain(SurrogatePlan plan, double[] point, double[] margins) {
        List<Surrogate.Branch> branches = plan.surrogate().branches();
        List<Kriging.Belief> beliefs = plan.surrogate().beliefsAt(point);
        double logProbability = Math.min(Math.log(0.5), plan.sampling().logProbability());
        double reliabilityIndex = StandardNormal.fromLogTail(logProbability);
        double logGain = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < branches.size(); k++) {
            Kriging.Belief belief = beliefs.get(k);
            double margin = branches.size() == 1 ? Arrays.stream(margins).max().orElseThrow() : margins[k];
            double gap = -branches.get(k).kriging().values()[0];
            double excess = branches.get(k).scale().apply(margin) - belief.mean();
            boolean isPeak = gap > 0
                    && belief.mean() < DEEPEST * gap
                    && Double.isFinite(excess)
                    && excess > Math.max(LEAST_EXCESS * gap, DEVIATIONS * belief.sd());
            if (isPeak) {
                logGain = Math.max(
                        logGain, StandardNormal.logTail(reliabilityIndex * (1 - excess / gap)) - logProbability);
            }
        }
        return logGain;
    }
}
