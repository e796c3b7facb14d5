package dev.longshot.algorithms.exploration.longrun;

import dev.longshot.algorithms.exploration.solving.Work;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds the mean rewards of a cycle from a much-visited state by Gauss-Seidel sweeps, for a chain that fills in too much to be
 * eliminated. Each state holds what its paths have earned so far, and how likely they are to be under way still. None of
 * those can earn more than the best state does. This is T. Quatmann and J.-P. Katoen, "Sound value iteration", Computer Aided
 * Verification, LNCS 10981, 643-661, 2018.
 */
final class RewardSweeps {
    /** Smaller values are dropped or rounded up, since they would be slow as subnormal numbers. The upper bound allows for that. */
    private static final double NEGLIGIBLE = 1e-280;

    private static final int SWEEPS_FOR_CENTRE = 20;

    // The four numbers of a state: the two rewards, and the probabilities of having returned and of being under way.
    private static final int WIDTH = 4;
    private static final int RETURNED = 2;
    private static final int UNDER_WAY = 3;

    private final RewardChain chain;
    private final Work work;
    private final int centre;
    private final double[] logScales = new double[2];
    private final double[] rewards;
    private final double[] values;
    private final double[] sums = new double[WIDTH];
    private long sweeps;

    RewardSweeps(RewardChain chain, Work work) {
        this.chain = chain;
        this.work = work;
        this.centre = mostVisitedState();
        Arrays.setAll(
                logScales,
                kind -> IntStream.range(0, chain.size)
                        .mapToDouble(state -> chain.logRewards[2 * state + kind])
                        .max()
                        .orElseThrow());
        this.rewards = IntStream.range(0, 2 * chain.size)
                .mapToDouble(i -> Math.exp(chain.logRewards[i] - logScales[i % 2]))
                .toArray();
        this.values = new double[WIDTH * chain.size];
        IntStream.range(0, chain.size)
                .forEach(state -> values[WIDTH * state + (state == centre ? RETURNED : UNDER_WAY)] = 1);
    }

    /** Goes on for about this much work, and returns the bounds on the ratio so far. */
    LogBounds advance(long allowance) {
        for (long end = work.done() + allowance; work.done() < end; sweeps++) {
            for (int i = 0; i < chain.size; i++) {
                int state = sweeps % 2 == 0 ? i : chain.size - 1 - i;
                if (state != centre) {
                    update(state);
                }
            }
            work.add((long) chain.size + chain.targets.length);
        }
        LogBounds above = ofCycle(RewardChain.NUMERATOR);
        LogBounds below = ofCycle(RewardChain.DENOMINATOR);
        return new LogBounds(above.low() - below.high(), above.high() - below.low())
                .widened(
                        16.0 * (double) (sweeps + 1) * (chain.size + chain.targets.length),
                        chain.logSize() - 2 * Math.log(NEGLIGIBLE));
    }

    private void update(int state) {
        double leaving = sumOverEdges(state);
        for (int kind = 0; kind < WIDTH; kind++) {
            double sum = sums[kind] + (kind < RETURNED ? rewards[2 * state + kind] : 0);
            double value = sum < NEGLIGIBLE ? (kind == UNDER_WAY ? NEGLIGIBLE : 0) : sum;
            values[WIDTH * state + kind] = value / leaving;
        }
    }

    /** Sums the values of the other states that a state leads to, and returns how likely it is to lead to any. */
    private double sumOverEdges(int state) {
        double leaving = 0;
        Arrays.fill(sums, 0);
        for (int edge = chain.firstEdge[state]; edge < chain.firstEdge[state + 1]; edge++) {
            int target = chain.targets[edge];
            double probability = target == state ? 0 : chain.probabilities[edge];
            leaving += probability;
            for (int kind = 0; kind < WIDTH; kind++) {
                sums[kind] += probability * values[WIDTH * target + kind];
            }
        }
        return leaving;
    }

    private LogBounds ofCycle(int kind) {
        double leastLeaving = IntStream.range(0, chain.size)
                .mapToDouble(this::sumOverEdges)
                .min()
                .orElseThrow();
        double dropped = NEGLIGIBLE / leastLeaving * (double) (sweeps + 1) * chain.size;
        double most = IntStream.range(0, chain.size)
                .mapToDouble(state -> (values[WIDTH * state + kind] + dropped) / values[WIDTH * state + RETURNED])
                .max()
                .orElseThrow();
        sumOverEdges(centre);
        double low = rewards[2 * centre + kind] + sums[kind];
        double high = low + dropped + Math.max(NEGLIGIBLE, sums[UNDER_WAY]) * most;
        return Double.isFinite(high)
                ? new LogBounds(Math.log(low) + logScales[kind], Math.log(high) + logScales[kind])
                : LogBounds.UNKNOWN;
    }

    /** Pushes the weight of the first state along the jumps that lead elsewhere, for a few sweeps. */
    private int mostVisitedState() {
        double[] weights = new double[chain.size];
        double[] visits = new double[chain.size];
        weights[0] = 1;
        for (int sweep = 0; sweep < SWEEPS_FOR_CENTRE; sweep++) {
            for (int state = 0; state < chain.size; state++) {
                double weight = weights[state] < NEGLIGIBLE ? 0 : weights[state];
                weights[state] = 0;
                visits[state] += sweep * weight;
                double leaving = 0;
                for (int edge = chain.firstEdge[state]; edge < chain.firstEdge[state + 1]; edge++) {
                    leaving += chain.targets[edge] == state ? 0 : chain.probabilities[edge];
                }
                for (int edge = chain.firstEdge[state]; edge < chain.firstEdge[state + 1]; edge++) {
                    weights[chain.targets[edge]] +=
                            chain.targets[edge] == state ? 0 : weight * chain.probabilities[edge] / leaving;
                }
            }
            work.add((long) chain.size + chain.targets.length);
        }
        return IntStream.range(0, chain.size)
                .reduce((best, state) -> visits[state] > visits[best] ? state : best)
                .orElseThrow();
    }
}
