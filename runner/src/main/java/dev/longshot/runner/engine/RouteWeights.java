package dev.longshot.runner.engine;

import java.util.SortedMap;
import java.util.TreeMap;

/** Sums the weights of the paths at the event, by the route that they took. Weights are natural logarithms. */
public final class RouteWeights {
    private final SortedMap<Integer, LogSums> sums = new TreeMap<>();

    public void add(int route, double logWeight) {
        if (logWeight != Double.NEGATIVE_INFINITY) {
            sums.computeIfAbsent(route, unused -> new LogSums(1)).add(0, logWeight);
        }
    }

    /** Returns the sum of each route that has any weight. */
    public SortedMap<Integer, Double> logWeights() {
        SortedMap<Integer, Double> logWeights = new TreeMap<>();
        sums.forEach((route, sum) -> logWeights.put(route, sum.log(0)));
        return logWeights;
    }

    /** Returns each such route's share of the total. */
    public SortedMap<Integer, Double> shares() {
        SortedMap<Integer, Double> shares = logWeights();
        LogSums total = new LogSums(1);
        shares.values().forEach(logWeight -> total.add(0, logWeight));
        shares.replaceAll((route, logWeight) -> Math.exp(logWeight - total.log(0)));
        return shares;
    }
}
