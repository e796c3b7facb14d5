package dev.longshot.models.sde;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;

/** A planar Ornstein-Uhlenbeck path whose severity is its radius. A pull is the share of a coordinate lost in a step. */
record PlanarPath(double startX, double startY, double pullX, double pullY, double deviation, double innerRadius)
        implements StochasticProcess<PlanarPath.State> {
    static final class State {
        private double x;
        private double y;

        private double squaredRadius() {
            return x * x + y * y;
        }
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.x = startX;
        state.y = startY;
    }

    @Override
    public boolean step(State state, Noise noise) {
        state.x = (1 - pullX) * state.x + deviation * noise.gaussian();
        state.y = (1 - pullY) * state.y + deviation * noise.gaussian();
        return state.squaredRadius() > innerRadius * innerRadius;
    }

    @Override
    public void copy(State from, State to) {
        to.x = from.x;
        to.y = from.y;
    }

    @Override
    public double severity(State state) {
        return Math.sqrt(state.squaredRadius());
    }

    @Override
    public List<String> observables() {
        return List.of("x", "y");
    }

    @Override
    public double observe(State state, int index) {
        return index == 0 ? state.x : state.y;
    }

    /**
     * Scores the better of two ways out, as a squared radius on the slow axis: along that axis, while the fast
     * coordinate relaxes and so counts for little, or straight out against the stronger pull.
     */
    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        double weightX = Math.min(1, pullY / pullX);
        double weightY = Math.min(1, pullX / pullY);
        double stiffer = 1 / (weightX * weightY);
        double goal = threshold * threshold;
        return Optional.of(state -> Math.max(
                weightX * state.x * state.x + weightY * state.y * state.y,
                goal - stiffer * (goal - state.squaredRadius())));
    }
}
