package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.routes.Sphere;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Looks for routes that nothing points to, by evaluating points far from the origin. With a standard deviation of the
 * reliability index over 1.7, a point hits any half-space that is as likely as the event once in 22 tries, in any
 * dimension.
 */
public final class Scouts {
    private static final int BATCHES = 4;

    /** The spreads lie between these fractions of the reliability index. */
    private static final double LEAST_SPREAD = 0.35;

    private static final double GREATEST_SPREAD = 0.7;

    /** Of this many scouts or more, this share goes twice as far, which suits corners of many sides and distant balls. */
    private static final int AMPLE_SCOUTS = 4000;

    private static final double BOLD_SHARE = 0.35;

    /** Ample scouts are followed by up to this many that look for small regions, in batches of the second number. */
    private static final int FURTHER_SCOUTS = 20_000;

    private static final int FURTHER_BATCH = 2500;

    /** They draw this many Gaussians at most. */
    private static final int MAX_FURTHER_NUMBERS = 1_000_000;

    /** A small ball in k coordinates is met most often at a spread of its distance over the root of k. These suit 2 to 5. */
    private static final double LEAST_FURTHER_SPREAD = 0.45;

    private static final double GREATEST_FURTHER_SPREAD = 0.75;

    /** With more coordinates than this, half the scouts widen only some, or the known routes would take every hit. */
    private static final int FEW_COORDINATES = 8;

    /** This share of the scouts gives discrete inputs their rare values, each at a rate up to the second number. */
    private static final double DISCRETE_SHARE = 0.3;

    private static final double GREATEST_RATE = 0.7;

    /** This share of the scouts shifts many inputs together, by up to the second number. */
    private static final double SHIFTED_SHARE = 0.1;

    private static final double GREATEST_SHIFT = 3;

    /** The hits of a batch hold about this many numbers at most. */
    private static final int MAX_NUMBERS = 3_000_000;

    /** Hits that are covered already can only add detail, so the search leaves them after this many that add none. */
    private static final int MAX_FRUITLESS_COVERED = 2;

    /** However costly they are, this many other hits of a batch are followed in vain before the rest are left. */
    private static final int MIN_FRUITLESS = 4;

    private static final int MAX_ROUTES_FOR_DETAIL = 200;

    /** With no estimate to go by, these reliability indices are tried in turn. */
    private static final double[] BLIND_INDICES = {4, 6, 9, 14, 22, 36};

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final RouteSearch search;
    private final int[] discrete;
    private final int batchSize;
    private final List<double[]> fruitlessHits = new ArrayList<>();

    /** Takes the number of scouts that are sent even if none finds anything. */
    public Scouts(LimitState limitState, AdaptiveMixture mixture, RouteSearch search, int count) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.search = search;
        this.discrete = limitState.space().discrete();
        this.batchSize = (count + BATCHES - 1) / BATCHES;
    }

    /** Sends scouts ever further until some hit, and returns those hits; none if the event seems impossible. */
    public List<double[]> findAnyHits() {
        List<double[]> hits = List.of();
        for (int i = 0; i < BLIND_INDICES.length && hits.isEmpty() && limitState.allowsSearch(1); i++) {
            hits = sendMixed(BLIND_INDICES[i]);
        }
        return hits;
    }

    /** Sends the scouts, and goes on while new routes turn up. */
    public void findRoutes() {
        int lastFruitful = -1;
        for (int batch = 0; batchSize > 0 && !search.isFull() && goesOn(batch, lastFruitful); batch++) {
            int routesBefore = mixture.routes().size();
            if (follow(sendMixed(mixture.reliabilityIndex()))) {
                lastFruitful = hasAddedMuch(routesBefore) ? batch : lastFruitful;
                mixture.refit();
            }
        }
    }

    /** Follows ample scouts with more where a small region may have escaped them: beside other routes, or among many coordinates. */
    public void findSmallRegions() {
        if (!isAmple()
                || limitState.space().continuous().length < 2
                || (mixture.routes().size() < 2 && limitState.dimension() <= FEW_COORDINATES)) {
            return;
        }
        int count = Math.min(FURTHER_SCOUTS, MAX_FURTHER_NUMBERS / limitState.dimension());
        for (int sent = 0;
                sent + FURTHER_BATCH <= count && !search.isFull() && limitState.stepsLeft(0.4) >= FURTHER_BATCH;
                sent += FURTHER_BATCH) {
            double index = mixture.reliabilityIndex();
            Function<Noise, double[]> draw = noise -> limitState.randomPoint(
                    index * (LEAST_FURTHER_SPREAD + (GREATEST_FURTHER_SPREAD - LEAST_FURTHER_SPREAD) * noise.uniform()),
                    noise);
            if (follow(send(FURTHER_BATCH, index, draw))) {
                mixture.refit();
            }
        }
    }

    private boolean goesOn(int batch, int lastFruitful) {
        if (batch < BATCHES) {
            return true;
        } else if (lastFruitful == batch - 1) {
            return limitState.allowsSearch(0.8);
        }
        return batch <= lastFruitful + BATCHES / 2 && limitState.stepsLeft(0.8) >= batchSize;
    }

    private boolean isAmple() {
        return batchSize * BATCHES >= AMPLE_SCOUTS;
    }

    /** Says whether the routes from this index on were uncovered, and together matter. It is asked before a refit. */
    private boolean hasAddedMuch(int firstNew) {
        double[] logProbabilities = mixture.routes().stream()
                .skip(firstNew)
                .filter(route -> route.designPoint().isEmpty()
                        || !mixture.covers(route.centre().toArray(limitState.dimension())))
                .mapToDouble(route ->
                        route.designPoint().map(DesignPoint::logProbability).orElseGet(mixture::logProbability))
                .toArray();
        return Vectors.logSum(logProbabilities) >= mixture.logProbability() + RouteAdmission.LOG_RELEVANT;
    }

    /**
     * Follows the nearest hits first, and says whether any led to something new. Those that do not may cost about half
     * as much as the batch itself.
     */
    private boolean follow(List<double[]> hits) {
        boolean isAnyNew = false;
        long wasted = 0;
        int fruitless = 0;
        int fruitlessCovered = 0;
        for (double[] hit : hits) {
            boolean mayFollowNew = wasted < batchSize / 2 || fruitless < MIN_FRUITLESS;
            if (search.isInKnownRegion(hit) || (!mayFollowNew && fruitlessCovered >= MAX_FRUITLESS_COVERED)) {
                continue;
            }
            boolean isLight = mixture.covers(hit);
            boolean isCovered = (isLight && areJoined(hit, nearestRoute(hit))) || isLikeFruitless(hit);
            boolean isWorthwhile = isCovered
                    ? fruitlessCovered < MAX_FRUITLESS_COVERED
                            && mixture.routes().size() < MAX_ROUTES_FOR_DETAIL
                    : mayFollowNew;
            // A hit with an ordinary weight is sampled anyway, so leaving it for lack of steps is no cause for doubt.
            if (isWorthwhile
                    && ((isCovered || isLight) ? limitState.stepsLeft(0.7) > 0 : limitState.allowsSearch(0.9))) {
                long before = limitState.steps();
                if (search.followFarHit(hit)) {
                    isAnyNew = true;
                } else {
                    fruitlessCovered += isCovered ? 1 : 0;
                    fruitlessHits.add(hit);
                    fruitless += isCovered ? 0 : 1;
                    wasted += isCovered ? 0 : limitState.steps() - before;
                }
            }
        }
        return isAnyNew;
    }

    private double[] nearestRoute(double[] hit) {
        return mixture.routes().get(FoundRoute.nearest(mixture.centres(), hit)).anyHit(hit.length);
    }

    /** Says whether a hit is joined to the one most like it among those that were followed in vain. */
    private boolean isLikeFruitless(double[] hit) {
        return fruitlessHits.stream()
                .sorted(Comparator.comparingDouble(other -> -Vectors.dot(hit, other) / Vectors.norm(other)))
                .limit(2)
                .anyMatch(other -> areJoined(hit, other));
    }

    /**
     * Says whether the straight way between two hits stays in the event, as it seldom does between two routes. Among many
     * coordinates the wide parts of the mixture cover any far point, so its weight alone does not tell.
     */
    private boolean areJoined(double[] hit, double[] other) {
        double[] way = Vectors.plus(other, -1, hit);
        return DoubleStream.of(0.5, 0.8, 0.2).allMatch(share -> limitState.isHit(Vectors.plus(hit, share, way)));
    }

    private List<double[]> sendMixed(double reliabilityIndex) {
        return send(batchSize, reliabilityIndex, noise -> draw(reliabilityIndex, noise));
    }

    /** Evaluates one batch, and returns the hits outside the known regions, the nearest first. */
    private List<double[]> send(int count, double reliabilityIndex, Function<Noise, double[]> draw) {
        int capacity = Math.max(20, MAX_NUMBERS / Math.max(1, limitState.dimension()));
        List<double[]> hits = new ArrayList<>();
        List<DesignPoint> known = search.designPoints().stream()
                .filter(point -> !point.faces().isEmpty())
                .toList();
        Function<Noise, Supplier<double[]>> source =
                noise -> () -> shortOfFailures(outsideOf(known, draw.apply(noise)), reliabilityIndex);
        limitState.announce(count, source);
        Supplier<double[]> scouts = source.apply(limitState.noise());
        for (int i = 0; i < count; i++) {
            double[] scout = scouts.get();
            if (limitState.isHit(scout) && hits.size() < capacity && !search.isInKnownRegion(scout)) {
                hits.add(scout);
            }
        }
        hits.sort(Comparator.comparingDouble(Vectors::norm));
        return hits;
    }

    private double[] draw(double reliabilityIndex, Noise noise) {
        int dimension = limitState.dimension();
        double fraction = LEAST_SPREAD + (GREATEST_SPREAD - LEAST_SPREAD) * Math.sqrt(noise.uniform());
        fraction *= isAmple() && noise.bernoulli(BOLD_SHARE) ? 2 : 1;
        double spread = Math.max(1.5, fraction * reliabilityIndex);
        if (dimension > 2 && noise.bernoulli(SHIFTED_SHARE)) {
            return shiftedTogether(noise);
        } else if (discrete.length > 1 && noise.bernoulli(DISCRETE_SHARE)) {
            return withRareValues(
                    limitState.randomPoint(noise.bernoulli(0.5) ? 1 : spread, noise), reliabilityIndex, noise);
        } else if (dimension <= FEW_COORDINATES || noise.bernoulli(0.5)) {
            return limitState.randomPoint(spread, noise);
        }
        double[] scout = limitState.randomPoint(1, noise);
        double widened = 3 * Math.pow(dimension / 3.0, noise.uniform());
        for (int i = 0; i < widened; i++) {
            scout[noise.below(dimension)] = spread * noise.gaussian();
        }
        return scout;
    }

    /** Moves some discrete inputs past a jump, however rare that is. So a scout meets whole cut sets of a fault tree. */
    private double[] withRareValues(double[] scout, double reliabilityIndex, Noise noise) {
        double rate = GREATEST_RATE * Math.pow(Math.min(1, 3.0 / discrete.length), noise.uniform());
        for (int coordinate : discrete) {
            if (noise.bernoulli(rate)) {
                double[] jumps = Arrays.stream(limitState.space().jumps(coordinate))
                        .filter(jump -> Math.abs(jump) < reliabilityIndex + 2)
                        .toArray();
                double jump = jumps.length == 0 ? 0 : jumps[noise.below(jumps.length)];
                scout[coordinate] = jump + Math.copySign(DesignPoint.JUMP_TOLERANCE, jump);
            }
        }
        return scout;
    }

    /** Shifts all inputs, or a run of them, the same way. A route may need many that are each only a little unusual. */
    private double[] shiftedTogether(Noise noise) {
        double[] scout = limitState.randomPoint(1, noise);
        int first = noise.bernoulli(0.6) ? 0 : noise.below(scout.length);
        int last = noise.bernoulli(0.6) ? scout.length - 1 : noise.below(scout.length);
        double shift = GREATEST_SHIFT * (2 * noise.uniform() - 1);
        for (int i = Math.min(first, last); i <= Math.max(first, last); i++) {
            scout[i] += shift;
        }
        return scout;
    }

    /**
     * Moves a scout out of the known regions, where it could show no other route. About half of all scouts would fall in one,
     * and nearly all outside a sphere of many axes.
     */
    private static double[] outsideOf(List<DesignPoint> known, double[] scout) {
        for (DesignPoint point : known) {
            if (point.regionContains(scout)) {
                point.sphere()
                        .map(Sphere::axes)
                        .orElseGet(() -> List.of(point.faces().get(0).normal()))
                        .forEach(axis -> axis.addTo(scout, -axis.dot(scout)));
            }
        }
        return scout;
    }

    /** Keeps a scout nearer than a point at which the model has failed, since a failure can take long. */
    private double[] shortOfFailures(double[] scout, double reliabilityIndex) {
        limitState.nearestFailure().ifPresent(failure -> {
            double furthest = Arrays.stream(failure).map(Math::abs).max().orElse(0);
            double limit = Math.max(reliabilityIndex + 1, 0.9 * furthest);
            Arrays.setAll(scout, i -> Math.max(-limit, Math.min(limit, scout[i])));
        });
        return scout;
    }
}
