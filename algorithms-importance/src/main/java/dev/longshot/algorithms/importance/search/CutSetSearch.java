package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for the likely cut sets of a fault tree. A far hit is reduced in random order, so thousands of unlikely cut sets would crowd
 * out a likely one. This lets all rare events happen and undoes them in order of their chance, with each in turn spared until last.
 * Undoing the rarest first leaves sets of many likely events, and the other order leaves sets of a few rare ones.
 *
 * <p>It finds nothing unless the rare events together cause the event while all other inputs are at their medians.
 */
public final class CutSetSearch {
    /** Fewer events have too few cut sets to need it, and more would take too many steps. */
    private static final int MIN_EVENTS = 12;

    private static final int MAX_EVENTS = 200;

    /** A two-valued input is a rare event if its jump lies beyond this many standard deviations. */
    private static final double RARE = 1;

    /** The search ends, and the run warns, once the pilot has used this share of its steps. */
    private static final double SHARE_OF_STEPS = 0.8;

    private final LimitState limitState;
    private final int[] likeliestFirst;

    /** The point at which every rare event happens. */
    private final double[] worst;

    private CutSetSearch(LimitState limitState) {
        InputSpace space = limitState.space();
        this.limitState = limitState;
        this.likeliestFirst = Arrays.stream(space.discrete())
                .filter(input -> space.jumps(input).length == 1 && Math.abs(space.jumps(input)[0]) > RARE)
                .boxed()
                .sorted(Comparator.comparingDouble(input -> Math.abs(space.jumps(input)[0])))
                .mapToInt(Integer::intValue)
                .toArray();
        this.worst = new double[limitState.dimension()];
        for (int input : likeliestFirst) {
            worst[input] = space.jumps(input)[0] + Math.copySign(HitReduction.PAST_JUMP, space.jumps(input)[0]);
        }
    }

    /** Follows each cut set that matters, and that the mixture does not cover. */
    public static void findRoutes(LimitState limitState, AdaptiveMixture mixture, RouteSearch search) {
        int routesBefore = mixture.routes().size();
        for (double[] cutSet : new CutSetSearch(limitState).likelySets()) {
            if (logChance(cutSet) > mixture.logProbability() + RouteAdmission.LOG_RELEVANT
                    && !search.isInKnownRegion(cutSet)
                    && !mixture.covers(cutSet)
                    && limitState.allowsSearch(SHARE_OF_STEPS)) {
                search.followFarHit(cutSet);
            }
        }
        if (mixture.routes().size() != routesBefore) {
            mixture.refit();
        }
    }

    /** Returns them with the likeliest first. */
    private List<double[]> likelySets() {
        int count = likeliestFirst.length;
        if (count < MIN_EVENTS || count > MAX_EVENTS || !limitState.isHit(worst)) {
            return List.of();
        }
        int[] rarestFirst = IntStream.range(0, count)
                .map(i -> likeliestFirst[count - 1 - i])
                .toArray();
        List<double[]> sets = reduced(rarestFirst);
        reduced(likeliestFirst).forEach(set -> sets.add(withLikelierEvents(set)));
        sets.sort(Comparator.comparingDouble(set -> -logChance(set)));
        return sets;
    }

    /** Returns the distinct sets that are left by undoing the events in this order, with each in turn put last. */
    private List<double[]> reduced(int[] order) {
        HitReduction reduction = new HitReduction(limitState, limitState::isHit);
        List<double[]> sets = new ArrayList<>();
        for (int i = 0; i < order.length && limitState.allowsSearch(SHARE_OF_STEPS); i++) {
            int spared = order[i];
            int[] sparedLast = IntStream.concat(
                            Arrays.stream(order).filter(input -> input != spared), IntStream.of(spared))
                    .toArray();
            double[] set = reduction.cleared(worst, sparedLast, 0, sparedLast.length);
            if (sets.stream().noneMatch(known -> Arrays.equals(known, set))) {
                sets.add(set);
            }
        }
        return sets;
    }

    /** Replaces each event of a set by the likeliest that does as well. */
    private double[] withLikelierEvents(double[] set) {
        double[] best = set;
        for (int rank = likeliestFirst.length - 1; rank > 0; rank--) {
            if (set[likeliestFirst[rank]] != 0 && limitState.allowsSearch(SHARE_OF_STEPS)) {
                double[] without = Vectors.with(best, likeliestFirst[rank], 0);
                best = Arrays.stream(likeliestFirst, 0, rank)
                        .mapToObj(input -> Vectors.with(without, input, worst[input]))
                        .filter(limitState::isHit)
                        .findFirst()
                        .orElse(best);
            }
        }
        return best;
    }

    private static double logChance(double[] cutSet) {
        return Arrays.stream(cutSet)
                .filter(value -> value != 0)
                .map(value -> StandardNormal.logTail(Math.abs(value)))
                .sum();
    }
}
