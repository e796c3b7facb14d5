package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import dev.longshot.algorithms.importance.routes.HitChain;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mixture while a pilot learns it. It holds the routes and the hits so far, and drops a route only for one that covers it. */
public final class AdaptiveMixture {
    /** A hit is covered if its weight is at most this many times that of a typical hit. */
    private static final double COVERED_WEIGHT = 10;

    /** A relative variance above this does not make a heavier hit count as typical. */
    private static final double MAX_TYPICAL_VARIANCE = 30;

    private static final int MANY_DISCRETE = 8;

    /** This much of the routes' shares follows the root of their probability, so that minor ones are still learned. */
    private static final double EVENED_SHARE = 0.2;

    /** Every route counts as at least this likely beside the likeliest, so that it keeps a share. */
    private static final double LEAST_LOG_RATIO = Math.log(1e-6);

    /** A few hits may put a route's probability this far off by chance. */
    private static final double LOG_NOISE = Math.log(3);

    /** A value is rare if it lies beyond this many standard deviations. */
    private static final double RARE = 1.6;

    /** Chains have left a route if less than this share of their hits belongs to it. */
    private static final double DRAINED_SHARE = 0.1;

    /** Weighing the routes against the overall laws evaluates about this many laws, but at no fewer hits. */
    private static final int MAX_WEIGHED_TERMS = 500_000;

    private static final int MIN_WEIGHED_HITS = 100;

    /** Once the pool's hits are worth this many, chains no longer stand in for the whole event. */
    private static final double SIZE_WITHOUT_CHAINS = 40;

    // With several routes, each law that is fitted to all hits at once keeps a small share, and the routes a large one.
    private static final double LEAST_OVERALL_SHARE = 0.02;
    private static final double LEAST_SHARE_OF_ROUTES = 0.3;

    /**
     * What is known of one route.
     *
     * @param hits those of the pool and of its chains
     * @param isMeasured whether its probability is known, or known to be small
     * @param logEstimate the probability that the hits of the pool give
     * @param share its part of the samples that are aimed at routes
     */
    public record RouteState(
            FoundRoute route, WeightedHits hits, boolean isMeasured, double logEstimate, double share) {}

    private final InputSpace space;
    private final FitCache fits;
    private final DefensiveParts defensive;
    private final double roughLogProbability;
    private final List<FoundRoute> routes = new ArrayList<>();
    private final HitPool pool = new HitPool();
    private HitPool.Portion pooled = pool.all();
    private List<RouteState> states = List.of();
    private Mixture aimed = Mixture.of(Component.PLAIN);
    private double variance = 1;

    /** Takes a first estimate of the probability; minus infinity if there is none. */
    public AdaptiveMixture(InputSpace space, boolean needsTail, double roughLogProbability) {
        this.space = space;
        this.fits = new FitCache(space);
        this.defensive = new DefensiveParts(space.dimension(), needsTail);
        this.roughLogProbability = roughLogProbability;
    }

    public List<FoundRoute> routes() {
        return Collections.unmodifiableList(routes);
    }

    public List<SparseVector> centres() {
        return routes.stream().map(FoundRoute::centre).toList();
    }

    /** Adds a route, which is sampled from the next {@link #refit} on. */
    public void add(FoundRoute route) {
        routes.add(route);
    }

    /** Takes out routes that another is about to stand for. It must be followed by a {@link #refit}. */
    public void remove(List<FoundRoute> replaced) {
        routes.removeAll(replaced);
    }

    /** Adds a rare value that raises the severity, but is not known to lead to the event. */
    public void addRareValue(HalfSpace jump) {
        defensive.addRareValue(jump);
    }

    /** Adds the design point of a route that matters only below the threshold. */
    public void addUnlikelyRoute(SparseVector designPoint) {
        defensive.addUnlikelyRoute(designPoint);
    }

    /** Adds the hits of a round of sampling, whose samples each had this relative variance. */
    public void addRound(Mixture sampled, int samples, List<double[]> hits, double relativeVariance) {
        pool.add(sampled, samples, hits);
        pooled = pool.all();
        variance = Math.min(MAX_TYPICAL_VARIANCE * varianceAllowance(), relativeVariance);
    }

    /**
     * Returns how many times the usual variance is to be expected. A product of laws gives the right number of rare values in
     * each group of inputs only now and then, which raises the variance and leaves the weights bounded.
     */
    public double varianceAllowance() {
        return space.discrete().length >= MANY_DISCRETE ? 4 : 1;
    }

    /** Returns the state of each route at the last refit. */
    public List<RouteState> states() {
        return states;
    }

    /** Returns the best estimate so far: that of sampling, but while it has few hits at least the first one or the likeliest route's. */
    public double logProbability() {
        if (pooled.hits().effectiveSize() >= RouteFit.MIN_EFFECTIVE_SIZE) {
            return pooled.logProbability();
        }
        double rough = Double.isFinite(roughLogProbability)
                ? roughLogProbability
                : logOfLikeliest(
                        routes.stream().filter(route -> route.designPoint().isPresent()));
        double best = Math.max(rough, pooled.logProbability());
        // A mean hit can suggest a billion times too much, and every route would then seem negligible. It is the last
        // resort.
        return Double.isFinite(best) ? best : logOfLikeliest(routes.stream());
    }

    private static double logOfLikeliest(Stream<FoundRoute> routes) {
        return routes.mapToDouble(AdaptiveMixture::logOfRegion).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns the number of standard deviations that a Gaussian exceeds with that probability, and at least 1. */
    public double reliabilityIndex() {
        return Math.max(1, StandardNormal.fromLogTail(Math.min(-1, logProbability())));
    }

    /** Says whether the routes' own components would sample around this hit often enough. */
    public boolean covers(double[] hit) {
        return aimed.logRatio(hit) + logProbability() + Math.log(heaviestCovered()) >= 0
                || routes.stream()
                        .flatMap(route -> route.sphere().stream())
                        .anyMatch(sphere -> sphere.distanceOf(hit) >= sphere.radius());
    }

    /** Returns the weight of the heaviest hit that counts as covered, over the probability. */
    public double heaviestCovered() {
        return COVERED_WEIGHT * (1 + variance);
    }

    /** Returns the mixture of the last refit, with its defensive parts. */
    public Mixture mixture() {
        return defensive.around(
                aimed,
                states.stream().map(state -> state.route().centre()).toList(),
                states.stream().mapToDouble(RouteState::share).toArray(),
                reliabilityIndex());
    }

    /** Joins the routes that the hits so far show to be parts of one. It must be followed by a {@link #refit}. */
    public void joinFragments() {
        RouteFragments.join(routes, pool, space);
    }

    /** Fits the components and their shares to all that is known. */
    public void refit() {
        if (routes.isEmpty()) {
            return;
        }
        List<SparseVector> centres = centres();
        List<HitPool.Portion> nearest = pool.byRoute(centres);
        List<HitPool.Portion> portions = IntStream.range(0, routes.size())
                .mapToObj(index -> ownHits(routes.get(index), nearest.get(index)))
                .toList();
        IntPredicate isMeasured = index -> routes.get(index).sphere().isPresent()
                || portions.get(index).hits().effectiveSize() >= RouteFit.MIN_EFFECTIVE_SIZE
                || (hasDrained(index, centres) && !isCutSet(routes.get(index)));
        double[] shares = shares(portions, isMeasured);
        List<RouteState> fitted = new ArrayList<>();
        List<Mixture.Part> parts = new ArrayList<>();
        for (int index = 0; index < routes.size(); index++) {
            FoundRoute route = routes.get(index);
            HitPool.Portion portion = portions.get(index);
            WeightedHits hits = hasDrained(index, centres)
                    ? portion.hits()
                    : route.chains().stream().map(WeightedHits::of).reduce(portion.hits(), WeightedHits::and);
            fitted.add(new RouteState(
                    route, hits, isMeasured.test(index), nearest.get(index).logProbability(), shares[index]));
            parts.addAll(fits.ofRoute(route, hits).scaledTo(shares[index]));
        }
        states = fitted;
        aimed = withOverallFit(new Mixture(parts));
    }

    /**
     * Returns a route's own hits among those nearest it. If they fall far short of what its region promises and few lie in it, the rest are
     * strays of other routes, and would make it seem measured before a sample has met it.
     */
    private HitPool.Portion ownHits(FoundRoute route, HitPool.Portion nearest) {
        Optional<DesignPoint> found = route.designPoint();
        double logShortfall = found.map(point -> point.logProbability() - nearest.logProbability())
                .orElse(0.0);
        if (found.isEmpty() || logShortfall <= LOG_NOISE) {
            return nearest;
        } else if (isCutSet(route)
                && nearest.hits().points().stream().allMatch(hit -> hasFurtherRareValue(hit, route))) {
            return nearest.where(hit -> false);
        }
        HitPool.Portion inside = nearest.where(found.get()::regionContains);
        return inside.hits().effectiveSize() < RouteFit.MIN_EFFECTIVE_SIZE ? inside : nearest;
    }

    /** Such a stray lies in the region of a cut set, and has hardly any of its probability. */
    private boolean hasFurtherRareValue(double[] hit, FoundRoute cutSet) {
        double[] own = cutSet.centre().toArray(hit.length);
        return Arrays.stream(space.discrete())
                .anyMatch(input -> own[input] == 0
                        && Arrays.stream(space.jumps(input))
                                .anyMatch(jump -> Math.abs(jump) > RARE && hit[input] / jump > 1));
    }

    /** Where routes are many and alike, one law for all hits also covers those that the search has not listed. */
    private Mixture withOverallFit(Mixture ofRoutes) {
        // While the weights are too uneven to learn from, the chains of all routes stand in for the whole event.
        WeightedHits hits = (pooled.hits().effectiveSize() >= SIZE_WITHOUT_CHAINS
                        ? Stream.<HitChain>empty()
                        : routes.stream().flatMap(route -> route.chains().stream()))
                .map(WeightedHits::of)
                .reduce(pooled.hits(), WeightedHits::and);
        if (routes.size() < 2 || hits.effectiveSize() < RouteFit.MIN_EFFECTIVE_SIZE) {
            return ofRoutes;
        }
        // Each diffuse route has had its own mean fitted, to a part of the same hits.
        double optimism = routes.stream()
                        .filter(route -> route.designPoint().isEmpty())
                        .mapToInt(route -> route.centre().size())
                        .sum()
                / hits.effectiveSize();
        List<Candidate> candidates = new ArrayList<>(List.of(new Candidate(ofRoutes, LEAST_SHARE_OF_ROUTES, optimism)));
        fits.overall(hits)
                .forEach(overall ->
                        candidates.add(overall.withLeastShare(Math.max(overall.leastShare(), LEAST_OVERALL_SHARE))));
        return Candidate.bestMixture(
                candidates, hits.thinned(Math.max(MIN_WEIGHED_HITS, MAX_WEIGHED_TERMS / ofRoutes.terms())));
    }

    /** Says whether a route's chains have left it for other routes, which shows that it is the less likely. */
    private boolean hasDrained(int route, List<SparseVector> centres) {
        List<double[]> hits = routes.get(route).chains().stream()
                .flatMap(chain -> chain.typicalHits().stream())
                .toList();
        return hits.stream()
                        .filter(hit -> FoundRoute.nearest(centres, hit) == route)
                        .count()
                < DRAINED_SHARE * hits.size();
    }

    /** A cut set is as likely as its region, although chains leave it for the many others like it. */
    private boolean isCutSet(FoundRoute route) {
        return route.designPoint().filter(found -> found.isCutSet(space)).isPresent();
    }

    private double[] shares(List<HitPool.Portion> portions, IntPredicate isMeasured) {
        double total = logProbability();
        // The probability of a sphere is known, and its hits may count for another with the same centre.
        double[] logs = IntStream.range(0, routes.size())
                .mapToDouble(index -> routes.get(index).sphere().isPresent()
                        ? logOfRegion(routes.get(index))
                        : isMeasured.test(index)
                                ? portions.get(index).logProbability()
                                : logGuess(routes.get(index), portions.get(index), total))
                .toArray();
        double least = Math.max(total, Arrays.stream(logs).max().orElseThrow()) + LEAST_LOG_RATIO;
        Arrays.setAll(logs, index -> Math.max(least, logs[index]));
        double[] inProportion = Vectors.proportions(logs);
        double[] evened =
                Vectors.proportions(Arrays.stream(logs).map(log -> log / 2).toArray());
        return Vectors.plus(inProportion, EVENED_SHARE, Vectors.plus(evened, -1, inProportion));
    }

    /** Until a route is measured, its design point gives a guess, and a diffuse route may be most of the event. */
    private static double logGuess(FoundRoute route, HitPool.Portion portion, double logTotal) {
        double guess = route.designPoint().isPresent() ? Math.min(logTotal, logOfRegion(route)) : logTotal;
        boolean isWithinNoise = portion.logProbability() < guess + LOG_NOISE;
        return isWithinNoise ? guess : portion.logProbability();
    }

    private static double logOfRegion(FoundRoute route) {
        return route.designPoint()
                .map(DesignPoint::logProbability)
                .orElseGet(() -> StandardNormal.logTail(route.centre().norm()));
    }
}
