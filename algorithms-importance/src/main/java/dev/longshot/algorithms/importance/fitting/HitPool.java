package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hits of the recent rounds of sampling. Each is weighted as if it came from the rounds' mixtures together, so a hit
 * that an early round made heavy gets lighter once later rounds cover it. That is the balance heuristic of E. Veach and
 * L. J. Guibas, "Optimally combining sampling techniques for Monte Carlo rendering", SIGGRAPH 1995.
 */
final class HitPool {
    /** Each weight takes the density of every round, so a pool that has this many drops all but the last. */
    private static final int MAX_ROUNDS = 6;

    private record Sampled(Mixture mixture, int samples) {
        double logDensity(double[] point) {
            return Math.log(samples) + mixture.logRatio(point);
        }
    }

    private final List<Sampled> rounds = new ArrayList<>();
    private final List<double[]> hits = new ArrayList<>();
    private double[] logWeights = new double[0];
    private int lastRoundStart;

    /** Adds the hits among this many samples of a mixture. */
    void add(Mixture mixture, int samples, List<double[]> newHits) {
        Sampled round = new Sampled(mixture, samples);
        if (rounds.size() >= MAX_ROUNDS) {
            keepLastRound();
        }
        lastRoundStart = hits.size();
        int oldCount = hits.size();
        double[] old = logWeights;
        rounds.add(round);
        hits.addAll(newHits);
        logWeights = new double[hits.size()];
        for (int i = 0; i < logWeights.length; i++) {
            double[] hit = hits.get(i);
            logWeights[i] = i < oldCount
                    ? -Vectors.logSum(-old[i], round.logDensity(hit))
                    : -Vectors.logSum(rounds.stream()
                            .mapToDouble(each -> each.logDensity(hit))
                            .toArray());
        }
    }

    private void keepLastRound() {
        rounds.subList(0, rounds.size() - 1).clear();
        hits.subList(0, lastRoundStart).clear();
        logWeights =
                hits.stream().mapToDouble(hit -> -rounds.get(0).logDensity(hit)).toArray();
    }

    /** Some hits, and the logarithm of the probability that they stand for. */
    record Portion(WeightedHits hits, double logProbability) {
        /** Returns the hits of both, each weighted by the probability that it stands for. */
        WeightedHits and(Portion other) {
            return WeightedHits.of(
                    Stream.concat(hits.points().stream(), other.hits.points().stream())
                            .toList(),
                    DoubleStream.concat(logWeights(), other.logWeights()).toArray());
        }

        /** Returns the hits that pass a test. */
        Portion where(Predicate<double[]> test) {
            int[] kept = IntStream.range(0, hits.points().size())
                    .filter(i -> test.test(hits.points().get(i)))
                    .toArray();
            double[] all = logWeights().toArray();
            double[] logs = Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
            return new Portion(
                    WeightedHits.of(
                            Arrays.stream(kept).mapToObj(hits.points()::get).toList(), logs),
                    Vectors.logSum(logs));
        }

        private DoubleStream logWeights() {
            return Arrays.stream(hits.weights()).map(weight -> Math.log(weight) + logProbability);
        }
    }

    Portion all() {
        return portion(IntStream.range(0, hits.size()).boxed().toList());
    }

    /** Deals the hits among routes, each to the nearest centre. */
    List<Portion> byRoute(List<SparseVector> centres) {
        Map<Integer, List<Integer>> indices = IntStream.range(0, hits.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> FoundRoute.nearest(centres, hits.get(i))));
        return IntStream.range(0, centres.size())
                .mapToObj(route -> portion(indices.getOrDefault(route, List.of())))
                .toList();
    }

    private Portion portion(List<Integer> indices) {
        double[] logs = indices.stream().mapToDouble(i -> logWeights[i]).toArray();
        return new Portion(WeightedHits.of(indices.stream().map(hits::get).toList(), logs), Vectors.logSum(logs));
    }
}
