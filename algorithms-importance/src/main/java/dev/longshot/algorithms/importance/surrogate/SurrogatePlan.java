package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.planning.SamplingPlan;
import java.util.List;

/** All that a {@link SurrogatePilot} has learned. It is immutable. */
public final class SurrogatePlan {
    private final Surrogate surrogate;
    private final SamplingPlan sampling;
    private final List<Integer> failures;
    private final double doubt;

    /**
     * Takes the parts of a plan.
     *
     * @param sampling the mixture, with the probability and the variance that it has on the surrogate
     * @param failures the indices of the surrogate's points at which the model gave no finite severity
     * @param doubt as {@link SamplePool#doubt} gives it
     */
    SurrogatePlan(Surrogate surrogate, SamplingPlan sampling, List<Integer> failures, double doubt) {
        this.surrogate = surrogate;
        this.sampling = sampling;
        this.failures = failures;
        this.doubt = doubt;
    }

    public MistakeRisk risk() {
        return new MistakeRisk(doubt, surrogate.isRough());
    }

    Surrogate surrogate() {
        return surrogate;
    }

    SamplingPlan sampling() {
        return sampling;
    }

    List<Integer> failures() {
        return failures;
    }

    /** Says whether the nearest of the surrogate's points is one at which the model gave no finite severity. */
    boolean isNearFailure(double[] point) {
        List<double[]> points = surrogate.points();
        double nearest = failures.stream()
                .mapToDouble(index -> Vectors.distance(points.get(index), point))
                .min()
                .orElse(Double.NaN);
        return !failures.isEmpty() && points.stream().allMatch(other -> Vectors.distance(other, point) >= nearest);
    }
}
