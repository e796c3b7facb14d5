package dev.longshot.models.sde;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** An Ornstein-Uhlenbeck path whose severity is its position. */
record RisingPath(Autoregression scheme, ClimbCost aim)
        implements StochasticProcess<RisingPath.State>, ChangeOfMeasure<RisingPath.State> {
    static final class State {
        private double x;

        /** The memory times x. It is worked out from the x before, which lets the processor overlap two steps. */
        private double kept;

        private int stepsLeft;
    }

    /** Takes the level toward which a tilted step leans. */
    RisingPath(Autoregression scheme, double level) {
        this(scheme, new ClimbCost(scheme, level));
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.x = scheme.start();
        state.kept = scheme.memory() * state.x;
        state.stepsLeft = scheme.steps();
    }

    @Override
    public boolean step(State state, Noise noise) {
        return move(state, noise.gaussian());
    }

    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        double shift = scheme.deviation() * aim.push(state.x, state.stepsLeft);
        double draw = noise.gaussian();
        logRatio.accept(-shift * (draw + 0.5 * shift));
        return move(state, draw + shift);
    }

    private boolean move(State state, double draw) {
        double memory = scheme.memory();
        double x = state.kept + scheme.deviation() * draw;
        state.kept = memory * memory * state.x + memory * scheme.deviation() * draw;
        state.x = x;
        return --state.stepsLeft > 0;
    }

    @Override
    public void copy(State from, State to) {
        to.x = from.x;
        to.kept = from.kept;
        to.stepsLeft = from.stepsLeft;
    }

    @Override
    public double severity(State state) {
        return state.x;
    }

    @Override
    public List<String> observables() {
        return List.of("x", "time");
    }

    @Override
    public double observe(State state, int index) {
        return index == 0 ? state.x : scheme.time(state.stepsLeft);
    }

    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        ClimbCost cost = new ClimbCost(scheme, threshold);
        return Optional.of(state -> -cost.from(state.x, state.stepsLeft));
    }
}
