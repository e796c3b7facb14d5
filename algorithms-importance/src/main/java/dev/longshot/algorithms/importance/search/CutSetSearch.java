package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Looks for the likely cut sets of a fault tree. A far hit is reduced in random order, so thousands of unlikely cut sets would crowd
 * out a likely one. It also looks for <i>families</i>: the sets that differ in which events of a voting gate happen. Thousands
 * of those may matter together, though none does alone.
 *
 * <p>It finds nothing unless the rare events together cause the event while all other inputs are at their medians.
 */
public final class CutSetSearch {
    /** Fewer events have too few cut sets to need it, and more would take too many steps. */
    private static final int MIN_EVENTS = 12;

    private static final int MAX_EVENTS = 200;

    /** The search ends, and the run warns, once the pilot has used this share of its steps. */
    private static final double SHARE_OF_STEPS = 0.8;

    /** This many sets at most are improved, and as many are tested for a family. */
    private static final int MAX_UNLIKE_SETS = 16;

    /** Chances whose logarithms are this near are equal. */
    private static final double SAME_LOG_CHANCE = 1e-3;

    /** A set has a family if it has this many stand-ins. Neighbours in a ring have two, and no one law describes them. */
    private static final double MIN_STAND_INS = 2.5;

    private static final double LOG_RELEVANT_FAMILY = Math.log(0.02);

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final RouteSearch search;
    private final CutSets cutSets;

    public CutSetSearch(LimitState limitState, AdaptiveMixture mixture, RouteSearch search) {
        this.limitState = limitState;
        this.mixture = mixture;
        this.search = search;
        this.cutSets = new CutSets(limitState, this::mayGoOn);
    }

    /** Follows each cut set that matters, alone or with its family, and that the mixture does not cover. */
    public void findRoutes() {
        if (cutSets.events() < MIN_EVENTS || cutSets.events() > MAX_EVENTS) {
            return;
        }
        List<double[]> reduced = cutSets.reduced();
        List<List<double[]>> met =
                unlike(reduced).stream().map(cutSets::metByImproving).toList();
        List<double[]> distinct = unlike(met.stream().flatMap(List::stream).toList());
        List<double[]> sets = Stream.of(
                        reduced.stream(), distinct.stream(), met.stream().map(way -> way.get(0)))
                .flatMap(each -> each)
                .sorted(CutSets.LIKELIEST_FIRST)
                .toList();
        int routesBefore = mixture.routes().size();
        for (double[] set : sets) {
            if (CutSets.logChance(set) > mixture.logProbability() + RouteAdmission.LOG_RELEVANT
                    && !search.isInKnownRegion(set)
                    && !mixture.covers(set)
                    && mayGoOn()) {
                search.followFarHit(set);
            }
        }
        if (mixture.routes().size() != routesBefore) {
            mixture.refit();
        }
        for (double[] set : distinct) {
            if (hasRelevantFamily(set) && mayGoOn()) {
                search.followByChain(set);
            }
        }
    }

    /** Takes all events of the set to be in one voting gate with their stand-ins. It sees no gate whose inputs need two events each. */
    private boolean hasRelevantFamily(double[] set) {
        double standIns = cutSets.standIns(set);
        double logMembers = LongStream.rangeClosed(1, CutSets.size(set))
                .mapToDouble(k -> Math.log1p(standIns / k))
                .sum();
        return standIns >= MIN_STAND_INS
                && CutSets.logChance(set) + logMembers > mixture.logProbability() + LOG_RELEVANT_FAMILY;
    }

    /** Returns the likeliest set of each of the first families. */
    private static List<double[]> unlike(List<double[]> sets) {
        List<double[]> chosen = new ArrayList<>();
        for (double[] set : sets.stream().sorted(CutSets.LIKELIEST_FIRST).toList()) {
            if (chosen.size() < MAX_UNLIKE_SETS && chosen.stream().allMatch(other -> !areOfOneFamily(set, other))) {
                chosen.add(set);
            }
        }
        return chosen;
    }

    /** Twin gates have sets of equal chance too, but those share few events. */
    private static boolean areOfOneFamily(double[] set, double[] other) {
        long differences = CutSets.differences(set, other);
        return differences <= 2
                || (differences <= CutSets.size(set)
                        && Math.abs(CutSets.logChance(set) - CutSets.logChance(other)) < SAME_LOG_CHANCE);
    }

    private boolean mayGoOn() {
        return limitState.allowsSearch(SHARE_OF_STEPS);
    }
}
