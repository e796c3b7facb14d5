package dev.longshot.models.queueing.single;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The jump chain of the M/M/1 queue, until it is empty. The length rises by one with probability arrivalRate /
 * (arrivalRate + serviceRate), and otherwise falls by one. The severity is the length, which is also the ideal
 * importance function.
 */
final class MarkovQueue
        implements StochasticProcess<MarkovQueue.State>,
                ChangeOfMeasure<MarkovQueue.State>,
                Transitions<MarkovQueue.State> {
    static final class State {
        private int length;
    }

    private static final int ARRIVAL = 0;
    private static final int DEPARTURE = 1;

    private final int start;
    private final double arrivalRate;
    private final double serviceRate;
    private final double arrivalProbability;
    private final double tiltedArrivalProbability;
    private final double logRatioOfArrival;

    MarkovQueue(double arrivalRate, double serviceRate, int start) {
        this.start = start;
        this.arrivalRate = arrivalRate;
        this.serviceRate = serviceRate;
        this.arrivalProbability = arrivalRate / (arrivalRate + serviceRate);
        this.tiltedArrivalProbability = Math.max(arrivalRate, serviceRate) / (arrivalRate + serviceRate);
        this.logRatioOfArrival = Math.log(arrivalProbability / tiltedArrivalProbability);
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
        state.length += drawChange(arrivalProbability, noise);
        return state.length > 0;
    }

    /** Swaps the two rates of a stable queue, so that a departure's likelihood ratio is the inverse of an arrival's. */
    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        int change = drawChange(tiltedArrivalProbability, noise);
        logRatio.accept(change * logRatioOfArrival);
        state.length += change;
        return state.length > 0;
    }

    /** Returns 1 with this probability, else -1. It reads a sign bit, since a branch would be mispredicted. */
    private static int drawChange(double probability, Noise noise) {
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

    @Override
    public List<String> transitionNames() {
        return List.of("arrival", "departure");
    }

    @Override
    public void rates(State state, double[] rates) {
        rates[ARRIVAL] = arrivalRate;
        rates[DEPARTURE] = serviceRate;
    }

    @Override
    public boolean jump(State state, int transition, double time) {
        state.length += transition == ARRIVAL ? 1 : -1;
        return state.length > 0;
    }

    @Override
    public double[] key(State state) {
        return new double[] {state.length};
    }

    @Override
    public void restore(State state, double[] key) {
        state.length = (int) key[0];
    }
}
