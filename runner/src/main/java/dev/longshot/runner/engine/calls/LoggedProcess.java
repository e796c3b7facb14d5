package dev.longshot.runner.engine.calls;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A costly process whose step goes through a {@link Caller}. Only simulators see it; plugins get the model's own. */
public final class LoggedProcess<S> implements StochasticProcess<S>, ChangeOfMeasure<S> {
    private final StochasticProcess<S> process;
    private final Caller<S> caller;
    private final boolean mayCall;

    /** Takes whether a step may make a call that is not remembered. If not, such a step stops the work. */
    public LoggedProcess(StochasticProcess<S> process, Caller<S> caller, boolean mayCall) {
        this.process = process;
        this.caller = caller;
        this.mayCall = mayCall;
    }

    @Override
    public boolean step(S state, Noise noise) {
        caller.step(state, noise, mayCall);
        return false;
    }

    @Override
    @SuppressWarnings("unchecked") // A process and its change of measure have the same state.
    public boolean tiltedStep(S state, Noise noise, DoubleConsumer logRatio) {
        return ((ChangeOfMeasure<S>) process).tiltedStep(state, noise, logRatio);
    }

    @Override
    public S newState() {
        return process.newState();
    }

    @Override
    public void start(S state, Noise noise) {
        process.start(state, noise);
    }

    @Override
    public void copy(S from, S to) {
        process.copy(from, to);
    }

    @Override
    public double severity(S state) {
        return process.severity(state);
    }

    @Override
    public List<String> observables() {
        return process.observables();
    }

    @Override
    public double observe(S state, int index) {
        return process.observe(state, index);
    }

    @Override
    public List<String> groups() {
        return process.groups();
    }

    @Override
    public boolean isStatic() {
        return true;
    }
}
