package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.MixtureSampler;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HitChain;
import dev.longshot.algorithms.importance.search.RouteSearch;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Samples from the mixture in rounds of growing size, and fits it again after each, until more would not pay. */
final class Refinement {
    /** A round can be trusted once its hits are worth this many of equal weight. */
    static final double TRUSTED_SIZE = 40;

    private static final int MAX_ROUNDS = 9;
    private static final int LARGEST_ROUND = 12_800;

    /** The hits of a round are expected to hold this many numbers at most. */
    private static final double MAX_NUMBERS = 6e6;

    /** The weights of a round evaluate about this many laws at most. */
    private static final double MAX_TERMS = 1.5e7;

    /** Refining stops once the run itself would take no more than this many times the last round. */
    private static final double RUN_PER_ROUND = 5;

    /** A relative variance this low is not worth refining. */
    private static final double LOW_VARIANCE = 1.5;

    private static final int HOPELESS_ROUND = 1600;
    private static final double HOPELESS_SIZE = 5;

    /** Of the hits of a round, this many of the heaviest are followed if they are not covered. */
    private static final int HEAVY_HITS = 3;

    /** A route is starved if this many of its samples have not been enough to measure it. */
    private static final int STARVED_SAMPLES = 60;

    private static final double MINOR_SHARE = 0.05;

    /**
     * What one round showed.
     *
     * @param effectiveSize how many hits of equal weight its hits are worth
     */
    record Measurement(int samples, int hits, double logProbability, double effectiveSize) {
        /** Returns the relative variance of one sample. */
        double variance() {
            return samples / Math.max(1, effectiveSize) - 1;
        }
    }

    /**
     * How far to refine.
     *
     * @param firstRound the samples of the first round
     * @param relativeError that of the run which the mixture is for
     */
    record Effort(int firstRound, double relativeError, boolean areStepsCostly) {}

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final RouteSearch search;
    private final Effort effort;
    private Measurement last = new Measurement(0, 0, Double.NEGATIVE_INFINITY, 0);
    private double logFailing = Double.NEGATIVE_INFINITY;

    Refinement(LimitState limitState, AdaptiveMixture mixture, RouteSearch search, Effort effort) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.search = search;
        this.effort = effort;
    }

    /** Runs at least one round, and more within this share of the budget. */
    void run(double shareOfBudget) {
        int samples = Math.max(effort.firstRound(), Math.min(last.samples(), (int)
                (MAX_TERMS / mixture.mixture().terms())));
        for (int round = 1; round <= MAX_ROUNDS; round++) {
            Measurement before = last;
            List<double[]> uncovered = sample(samples);
            mixture.joinFragments();
            int routesBefore = mixture.routes().size();
            uncovered.forEach(search::followFarHit);
            mixture.refit();
            List<AdaptiveMixture.RouteState> starved =
                    starvedRoutes().stream().filter(this::needsHelp).toList();
            // Among hundreds of routes, a few more change little.
            boolean isSettled =
                    mixture.routes().size() <= 1.01 * routesBefore && starved.isEmpty() && isGoodEnough(before);
            samples = sizeAfter(last);
            if (isSettled || isHopeless(before) || limitState.stepsLeft(shareOfBudget) < samples) {
                return;
            }
            for (AdaptiveMixture.RouteState state : starved) {
                if (!search.measureWidths(state.route())) {
                    lengthenChain(state.route(), limitState.stepsLeft(shareOfBudget) / 3 / starved.size());
                }
            }
            if (!starved.isEmpty()) {
                mixture.refit();
            }
        }
    }

    Measurement last() {
        return last;
    }

    /** Returns the logarithm of the probability of inputs on which the model fails, as the last round shows it. */
    double logFailingProbability() {
        return logFailing;
    }

    /** Returns the routes that have had a fair share of the last round, and yet few hits. */
    List<AdaptiveMixture.RouteState> starvedRoutes() {
        return mixture.states().stream()
                .filter(state -> !state.isMeasured() && state.share() * last.samples() >= STARVED_SAMPLES)
                .toList();
    }

    /** A minor route that large rounds do hit is left as it is, or its chain would take the steps that the tests of the mixture need. */
    private boolean needsHelp(AdaptiveMixture.RouteState starved) {
        return last.samples() < LARGEST_ROUND
                || starved.share() > MINOR_SHARE
                || starved.logEstimate() == Double.NEGATIVE_INFINITY;
    }

    /** Doubles a round, as far as memory and the cost of the mixture's density allow. */
    private int sizeAfter(Measurement round) {
        double numbersPerSample = Math.max(1, limitState.dimension()) * (round.hits() + 1.0) / round.samples();
        double affordable = Math.min(
                MAX_NUMBERS / numbersPerSample, MAX_TERMS / mixture.mixture().terms());
        return (int) Math.max(effort.firstRound(), Math.min(Math.min(LARGEST_ROUND, 2 * round.samples()), affordable));
    }

    /** Says whether two large rounds in a row have had weights too uneven to learn from. */
    private boolean isHopeless(Measurement before) {
        return before.samples() >= HOPELESS_ROUND
                && Math.max(before.effectiveSize(), last.effectiveSize()) < HOPELESS_SIZE;
    }

    private boolean isGoodEnough(Measurement before) {
        double stepsOfRun = last.variance() / Math.pow(effort.relativeError(), 2);
        boolean hasStoppedGaining = before.effectiveSize() >= TRUSTED_SIZE && last.variance() > 0.8 * before.variance();
        // Finding the few wide directions among many coordinates takes more hits than measuring the variance does.
        double wantedSize = effort.areStepsCostly() || last.variance() < LOW_VARIANCE
                ? 0
                : Math.min(200, 2.0 * limitState.space().continuous().length);
        return last.effectiveSize() >= Math.max(TRUSTED_SIZE, wantedSize)
                && (last.variance() < LOW_VARIANCE || stepsOfRun < RUN_PER_ROUND * last.samples() || hasStoppedGaining);
    }

    /** Runs one round, and returns its heaviest hits that no route covers. */
    private List<double[]> sample(int samples) {
        Mixture sampled = mixture.mixture();
        List<double[]> hits = new ArrayList<>();
        logFailing = Double.NEGATIVE_INFINITY;
        limitState.announce(
                samples, noise -> new MixtureSampler(sampled, limitState.dimension(), noise).independentPoints());
        new MixtureSampler(sampled, limitState.dimension(), limitState.noise()).drawIndependently(samples, point -> {
            double margin = limitState.margin(point);
            if (margin >= 0) {
                hits.add(point.clone());
            } else if (Double.isNaN(margin)) {
                logFailing = Vectors.logSum(logFailing, -sampled.logRatio(point) - Math.log(samples));
            }
        });
        double[] logWeights =
                hits.stream().mapToDouble(hit -> -sampled.logRatio(hit)).toArray();
        double[] weights = Vectors.proportions(logWeights);
        last = new Measurement(
                samples,
                hits.size(),
                Vectors.logSum(logWeights) - Math.log(samples),
                hits.isEmpty() ? 0 : 1 / Vectors.dot(weights, weights));
        mixture.addRound(sampled, samples, hits, last.variance());
        return IntStream.range(0, hits.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -logWeights[i]))
                .limit(HEAVY_HITS)
                .map(hits::get)
                .filter(hit -> !mixture.covers(hit) && !search.isInKnownRegion(hit))
                .toList();
    }

    /** Weights that are too uneven teach nothing, so the route learns from a chain that is three times as long. */
    private void lengthenChain(FoundRoute route, long maxSteps) {
        if (route.chains().isEmpty()) {
            route.add(new HitChain(limitState, route.anyHit(limitState.dimension())));
        }
        HitChain chain = route.chains().get(0);
        chain.runTo(
                Math.max(20, 3 * chain.effectiveSize()), Math.min(maxSteps, 2 * chain.length() + chain.usualLength()));
    }
}
