package dev.longshot.models.sde;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Brownian motion in continuous time. The severity of a step that sets a record is that record, and otherwise the
 * position. So the highest severity of a path is exactly its maximum before the lower barrier, whatever the threshold.
 */
final class ExactBrownian implements StochasticProcess<ExactBrownian.State>, ChangeOfMeasure<ExactBrownian.State> {
    /** Heights above the lower barrier, but for the severity. */
    static final class State {
        private double height;
        private double record;
        private double severity;
    }

    private final double start;
    private final double lower;
    private final Increment increment;
    private final Bridge bridge;

    ExactBrownian(double start, double lower, Increment increment) {
        this.start = start;
        this.lower = lower;
        this.increment = increment;
        this.bridge = new Bridge(increment.deviation() * increment.deviation());
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.height = start - lower;
        state.record = state.height;
        state.severity = start;
    }

    @Override
    public boolean step(State state, Noise noise) {
        return move(state, increment.draw(noise), noise);
    }

    /**
     * A bridge does not depend on the drift, so only the displacement is tilted. The ratio is that of the step's end,
     * not of where it crossed the threshold, so a coarse step would make it vary wildly and is left as it is.
     */
    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        boolean isCoarse = Math.abs(increment.mean()) > 0.7 * increment.deviation();
        return isCoarse ? step(state, noise) : move(state, increment.drawUpward(noise, logRatio), noise);
    }

    private boolean move(State state, double displacement, Noise noise) {
        double from = state.height;
        double to = from + displacement;
        boolean survives = bridge.survives(from, to, noise.exponential());
        double record = bridge.record(from, to, survives, state.record, noise.exponential());
        state.height = survives ? to : 0;
        state.severity = lower + (record > state.record ? record : state.height);
        state.record = record;
        return survives;
    }

    @Override
    public void copy(State from, State to) {
        to.height = from.height;
        to.record = from.record;
        to.severity = from.severity;
    }

    @Override
    public double severity(State state) {
        return state.severity;
    }

    @Override
    public List<String> observables() {
        return List.of("x");
    }

    @Override
    public double observe(State state, int index) {
        return lower + state.height;
    }

    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        return Optional.of(state -> lower + state.height);
    }
}
