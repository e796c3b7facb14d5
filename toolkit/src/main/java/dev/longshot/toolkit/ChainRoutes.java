package dev.longshot.toolkit;

import dev.longshot.api.Pilot;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Sorts weighted paths of a chain into routes. A path is cut down to the transitions that it needs, as the minimal cut
 * sequences of a fault tree are. Paths that need transitions of the same names are on one route.
 *
 * @param <S> the state of the process
 */
public final class ChainRoutes<S> {
    private static final int MAX_ROUTES = 10;

    /** Fewer paths say too little about the share of their route. */
    private static final int MIN_PATHS = 3;

    /** A longer sequence is not searched for single jumps that it can do without. */
    private static final int MAX_TRIMMED_LENGTH = 100;

    private static final double FAR_RARER = 30;

    /** A sequence of transitions, by their indices, and the names that it must keep. */
    private record Sequence(List<Integer> jumps, Set<String> cause) {}

    /** The paths of one route, and the shortest sequence that they were cut down to. */
    private record Group(Sequence shortest, double weight, int paths) {
        Group plus(Group other) {
            Sequence shorter = other.shortest.jumps().size() < shortest.jumps().size() ? other.shortest : shortest;
            return new Group(shorter, weight + other.weight, paths + other.paths);
        }
    }

    private final MarkovChain<S> chain;
    private final List<String> names;
    private final S start;
    private final S state;
    private final double[] rates;
    private final Map<List<Integer>, Sequence> reduced = new HashMap<>();
    private final Map<Set<String>, Group> groups = new LinkedHashMap<>();
    private double totalWeight;
    private int paths;
    private long jumpsTaken;

    public ChainRoutes(MarkovChain<S> chain) {
        this.chain = chain;
        this.names = chain.transitions().transitionNames();
        this.start = chain.start();
        this.state = chain.process().newState();
        this.rates = new double[names.size()];
    }

    /** Adds a path that reaches the event, as the indices of its transitions. The weights may have any common scale. */
    public void add(List<Integer> path, double weight) {
        Sequence needed = reduced.computeIfAbsent(withoutLoops(path), this::withoutNeedlessNames);
        groups.merge(Set.copyOf(namesOf(needed.jumps())), new Group(needed, weight, 1), Group::plus);
        totalWeight += weight;
        paths++;
    }

    /** Returns how many jumps the sorting has taken so far, which measures its cost. */
    public long jumpsTaken() {
        return jumpsTaken;
    }

    /** Reports the likeliest routes, given the probability that all paths together stand for. */
    public void report(Pilot<S> pilot, double logProbability) {
        groups.values().stream()
                .filter(group -> group.paths() >= Math.min(MIN_PATHS, paths))
                .filter(group -> !group.shortest().jumps().isEmpty())
                .sorted(Comparator.comparingDouble(Group::weight).reversed())
                .limit(MAX_ROUTES)
                .forEach(group -> pilot.reportRoute(
                        namesOf(withoutNeedlessJumps(group.shortest())),
                        logProbability + Math.log(group.weight() / totalWeight)));
    }

    /** Leaves out what a path did between two visits of one state. */
    private List<Integer> withoutLoops(List<Integer> path) {
        List<Integer> kept = new ArrayList<>();
        Deque<DoubleBuffer> visited = new ArrayDeque<>();
        Set<DoubleBuffer> isVisited = new HashSet<>();
        chain.process().copy(start, state);
        for (int transition : path) {
            DoubleBuffer key = DoubleBuffer.wrap(chain.transitions().key(state));
            while (isVisited.contains(key)) {
                isVisited.remove(visited.pop());
                kept.remove(kept.size() - 1);
            }
            visited.push(key);
            isVisited.add(key);
            kept.add(transition);
            chain.transitions().jump(state, transition, 0);
        }
        jumpsTaken += path.size();
        return kept;
    }

    /** Tries to do without each name in turn, the likeliest first. One that is by far the rarest stays, as the cause. */
    private Sequence withoutNeedlessNames(List<Integer> path) {
        List<Map.Entry<String, Double>> likeliestFirst = leastProbabilities(path);
        int last = likeliestFirst.size() - 1;
        Set<String> cause = last > 0
                        && FAR_RARER * likeliestFirst.get(last).getValue()
                                < likeliestFirst.get(last - 1).getValue()
                ? Set.of(likeliestFirst.get(last).getKey())
                : Set.of();
        List<Integer> jumps = path;
        for (Map.Entry<String, Double> name : likeliestFirst) {
            List<Integer> fewer = jumps.stream()
                    .filter(jump -> !names.get(jump).equals(name.getKey()))
                    .toList();
            jumps = fewer.size() < jumps.size() ? replay(fewer, cause).orElse(jumps) : jumps;
        }
        return new Sequence(jumps, cause);
    }

    private List<Integer> withoutNeedlessJumps(Sequence sequence) {
        List<Integer> jumps = sequence.jumps();
        for (int i = jumps.size() - 1; i >= 0 && jumps.size() <= MAX_TRIMMED_LENGTH; i--) {
            if (i < jumps.size()) {
                List<Integer> fewer = new ArrayList<>(jumps);
                fewer.remove(i);
                jumps = replay(fewer, sequence.cause()).orElse(jumps);
            }
        }
        return jumps;
    }

    /** Lists the names on a path with the least probability that a jump of each had there, the highest first. */
    private List<Map.Entry<String, Double>> leastProbabilities(List<Integer> path) {
        Map<String, Double> least = new LinkedHashMap<>();
        chain.process().copy(start, state);
        for (int transition : path) {
            double total = chain.rates(state, rates);
            least.merge(names.get(transition), rates[transition] / total, Math::min);
            chain.transitions().jump(state, transition, 0);
        }
        jumpsTaken += path.size();
        return least.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
    }

    /** Takes those of the jumps that are enabled in their turn. Returns them if they reach the event with these names. */
    private Optional<List<Integer>> replay(List<Integer> jumps, Set<String> required) {
        List<Integer> taken = new ArrayList<>();
        chain.process().copy(start, state);
        chain.rates(state, rates);
        for (int transition : jumps) {
            if (rates[transition] > 0) {
                taken.add(transition);
                jumpsTaken++;
                boolean goesOn = chain.transitions().jump(state, transition, 0);
                if (chain.process().severity(state) >= chain.threshold()) {
                    return Optional.of(taken).filter(found -> namesOf(found).containsAll(required));
                } else if (!goesOn) {
                    break;
                }
                chain.rates(state, rates);
            }
        }
        return Optional.empty();
    }

    private List<String> namesOf(List<Integer> jumps) {
        return jumps.stream().map(names::get).toList();
    }
}
