package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.fitting.WeightedHits;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.MixtureSampler;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.HitChain;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs chains from hits that no design point stands for, and makes routes of the places where they settle. */
final class DiffuseRouteSearch {
    /** Each chain costs tens of evaluations for each coordinate, so a pilot runs at most this many to their end. */
    private static final int MAX_CHAINS = 12;

    /** A sample of typical hits gets one chain if it needs any, and more only until a pilot has run this many. */
    private static final int MAX_CHAINS_FOR_SAMPLE = 4;

    /** A sample is covered once all but this share of it is. */
    private static final double UNCOVERED_SHARE = 0.05;

    static final int EFFECTIVE_SIZE = 16;
    private static final int SAMPLES = 800;

    // A chain joins a route whose centre has this cosine with its own. Two noisy means need less than a design point.
    private static final double COSINE_WITH_DIFFUSE_ROUTE = 0.6;
    private static final double COSINE_WITH_DESIGN_POINT = 0.9;

    /** Means this far apart in a discrete input show a rare value that only one route needs. One product of laws cannot serve both. */
    private static final double DISTINCT_VALUE = 2.5;

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private int chainsRun;

    DiffuseRouteSearch(LimitState limitState, AdaptiveMixture mixture) {
        this.limitState = limitState;
        this.mixture = mixture;
    }

    boolean hasChainLeft() {
        return chainsRun < MAX_CHAINS;
    }

    /** Runs chains from typical hits until nearly all are covered. */
    void cover(List<double[]> hits) {
        for (int i = 0; i < MAX_CHAINS_FOR_SAMPLE && (i == 0 || chainsRun < MAX_CHAINS_FOR_SAMPLE); i++) {
            List<double[]> uncovered = hits.stream()
                    .filter(hit -> mixture.routes().isEmpty() || !mixture.covers(hit))
                    .toList();
            if (uncovered.size() <= UNCOVERED_SHARE * hits.size()) {
                return;
            }
            settle(new HitChain(limitState, uncovered.get(limitState.noise().below(uncovered.size()))));
        }
    }

    /** Runs a chain from a far hit, unless it soon drifts to hits that are covered. Says whether it found a new route. */
    boolean follow(double[] hit) {
        if (!hasChainLeft()) {
            return false;
        }
        HitChain chain = new HitChain(limitState, hit);
        for (int size = 1; size <= EFFECTIVE_SIZE / 2; size *= 2) {
            chain.runTo(size, maxSteps(chain) / 8);
            if (!mixture.routes().isEmpty() && mixture.covers(chain.point())) {
                return false;
            }
        }
        boolean isNew = settle(chain);
        if (limitState.space().discrete().length > 1) {
            measure();
        }
        return isNew;
    }

    /** Runs a chain from a hit to its end, if one is left. Says whether the mixture then covers that hit. */
    boolean settleFrom(double[] hit) {
        if (!hasChainLeft()) {
            return false;
        }
        HitChain chain = new HitChain(limitState, hit);
        chain.runTo(EFFECTIVE_SIZE, maxSteps(chain));
        replaceCutSets(List.of(chain), this::settle);
        return mixture.covers(hit);
    }

    /** Makes a route of each chain, however like a known one it is. */
    void addRoutes(List<HitChain> chains) {
        if (!chains.isEmpty()) {
            replaceCutSets(chains, chain -> {
                FoundRoute route = FoundRoute.around(WeightedHits.of(chain).significantMean(limitState.dimension()));
                route.add(chain);
                route.keepApart();
                mixture.add(route);
            });
        }
    }

    /** Cut sets that a chain has met would take its hits, and leave it none to be fitted to. They stay only if it does not cover them. */
    private void replaceCutSets(List<HitChain> chains, Consumer<HitChain> adopt) {
        List<FoundRoute> met = mixture.routes().stream()
                .filter(route -> route.chains().isEmpty()
                        && route.designPoint()
                                .filter(found -> chains.stream().anyMatch(chain -> isAmong(found, chain)))
                                .isPresent())
                .toList();
        mixture.remove(met);
        chains.forEach(adopt);
        mixture.refit();
        measure();
        List<FoundRoute> uncovered = met.stream()
                .filter(route -> !mixture.covers(route.anyHit(limitState.dimension())))
                .toList();
        if (!uncovered.isEmpty()) {
            uncovered.forEach(mixture::add);
            mixture.refit();
        }
    }

    private static boolean isAmong(DesignPoint cutSet, HitChain chain) {
        return cutSet.jumps().size() > 1
                && cutSet.jumps().stream()
                        .allMatch(jump -> chain.typicalHits().stream()
                                .anyMatch(hit -> jump.depthOf(hit) >= -DesignPoint.JUMP_TOLERANCE));
    }

    /** Samples a round. The route may be thousands of times likelier than all that are listed, and would then seem to cover nothing. */
    private void measure() {
        Mixture sampled = mixture.mixture();
        List<double[]> hits = new ArrayList<>();
        new MixtureSampler(sampled, limitState.dimension(), limitState.noise()).drawIndependently(SAMPLES, point -> {
            if (limitState.isHit(point)) {
                hits.add(point.clone());
            }
        });
        double[] weights = Vectors.proportions(
                hits.stream().mapToDouble(hit -> -sampled.logRatio(hit)).toArray());
        mixture.addRound(sampled, SAMPLES, hits, Math.max(0, SAMPLES * Vectors.dot(weights, weights) - 1));
        mixture.refit();
    }

    private boolean settle(HitChain chain) {
        chainsRun++;
        chain.runTo(EFFECTIVE_SIZE, maxSteps(chain));
        SparseVector centre = WeightedHits.of(chain).significantMean(limitState.dimension());
        Optional<FoundRoute> known = mixture.routes().stream()
                .filter(route -> isAlike(route, centre))
                .findFirst();
        FoundRoute route = known.orElseGet(() -> FoundRoute.around(centre));
        route.add(chain);
        if (known.isEmpty()) {
            mixture.add(route);
        }
        mixture.refit();
        return known.isEmpty();
    }

    private boolean isAlike(FoundRoute route, SparseVector centre) {
        SparseVector other = route.centre();
        double[] difference = other.toArray(limitState.dimension());
        centre.addTo(difference, -1);
        if (Arrays.stream(limitState.space().discrete())
                .anyMatch(input -> Math.abs(difference[input]) > DISTINCT_VALUE)) {
            return false;
        }
        double cosine = route.designPoint().isPresent() ? COSINE_WITH_DESIGN_POINT : COSINE_WITH_DIFFUSE_ROUTE;
        return other.distanceTo(centre) < 1.5 || other.dot(centre) > cosine * other.norm() * centre.norm();
    }

    private long maxSteps(HitChain chain) {
        return Math.max(80, Math.min(chain.usualLength(), limitState.stepsLeft(1) / 8));
    }
}
