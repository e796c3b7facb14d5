package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.planning.SamplingPlan;
import dev.longshot.algorithms.importance.planning.StandInPilot;
import dev.longshot.api.Noise;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A surrogate, and what importance sampling makes of it. */
record SurrogateSurvey(Surrogate surrogate, StandInPilot search, SamplePool pool) {
    private static final int POOL_SIZE = 4096;

    /** Scouts for a common event go as far as for one with this reliability index. */
    private static final double LEAST_INDEX = 2;

    /** The mixture's share for the surroundings of points at which the model failed, and the most such points. */
    private static final double FAILURES_SHARE = 0.1;

    private static final int MAX_FAILURES_SAMPLED = 8;

    /** Returns nothing if even an optimistic reading of the surrogate has no hit. */
    static Optional<SurrogateSurvey> of(Surrogate surrogate, List<double[]> trueHits, Noise noise) {
        return StandInPilot.run(surrogate.space(), new OptimisticEvaluator(surrogate, noise), trueHits)
                .map(search -> new SurrogateSurvey(
                        surrogate, search, new SamplePool(surrogate, search.mixture(), POOL_SIZE, noise)));
    }

    double doubt() {
        return pool.doubt();
    }

    MistakeRisk risk() {
        return new MistakeRisk(doubt(), surrogate.isRough());
    }

    double reliabilityIndex() {
        return Math.max(LEAST_INDEX, StandardNormal.fromLogTail(Math.min(-1, pool.logProbability())));
    }

    /** Takes the observations that the surrogate was fitted to. */
    SurrogatePlan toPlan(List<Observation> observations) {
        List<Integer> failures = IntStream.range(0, observations.size())
                .filter(index -> !Double.isFinite(observations.get(index).margin()))
                .boxed()
                .toList();
        SamplingPlan sampling = new SamplingPlan(
                surrogate.space().layout(),
                withSurroundings(failures.stream().map(observations::get)),
                search.centres(),
                pool.logProbability(),
                pool.variance(),
                Optional.empty(),
                List.of());
        return new SurrogatePlan(surrogate, sampling, failures, doubt());
    }

    /** Lets the correction sample around the likeliest failures, since their weight may change the answer. */
    private Mixture withSurroundings(Stream<Observation> failures) {
        Mixture around = new Mixture(failures.filter(failure -> failure.radius() > 0)
                .sorted(Comparator.comparingDouble(Observation::radius))
                .limit(MAX_FAILURES_SAMPLED)
                .map(failure -> new Component.Axis(
                        SparseVector.of(failure.point()).unit(), new AxisLaw.Gaussian(failure.radius(), 1)))
                .map(axis -> new Mixture.Part(1, new Component(List.of(axis), 1)))
                .toList());
        return new Mixture(Stream.concat(
                        search.mixture().scaledTo(1 - FAILURES_SHARE).stream(),
                        around.scaledTo(FAILURES_SHARE).stream())
                .toList());
    }
}
