package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** Sets whose chances have logarithms this near are taken to be of one family. */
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
        List<double[]> distinct = unlike(unlike(reduced).stream()
                .flatMap(set -> cutSets.metByImproving(set).stream())
                .toList());
        List<double[]> sets = Stream.concat(reduced.stream(), distinct.stream())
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

    /** It overrates a family, since it takes all events of the set to be in one voting gate with their stand-ins. */
    private boolean hasRelevantFamily(double[] set) {
        double standIns = cutSets.standIns(set);
        double logMembers = LongStream.rangeClosed(
                        1, Arrays.stream(set).filter(value -> value != 0).count())
                .mapToDouble(k -> Math.log1p(standIns / k))
                .sum();
        return standIns >= MIN_STAND_INS
                && CutSets.logChance(set) + logMembers > mixture.logProbability() + LOG_RELEVANT_FAMILY;
    }

    /** Returns the likeliest sets that differ from each other in their chance, and by more than one exchange of events. */
    private static List<double[]> unlike(List<double[]> sets) {
        List<double[]> chosen = new ArrayList<>();
        for (double[] set : sets.stream().sorted(CutSets.LIKELIEST_FIRST).toList()) {
            if (chosen.size() < MAX_UNLIKE_SETS
                    && chosen.stream()
                            .allMatch(other -> CutSets.differences(set, other) > 2
                                    && Math.abs(CutSets.logChance(set) - CutSets.logChance(other)) > SAME_LOG_CHANCE)) {
                chosen.add(set);
            }
        }
        return chosen;
    }

    private boolean mayGoOn() {
        return limitState.allowsSearch(SHARE_OF_STEPS);
    }
}
