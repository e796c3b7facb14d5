package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.space.ModelEvaluator;
import dev.longshot.algorithms.importance.surrogate.SamplePool.Sample;
import dev.longshot.api.Model;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.List;

/**
 * Makes an unbiased estimate from pairs of true evaluations. A pool of weighted samples is split into those that the
 * surrogate takes for hits and the rest. One sample of each part is evaluated, and stands for its whole part. If the
 * surrogate is right, the first gives the pool's own estimate and the second nothing.
 */
public final class Correction<S> {
    /** A pool is large enough to bring its own relative variance down to this, or to a tenth of a pair's. */
    static final double POOL_VARIANCE = 0.004;

    private static final int SMALLEST_POOL = 256;
    private static final int LARGEST_POOL = 8192;

    /** A sample that stands for this many times the probability shows a route that the pilot has missed. */
    private static final double LOG_MISSED_ROUTE = Math.log(30);

    /** A failure of the model counts as safe if it has at most this share of the probability. */
    private static final double LOG_IGNORED_FAILURE = Math.log(1e-2);

    private final Model<S> model;
    private final SurrogatePlan plan;
    private final Simulator<S> simulator;
    private final double logPairs;
    private final int poolSize;

    /** Takes the number of pairs in the whole replication. */
    public Correction(Model<S> model, SurrogatePlan plan, Simulator<S> simulator, int pairs) {
        this.model = model;
        this.plan = plan;
        this.simulator = simulator;
        this.logPairs = Math.log(pairs);
        double wanted =
                plan.sampling().variance() / Math.max(POOL_VARIANCE, plan.risk().variance() / 10);
        this.poolSize = 2 * Integer.highestOneBit((int) Math.max(SMALLEST_POOL, Math.min(LARGEST_POOL, wanted)) - 1);
    }

    /** Evaluates one pair, and counts it. */
    public void countPair() {
        SamplePool pool = new SamplePool(plan.surrogate(), plan.sampling().mixture(), poolSize, simulator.noise());
        ModelEvaluator<S> evaluator =
                new ModelEvaluator<>(model, plan.sampling().layout(), simulator);
        Allocation allocation = new Allocation(plan, pool);
        List<Sample> hits = pool.where(true);
        List<Sample> others = pool.where(false);
        if (!hits.isEmpty()) {
            countOne(evaluator, hits, allocation.amongHits());
        }
        if (!others.isEmpty()) {
            countOne(evaluator, others, allocation.amongOthers());
        }
        simulator.release(evaluator.particle());
    }

    /** Evaluates one of these samples, and counts its weight over its chance of being chosen. */
    private void countOne(ModelEvaluator<S> evaluator, List<Sample> samples, double[] chances) {
        int index = SamplePool.draw(chances, simulator.noise());
        Sample chosen = samples.get(index);
        double logWeight = chosen.logWeight() - Math.log(chances[index]) - logPairs;
        double logShare = logWeight - plan.sampling().logProbability();
        if (logShare + logPairs >= LOG_IGNORED_FAILURE) {
            evaluator.score(chosen.point());
        } else if (Double.isNaN(evaluator.margin(chosen.point()))) {
            return;
        }
        Particle<S> particle = evaluator.particle();
        simulator.reportPrediction(
                particle, model.threshold() + chosen.expected().margin());
        // A peak is taken to be as common in the event as among the pairs, and no more for a heavy sample far from it.
        if (Math.min(logShare, -logPairs) + Peaks.logGain(plan, chosen.point(), evaluator.lastBranchMargins())
                > LOG_MISSED_ROUTE) {
            throw Misfit.because("the correction has met a severity far above what it expects, as at a resonance");
        }
        simulator.countHit(particle, logWeight);
        if (!particle.hasReachedEvent()) {
            return;
        } else if (chosen.expected().isHit()) {
            countRoutes(samples);
        } else if (logShare > LOG_MISSED_ROUTE) {
            throw Misfit.because("the correction has found the event at likely inputs that it takes for safe");
        } else {
            simulator.countRoute(FoundRoute.nearest(plan.sampling().centres(), chosen.point()), logWeight);
        }
    }

    /** A few dozen true hits would give only rough shares, so a hit's weight goes to the routes of its whole pool. */
    private void countRoutes(List<Sample> hits) {
        for (Sample hit : hits) {
            simulator.countRoute(
                    FoundRoute.nearest(plan.sampling().centres(), hit.point()), hit.logWeight() - logPairs);
        }
    }
}
