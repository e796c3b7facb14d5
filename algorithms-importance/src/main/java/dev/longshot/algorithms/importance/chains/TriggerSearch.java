package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds {@linkplain Trigger triggers}. The cross-entropy method follows a score, so it never learns a route whose first
 * jumps leave the score as it is. This search takes just such jumps, away from the start and whatever their rates, and
 * watches the rates of the jumps that do change the score. On its way it notes leaps. It follows no paper.
 */
final class TriggerSearch<S> {
    private static final int WALKS = 32;
    private static final int MAX_JUMPS = 600;
    private static final int MAX_CONDITIONS = 6;
    private static final int MAX_LEAP_TRIGGERS = 3;

    /** A leap is this many times as long as the usual rise, and has at most this share of the rate of all rises. */
    private static final double MIN_LEAP = 2.5;

    private static final double MAX_SHARE_OF_LEAP = 1e-3;

    /** The search ends after it has tried this many jumps. */
    private static final long MAX_WORK = 3_000_000;

    /** A walk first raises the score by up to this many jumps, so that repairs are enabled too. */
    private static final int MAX_FIRST_JUMPS = 6;

    /** A walk counts if the score's rise gains this much over its fall, as a logarithm. */
    private static final double MIN_GAIN = Math.log(2);

    /** Walks are cut where they have these shares of their greatest gain, in turn. */
    private static final double[] SHARES_OF_GAIN = {0.9, 0.9, 0.5};

    /** A fall that is this many times slower counts as none. */
    private static final double MAX_SLOWDOWN = 1e3;

    /**
     * What the enabled transitions do in one state.
     *
     * @param rise the sum of each rate times what its jump adds to the scores; {@code fall} is the like
     * @param outward those that keep every score and lead further from the start
     */
    private record Outlook(double rise, double fall, List<Integer> raising, List<Integer> outward) {
        double gainOver(Outlook first) {
            double least = first.fall / MAX_SLOWDOWN + Double.MIN_NORMAL;
            return Math.log(rise + Double.MIN_NORMAL)
                    - Math.log(first.rise + Double.MIN_NORMAL)
                    + Math.log((first.fall + least) / (fall + least));
        }
    }

    /** Variables that act together, and the distances from the start at which they were seen to. */
    private record Group(SortedMap<Integer, Integer> signs, SortedSet<Double> distances) {}

    private final Goals<S> goals;
    private final MarkovChain<S> chain;
    private final Simulator<S> simulator;
    private final BitSet allGoals = new BitSet();
    private final BitSet none = new BitSet();
    private final double[] startKey;
    private final S successor;
    private final double[] rates;
    private final List<Group> groups = new ArrayList<>();

    /** The length of each leap, over the usual rise. */
    private final Map<Integer, Double> leaps = new TreeMap<>();

    private long work;

    TriggerSearch(Goals<S> goals, Simulator<S> simulator) {
        this.goals = goals;
        this.chain = goals.chain();
        this.simulator = simulator;
        this.startKey = chain.transitions().key(chain.start());
        this.successor = chain.process().newState();
        this.rates = new double[chain.transitionCount()];
        allGoals.set(0, goals.count());
    }

    List<Trigger> run() {
        for (int walk = 0; walk < WALKS && work < MAX_WORK; walk++) {
            // A strong trigger hides a weaker one, so every other walk leaves alone the variables found so far.
            BitSet frozen = new BitSet();
            groups.subList(0, walk % 2 == 0 ? 0 : groups.size())
                    .forEach(group -> group.signs().keySet().forEach(frozen::set));
            try {
                walk(frozen, SHARES_OF_GAIN[walk % SHARES_OF_GAIN.length]);
            } catch (RuntimeException undefinedInUnlikelyState) {
                // A run that gets to such a state reports it.
            }
            simulator.countSteps(0);
        }
        Stream<Trigger> nearest =
                groups.stream().map(group -> trigger(group, group.distances().first()));
        Stream<Trigger> furthest =
                groups.stream().map(group -> trigger(group, group.distances().last()));
        return Stream.concat(
                        leapTriggers(),
                        Stream.concat(nearest, furthest).distinct().limit(MAX_CONDITIONS))
                .toList();
    }

    private void walk(BitSet frozen, double shareOfGain) {
        S base = raisedStart();
        S state = copyOf(base);
        Outlook first = outlook(state, frozen);
        List<Integer> jumps = new ArrayList<>();
        List<Double> gains = new ArrayList<>();
        for (Outlook now = first; !now.outward().isEmpty() && jumps.size() < MAX_JUMPS && work < MAX_WORK; ) {
            jumps.add(oneOf(now.outward()));
            chain.transitions().jump(state, jumps.get(jumps.size() - 1), 0);
            now = outlook(state, frozen);
            gains.add(now.gainOver(first));
        }
        double wanted = shareOfGain * gains.stream().max(Double::compare).orElse(0.0);
        if (wanted >= MIN_GAIN) {
            int length = 1
                    + IntStream.range(0, gains.size())
                            .filter(i -> gains.get(i) >= wanted)
                            .findFirst()
                            .orElseThrow();
            S needed = withNeededJumps(
                    base, jumps.subList(0, length), end -> outlook(end, frozen).gainOver(first) >= wanted);
            add(chain.transitions().key(base), chain.transitions().key(needed));
        }
    }

    private S raisedStart() {
        S state = chain.start();
        for (int left = simulator.noise().below(MAX_FIRST_JUMPS + 1); left > 0; left--) {
            List<Integer> raising = outlook(state, none).raising();
            if (!raising.isEmpty()) {
                chain.transitions().jump(state, oneOf(raising), 0);
            }
        }
        return state;
    }

    /** Leaves out each transition in turn that the gain can do without, and returns the state to which the rest lead. */
    private S withNeededJumps(S base, List<Integer> jumps, Predicate<S> keepsGain) {
        List<Integer> needed = jumps;
        for (int transition : new LinkedHashSet<>(jumps)) {
            List<Integer> fewer =
                    needed.stream().filter(jump -> jump != transition).toList();
            needed = work < 2 * MAX_WORK && keepsGain.test(after(base, fewer)) ? fewer : needed;
        }
        return after(base, needed);
    }

    /** Takes those of the jumps that are enabled in their turn, and after which the path goes on. */
    private S after(S base, List<Integer> jumps) {
        S state = copyOf(base);
        for (int transition : jumps) {
            chain.rates(state, rates);
            if (rates[transition] > 0 && goesOnAfter(state, transition)) {
                chain.process().copy(successor, state);
            }
        }
        return state;
    }

    /** Notes the variables in which two keys differ. They join any group that has one of them with the same sign. */
    private void add(double[] from, double[] to) {
        Group found = new Group(new TreeMap<>(), new TreeSet<>());
        IntStream.range(0, to.length)
                .filter(place -> to[place] != from[place])
                .forEach(place -> found.signs().put(place, to[place] > from[place] ? 1 : -1));
        found.distances().add(Trigger.signedSum(found.signs(), to) - Trigger.signedSum(found.signs(), startKey));
        for (Group other : List.copyOf(groups)) {
            if (!Collections.disjoint(other.signs().entrySet(), found.signs().entrySet())) {
                found.signs().putAll(other.signs());
                found.distances().addAll(other.distances());
                groups.remove(other);
            }
        }
        groups.add(found);
    }

    private Trigger trigger(Group group, double distance) {
        return new Trigger(group.signs(), Trigger.signedSum(group.signs(), startKey) + distance, List.of());
    }

    /** Notes the transitions that raise the score much further than is usual in a state, and carry little of its rise. */
    private void noteLeaps(Map<Integer, Double> changes) {
        double rate = changes.keySet().stream()
                .mapToDouble(transition -> rates[transition])
                .sum();
        double rise = changes.entrySet().stream()
                .mapToDouble(change -> rates[change.getKey()] * change.getValue())
                .sum();
        changes.forEach((transition, change) -> {
            if (change > MIN_LEAP * rise / rate && rates[transition] < MAX_SHARE_OF_LEAP * rate) {
                leaps.merge(transition, change * rate / rise, Math::max);
            }
        });
    }

    /** Gives the longest leaps a trigger each, and the others one together. */
    private Stream<Trigger> leapTriggers() {
        List<Integer> longestFirst = leaps.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
        return IntStream.range(0, Math.min(MAX_LEAP_TRIGGERS, longestFirst.size()))
                .mapToObj(i -> longestFirst.subList(i, i == MAX_LEAP_TRIGGERS - 1 ? longestFirst.size() : i + 1))
                .map(Trigger::ofLeaps);
    }

    private Outlook outlook(S state, BitSet frozen) {
        double[] scores = new double[goals.count()];
        double[] next = new double[goals.count()];
        double[] key = chain.transitions().key(state);
        goals.score(state, Sojourn.NO_JUMP, allGoals, none, scores);
        chain.rates(state, rates);
        double rise = 0;
        double fall = 0;
        List<Integer> raising = new ArrayList<>();
        Map<Integer, Double> rises = new TreeMap<>();
        List<Integer> outward = new ArrayList<>();
        for (int transition = 0; transition < rates.length; transition++) {
            if (rates[transition] > 0) {
                boolean goesOn = goesOnAfter(state, transition);
                goals.score(successor, transition, allGoals, none, next);
                double change = totalChange(scores, next);
                rise += rates[transition] * Math.max(0, change);
                fall += rates[transition] * Math.max(0, -change);
                if (goesOn && change > 0) {
                    raising.add(transition);
                    rises.put(transition, change);
                } else if (goesOn && Arrays.equals(scores, next) && leadsOutward(key, frozen)) {
                    outward.add(transition);
                }
            }
        }
        noteLeaps(rises);
        return new Outlook(rise, fall, raising, outward);
    }

    /** An infinite change counts as 1. */
    private static double totalChange(double[] scores, double[] next) {
        double total = 0;
        for (int goal = 0; goal < scores.length; goal++) {
            double change = next[goal] == scores[goal] ? 0 : next[goal] - scores[goal];
            total += Double.isFinite(change) ? change : Math.signum(change);
        }
        return total;
    }

    private boolean leadsOutward(double[] key, BitSet frozen) {
        double[] next = chain.transitions().key(successor);
        double further = 0;
        for (int place = 0; place < key.length; place++) {
            if (next[place] != key[place] && frozen.get(place)) {
                return false;
            }
            further += Math.abs(next[place] - startKey[place]) - Math.abs(key[place] - startKey[place]);
        }
        return further > 0;
    }

    /** Takes a jump in the successor, and says whether the path neither ends nor reaches the event with it. */
    private boolean goesOnAfter(S state, int transition) {
        work++;
        chain.process().copy(state, successor);
        return chain.transitions().jump(successor, transition, 0)
                && chain.process().severity(successor) < chain.threshold();
    }

    private int oneOf(List<Integer> transitions) {
        return transitions.get(simulator.noise().below(transitions.size()));
    }

    private S copyOf(S state) {
        S copy = chain.process().newState();
        chain.process().copy(state, copy);
        return copy;
    }
}
