package dev.longshot.system.runs;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** A walk that drifts down, and counts the steps that are really taken. */
final class CountingWalk implements StochasticProcess<double[]> {
    private final LongAdder steps = new LongAdder();
    private final double drift;

    CountingWalk(double drift) {
        this.drift = drift;
    }

    Experiment experiment() {
        return Experiment.of(Model.of(this, 8));
    }

    /** Returns the steps since the last call. */
    long takeSteps() {
        return steps.sumThenReset();
    }

    @Override
    public double[] newState() {
        return new double[1];
    }

    @Override
    public void start(double[] state, Noise noise) {
        state[0] = 1;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        steps.increment();
        state[0] += noise.gaussian() + drift;
        return state[0] > 0;
    }

    @Override
    public void copy(double[] from, double[] to) {
        to[0] = from[0];
    }

    @Override
    public double severity(double[] state) {
        return state[0];
    }

    @Override
    public List<String> observables() {
        return List.of("x");
    }

    @Override
    public double observe(double[] state, int index) {
        return state[0];
    }
}
