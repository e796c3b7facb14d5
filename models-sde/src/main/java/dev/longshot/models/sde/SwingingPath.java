package dev.longshot.models.sde;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;

/** An Ornstein-Uhlenbeck path whose severity is the distance that it has reached on both sides of 0. */
final class SwingingPath implements StochasticProcess<SwingingPath.State> {
    static final class State {
        private double x;
        private double highest;
        private double lowest;
        private int stepsLeft;
    }

    private final Autoregression scheme;

    SwingingPath(Autoregression scheme) {
        this.scheme = scheme;
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.x = scheme.start();
        state.highest = state.x;
        state.lowest = state.x;
        state.stepsLeft = scheme.steps();
    }

    @Override
    public boolean step(State state, Noise noise) {
        state.x = scheme.next(state.x, noise);
        state.highest = Math.max(state.highest, state.x);
        state.lowest = Math.min(state.lowest, state.x);
        return --state.stepsLeft > 0;
    }

    @Override
    public void copy(State from, State to) {
        to.x = from.x;
        to.highest = from.highest;
        to.lowest = from.lowest;
        to.stepsLeft = from.stepsLeft;
    }

    @Override
    public double severity(State state) {
        return Math.min(state.highest, -state.lowest);
    }

    @Override
    public List<String> observables() {
        return List.of("x", "highest", "lowest", "time");
    }

    @Override
    public double observe(State state, int index) {
        return switch (index) {
            case 0 -> state.x;
            case 1 -> state.highest;
            case 2 -> state.lowest;
            default -> scheme.time(state.stepsLeft);
        };
    }

    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        if (threshold <= 0) {
            return Optional.empty();
        }
        ClimbCost climb = new ClimbCost(scheme, threshold);
        SwingCost swing = new SwingCost(climb, threshold, scheme.steps());
        return Optional.of(state -> {
            if (state.highest >= threshold) {
                return -climb.from(-state.x, state.stepsLeft);
            }
            return state.lowest <= -threshold
                    ? -climb.from(state.x, state.stepsLeft)
                    : -swing.from(state.x, state.stepsLeft);
        });
    }
}
