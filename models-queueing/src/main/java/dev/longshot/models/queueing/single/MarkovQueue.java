package dev.longshot.models.queueing.single;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The jump chain of the M/M/1 queue. Its length is the best guide there is. */
final class MarkovQueue implements StochasticProcess<MarkovQueue.State>, ChangeOfMeasure<MarkovQueue.State> {
    static final class State {
        private int length;
    }

    private final int start;
    private final double rise;
    private final double tiltedRise;
    private final double logRatioOfRise;

    MarkovQueue(double arrivalRate, double serviceRate, int start) {
        this.start = start;
        this.rise = arrivalRate / (arrivalRate + serviceRate);
        this.tiltedRise = Math.max(arrivalRate, serviceRate) / (arrivalRate + serviceRate);
        this.logRatioOfRise = Math.log(rise / tiltedRise);
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.length = start;
    }

    @Override
    public boolean step(State state, Noise noise) {
        state.length += change(rise, noise);
        return state.length > 0;
    }

    /** Swaps the two rates of a stable queue. */
    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        int change = change(tiltedRise, noise);
        logRatio.accept(change * logRatioOfRise);
        state.length += change;
        return state.length > 0;
    }

    /** Returns 1 with this probability, else -1. It reads a sign bit, since a branch would be mispredicted. */
    private static int change(double probability, Noise noise) {
        return 2 * (int) (Double.doubleToRawLongBits(noise.uniform() - probability) >>> 63) - 1;
    }

    @Override
    public void copy(State from, State to) {
        to.length = from.length;
    }

    @Override
    public double severity(State state) {
        return state.length;
    }

    @Override
    public List<String> observables() {
        return List.of("length");
    }

    @Override
    public double observe(State state, int index) {
        return state.length;
    }
}
