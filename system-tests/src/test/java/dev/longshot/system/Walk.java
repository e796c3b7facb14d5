package dev.longshot.system;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * Gambler's ruin from 1, going up a third of the time, whose law is known exactly.
 *
 * @param steps counts every step that any thread takes
 */
record Walk(LongAdder steps, LongAdder closings) implements StochasticProcess<int[]>, AutoCloseable {
    Walk() {
        this(new LongAdder(), new LongAdder());
    }

    static double probability(double threshold) {
        return 1 / (Math.pow(2, threshold) - 1);
    }

    /** Returns the mean number of steps of a path that reaches the threshold. */
    static double meanTime(int threshold) {
        return 3 * (threshold * (1 + 2 * probability(threshold)) - 3);
    }

    @Override
    public int[] newState() {
        return new int[2];
    }

    @Override
    public void start(int[] state, Noise noise) {
        state[0] = 1;
        state[1] = 0;
    }

    @Override
    public boolean step(int[] state, Noise noise) {
        steps.increment();
        state[0] += noise.uniform() < 1.0 / 3 ? 1 : -1;
        state[1]++;
        return state[0] > 0;
    }

    @Override
    public void copy(int[] from, int[] to) {
        System.arraycopy(from, 0, to, 0, 2);
    }

    @Override
    public double severity(int[] state) {
        return state[0];
    }

    @Override
    public List<String> observables() {
        return List.of("=height", "moves");
    }

    @Override
    public double observe(int[] state, int index) {
        return state[index];
    }

    @Override
    public void close() {
        closings.increment();
    }
}
