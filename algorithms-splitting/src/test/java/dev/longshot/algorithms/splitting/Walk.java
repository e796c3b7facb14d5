package dev.longshot.algorithms.splitting;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import java.util.concurrent.atomic.AtomicInteger;

/** A walk on the integers that ends at 0, with a closed form for its chance of reaching a threshold. */
class Walk implements StochasticProcess<int[]> {
    /** How many states the runner has asked for, which is the most that were in use at once. */
    final AtomicInteger states = new AtomicInteger();

    private final double up;
    private final int stride;
    private final int starts;

    /** Steps up by the stride with this probability, else down, from one of the first few multiples of the stride. */
    Walk(double up, int stride, int starts) {
        this.up = up;
        this.stride = stride;
        this.starts = starts;
    }

    double probability(int threshold) {
        double odds = (1 - up) / up;
        double goal = Math.pow(odds, Math.ceil((double) threshold / stride)) - 1;
        double sum = 0;
        for (int start = 1; start <= starts; start++) {
            sum += Math.min(1, (Math.pow(odds, start) - 1) / goal);
        }
        return sum / starts;
    }

    Experiment toReach(int threshold, String algorithm) {
        return Experiment.of(Model.of(this, threshold))
                .algorithm(algorithm)
                .seed(1)
                .threads(1);
    }

    @Override
    public int[] newState() {
        states.incrementAndGet();
        return new int[1];
    }

    @Override
    public void start(int[] state, Noise noise) {
        state[0] = stride * (1 + noise.below(starts));
    }

    @Override
    public boolean step(int[] state, Noise noise) {
        state[0] += noise.uniform() < up ? stride : -stride;
        return state[0] > 0;
    }

    @Override
    public void copy(int[] from, int[] to) {
        to[0] = from[0];
    }

    @Override
    public double severity(int[] state) {
        return state[0];
    }
}
