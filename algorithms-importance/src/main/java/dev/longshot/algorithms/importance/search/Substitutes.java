package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture.RouteState;
import dev.longshot.algorithms.importance.fitting.WeightedHits;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.HitChain;
import dev.longshot.algorithms.importance.routes.RareValueSwaps;
import dev.longshot.algorithms.importance.routes.RareValueSwaps.Swap;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the events that can take the place of one that a whole family of cut sets shares, as the other inputs of an "or" can. A law
 * that is fitted to the family nearly always gives it the shared event, so the substitutes need routes of their own.
 */
final class Substitutes {
    private static final int MAX_ROUTES = 12;

    /** This many substitutes of one event get a route each. */
    private static final int MAX_SINGLES = 4;

    /** This many listed cut sets may be the first of a family that one overall law serves. */
    private static final int MANY_CUT_SETS = 12;

    /** An event is shared if this share of a family's hits have it, and overlooked if less than the second share do. */
    private static final double SHARED = 0.6;

    private static final double OVERLOOKED = 0.2;

    /** The search may go on until the pilot has used this share of its steps. */
    private static final double SHARE_OF_STEPS = 0.8;

    /** Substitutes that have no route make the run warn if they carry more than this share. */
    private static final double MATERIAL_SHARE = 0.05;

    /** The frequencies are the shares of its hits that have each event. */
    private record Family(HitChain chain, Map<Integer, Double> frequencies, double share) {}

    /** The swaps that replace one shared event, and the share of the probability that they lead to. */
    private record Substitution(HitChain chain, List<Swap> swaps, double share) {}

    private final LimitState limitState;
    private final RareValueSwaps swaps;

    Substitutes(LimitState limitState) {
        this.limitState = limitState;
        this.swaps = new RareValueSwaps(limitState.space(), limitState.noise());
    }

    /** Returns chains of the families, each with one shared event replaced. The likeliest come first. */
    List<HitChain> chainsFor(List<RouteState> states) {
        List<Family> families = families(states);
        Set<Integer> served = new HashSet<>();
        families.forEach(family -> served.addAll(sharedEvents(family)));
        List<Substitution> substitutions = new ArrayList<>();
        families.sort(Comparator.comparingDouble(family -> -family.share()));
        for (Family family : families) {
            sharedEvents(family)
                    .forEach(event -> substitutions.addAll(grouped(family, swapsOf(family, event, served))));
        }
        substitutions.sort(Comparator.comparingDouble(each -> -each.share()));
        List<HitChain> chains = new ArrayList<>();
        double left = 0;
        for (Substitution each : substitutions) {
            if (chains.size() == MAX_ROUTES || limitState.stepsLeft(SHARE_OF_STEPS) < 0) {
                left += each.share();
            } else if (Math.log(each.share()) > RouteAdmission.LOG_RELEVANT) {
                each.chain()
                        .changed(hit -> swaps.swapped(hit, drawn(each.swaps())))
                        .ifPresent(chains::add);
            }
        }
        limitState.noteSkippedSearch(left > MATERIAL_SHARE);
        return chains;
    }

    /** Takes each diffuse route for a family, and the listed cut sets for another if they stand for more than themselves. */
    private List<Family> families(List<RouteState> states) {
        List<Family> families = new ArrayList<>();
        states.stream()
                .filter(state -> state.route().designPoint().isEmpty())
                .forEach(state -> families.add(family(state.route().chains().get(0), state.hits(), state.share())));
        List<RouteState> listed = states.stream()
                .filter(state -> state.route()
                        .designPoint()
                        .filter(this::hasSeveralRareValues)
                        .isPresent())
                .sorted(Comparator.comparingDouble(state -> -state.share()))
                .toList();
        double share = listed.stream().mapToDouble(RouteState::share).sum();
        if (standForMore(listed) && limitState.stepsLeft(SHARE_OF_STEPS) > 0) {
            HitChain chain = new HitChain(limitState, listed.get(0).route().anyHit(limitState.dimension()));
            chain.runTo(DiffuseRouteSearch.EFFECTIVE_SIZE, chain.usualLength());
            families.add(family(chain, WeightedHits.of(chain), share));
        }
        return families;
    }

    private static boolean standForMore(List<RouteState> listed) {
        double logOwn = Vectors.logSum(listed.stream()
                .flatMap(state -> state.route().designPoint().stream())
                .mapToDouble(DesignPoint::logProbability)
                .toArray());
        double logMeasured = Vectors.logSum(
                listed.stream().mapToDouble(RouteState::logEstimate).toArray());
        return listed.size() >= MANY_CUT_SETS || logMeasured > logOwn + Math.log(2);
    }

    private boolean hasSeveralRareValues(DesignPoint point) {
        return swaps.rareInputs(point.point().toArray(limitState.dimension())).length > 2;
    }

    private Family family(HitChain chain, WeightedHits hits, double share) {
        Map<Integer, Double> frequencies = new TreeMap<>();
        for (int i = 0; i < hits.weights().length; i++) {
            for (int event : swaps.rareInputs(hits.points().get(i))) {
                frequencies.merge(event, hits.weights()[i], Double::sum);
            }
        }
        return new Family(chain, frequencies, share);
    }

    private static List<Integer> sharedEvents(Family family) {
        return family.frequencies().entrySet().stream()
                .filter(entry -> entry.getValue() > SHARED)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Tries each event in the place of a shared one, unless a route serves it already. Those that it takes count as served. */
    private List<Swap> swapsOf(Family family, int shared, Set<Integer> served) {
        double[] hit = family.chain().typicalHits().stream()
                .filter(each -> swaps.isRare(each, shared))
                .findFirst()
                .orElse(family.chain().point());
        List<Swap> found = swaps.all(hit)
                .filter(swap -> swap.giver() == shared
                        && !served.contains(swap.taker())
                        && family.frequencies().getOrDefault(swap.taker(), 0.0) < OVERLOOKED
                        && Math.log(family.share()) + swaps.logGain(swap) > RouteAdmission.LOG_KEPT
                        && limitState.isHit(swaps.swapped(hit, swap)))
                .toList();
        found.forEach(swap -> served.add(swap.taker()));
        return found;
    }

    /** Gives each of the likeliest swaps a route of its own, and the rest one together. */
    private List<Substitution> grouped(Family family, List<Swap> found) {
        List<Swap> sorted = found.stream()
                .sorted(Comparator.comparingDouble(swap -> -swaps.logGain(swap)))
                .toList();
        int singles = Math.min(MAX_SINGLES, sorted.size());
        return Stream.concat(
                        sorted.stream().limit(singles).map(List::of), Stream.of(sorted.subList(singles, sorted.size())))
                .map(group -> new Substitution(
                        family.chain(),
                        group,
                        family.share()
                                * group.stream()
                                        .mapToDouble(swap -> Math.exp(swaps.logGain(swap)))
                                        .sum()))
                .toList();
    }

    /** Picks a swap by the odds of its taker, as the least of exponential draws with those rates. */
    private Swap drawn(List<Swap> choices) {
        double[] logTimes = choices.stream()
                .mapToDouble(swap -> Math.log(limitState.noise().exponential()) - swaps.logGain(swap))
                .toArray();
        return choices.get(IntStream.range(0, logTimes.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> logTimes[k]))
                .orElseThrow());
    }
}
