package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes and changes the cut sets of a fault tree. A set is a point at which some rare events happen, and all other inputs are at
 * their medians.
 */
final class CutSets {
    static final Comparator<double[]> LIKELIEST_FIRST = Comparator.comparingDouble(set -> -logChance(set));

    /** A two-valued input is a rare event if its jump lies beyond this many standard deviations. */
    private static final double RARE = 1;

    /** A change must raise the logarithm of a set's chance by this much. */
    private static final double LEAST_LOG_GAIN = 0.01;

    private final LimitState limitState;
    private final HitReduction reduction;
    private final BooleanSupplier mayGoOn;
    private final int[] likeliestFirst;
    private final int[] rarestFirst;

    /** The point at which every rare event happens. */
    private final double[] worst;

    CutSets(LimitState limitState, BooleanSupplier mayGoOn) {
        InputSpace space = limitState.space();
        this.limitState = limitState;
        this.reduction = new HitReduction(limitState, limitState::isHit);
        this.mayGoOn = mayGoOn;
        this.likeliestFirst = Arrays.stream(space.discrete())
                .filter(input -> space.jumps(input).length == 1 && Math.abs(space.jumps(input)[0]) > RARE)
                .boxed()
                .sorted(Comparator.comparingDouble(input -> Math.abs(space.jumps(input)[0])))
                .mapToInt(Integer::intValue)
                .toArray();
        this.rarestFirst = IntStream.range(0, events())
                .map(i -> likeliestFirst[events() - 1 - i])
                .toArray();
        this.worst = new double[limitState.dimension()];
        for (int input : likeliestFirst) {
            worst[input] = space.jumps(input)[0] + Math.copySign(HitReduction.PAST_JUMP, space.jumps(input)[0]);
        }
    }

    static double logChance(double[] set) {
        return Arrays.stream(set)
                .filter(value -> value != 0)
                .map(value -> StandardNormal.logTail(Math.abs(value)))
                .sum();
    }

    static long size(double[] set) {
        return Arrays.stream(set).filter(value -> value != 0).count();
    }

    /** Returns the number of events that only one of two sets has. */
    static long differences(double[] set, double[] other) {
        return IntStream.range(0, set.length)
                .filter(input -> set[input] != other[input])
                .count();
    }

    int events() {
        return likeliestFirst.length;
    }

    /**
     * Lets all events happen and undoes them in order of their chance, with each in turn spared until last. Undoing the rarest first
     * leaves sets of many likely events, and the other order leaves sets of a few rare ones.
     *
     * @return none unless all events together cause the top event
     */
    List<double[]> reduced() {
        List<double[]> sets = new ArrayList<>();
        for (int[] order : limitState.isHit(worst) ? List.of(rarestFirst, likeliestFirst) : List.<int[]>of()) {
            for (int i = 0; i < order.length && mayGoOn.getAsBoolean(); i++) {
                double[] set = undone(worst, order, Vectors.with(new double[worst.length], order[i], 1));
                if (sets.stream().noneMatch(known -> Arrays.equals(known, set))) {
                    sets.add(set);
                }
            }
        }
        return sets;
    }

    /**
     * Moves from a set to its likeliest neighbour for as long as that gains, and returns all sets on the way, the likeliest first. One gate of a tree
     * may need the first order of undoing, and another the second.
     */
    List<double[]> metByImproving(double[] set) {
        List<double[]> met = new ArrayList<>(List.of(set));
        for (double logReached = Double.NEGATIVE_INFINITY; logChance(met.get(0)) > logReached + LEAST_LOG_GAIN; ) {
            double[] best = met.get(0);
            logReached = logChance(best);
            for (int i = 0; i < events() && mayGoOn.getAsBoolean(); i++) {
                int event = likeliestFirst[i];
                (best[event] == 0 ? List.of(with(best, event)) : without(best, event))
                        .stream().filter(other -> differences(best, other) > 1).forEach(met::add);
            }
            met.sort(LIKELIEST_FIRST);
        }
        return met;
    }

    /** Counts the events that can take the place of one of a set's, each weighted by the share of the chance that this leaves. */
    double standIns(double[] set) {
        return Arrays.stream(likeliestFirst)
                .filter(event -> set[event] == 0 && mayGoOn.getAsBoolean())
                .mapToObj(event -> with(set, event))
                .filter(other -> differences(set, other) > 1)
                .mapToDouble(other -> Math.min(1, Math.exp(logChance(other) - logChance(set))))
                .sum();
    }

    /** Adds an event to a set, and undoes all others that it can, the rarest first. */
    private double[] with(double[] set, int added) {
        double[] result = Vectors.with(set, added, worst[added]);
        for (int event : rarestFirst) {
            if (set[event] != 0 && limitState.isHit(Vectors.with(result, event, 0))) {
                result[event] = 0;
            }
        }
        return result;
    }

    /** Returns the sets that keep as much of one as they can without this event, by each order of undoing. */
    private List<double[]> without(double[] set, int event) {
        double[] allOthers = Vectors.with(worst, event, 0);
        return limitState.isHit(allOthers)
                ? Stream.of(rarestFirst, likeliestFirst)
                        .map(order -> undone(allOthers, order, set))
                        .toList()
                : List.of();
    }

    /** Undoes the events of a hit in this order, as far as it can. Those that a second point has are spared until last. */
    private double[] undone(double[] hit, int[] order, double[] spared) {
        int[] sparedLast = IntStream.concat(
                        Arrays.stream(order).filter(event -> spared[event] == 0),
                        Arrays.stream(order).filter(event -> spared[event] != 0))
                .toArray();
        return reduction.cleared(hit, sparedLast, 0, sparedLast.length);
    }
}
