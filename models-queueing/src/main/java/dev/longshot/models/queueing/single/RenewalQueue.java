package dev.longshot.models.queueing.single;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The GI/GI/1 queue, one event a step; of two events at the same time, the departure comes first. A duration is drawn as
 * late as can be, and a memoryless one at every step, so that copies of a path part early.
 */
final class RenewalQueue implements StochasticProcess<RenewalQueue.State>, ChangeOfMeasure<RenewalQueue.State> {
    static final class State {
        private int length;
        private double toArrival;
        private double toDeparture;
    }

    private static final double UNDRAWN = -1;
    private static final int ARRIVALS = 0;
    private static final int SERVICES = 1;
    private static final int BISECTIONS = 60;
    /** If no tilt below e^50 a customer balances the queue, overflow is impossible or all but so. */
    private static final double STEEPEST_DECAY = 50;

    private final TimeLaw arrivals;
    private final TimeLaw services;
    private final int start;
    /** Cramér's root, which swaps the rates of an M/M/1 queue; 0 if there is none. */
    private final double tilt;
    /** The fall of the logarithm of the probability for each customer. */
    private final double decay;

    /** False if the root is too near a pole for a double to tell. It then still guides, but its ratios are wrong. */
    private final boolean isBalanced;

    RenewalQueue(TimeLaw arrivals, TimeLaw services, int start) {
        this.arrivals = arrivals;
        this.services = services;
        this.start = start;
        this.tilt = cramerRoot(arrivals, services);
        this.decay = services.cumulant(tilt);
        this.isBalanced = Math.abs(decay + arrivals.cumulant(-tilt)) < 1e-9;
    }

    private static double cramerRoot(TimeLaw arrivals, TimeLaw services) {
        double low = 0;
        double high = Double.MIN_NORMAL;
        while (services.cumulant(high) < 1e-6 || services.cumulant(high) + arrivals.cumulant(-high) < 0) {
            if (services.cumulant(high) > STEEPEST_DECAY || high == Double.POSITIVE_INFINITY) {
                return 0;
            }
            high *= 2;
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = 0.5 * (low + high);
            if (services.cumulant(middle) + arrivals.cumulant(-middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.length = start;
        state.toArrival = UNDRAWN;
        state.toDeparture = UNDRAWN;
    }

    @Override
    public boolean step(State state, Noise noise) {
        move(state, 0, noise);
        return state.length > 0;
    }

    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        if (!isBalanced) {
            return step(state, noise);
        }
        // A tilted draw's ratio is what it adds to the potential, so the ratios of a step telescope.
        double before = potential(state);
        move(state, tilt, noise);
        logRatio.accept(before - potential(state));
        return state.length > 0;
    }

    private void move(State state, double theta, Noise noise) {
        double toArrival = state.toArrival == UNDRAWN ? arrivals.draw(-theta, noise.group(ARRIVALS)) : state.toArrival;
        double toDeparture =
                state.toDeparture == UNDRAWN ? services.draw(theta, noise.group(SERVICES)) : state.toDeparture;
        boolean arrives = toArrival < toDeparture;
        state.length += arrives ? 1 : -1;
        state.toArrival = arrives || arrivals.isMemoryless() ? UNDRAWN : toArrival - toDeparture;
        state.toDeparture = !arrives || services.isMemoryless() ? UNDRAWN : toDeparture - toArrival;
    }

    /** Returns log E exp(tilt (work in the queue - time to the next arrival)), whose exponential is a martingale. */
    private double potential(State state) {
        return decay * (state.length - 1)
                + (state.toDeparture == UNDRAWN ? decay : tilt * state.toDeparture)
                - (state.toArrival == UNDRAWN ? decay : tilt * state.toArrival);
    }

    @Override
    public void copy(State from, State to) {
        to.length = from.length;
        to.toArrival = from.toArrival;
        to.toDeparture = from.toDeparture;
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
    public List<String> groups() {
        return List.of("arrivals", "services");
    }

    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        return tilt > 0 ? Optional.of(this::potential) : Optional.empty();
    }
}
