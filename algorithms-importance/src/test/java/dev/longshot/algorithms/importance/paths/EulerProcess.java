package dev.longshot.algorithms.importance.paths;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Euler's scheme as a plugin's author would write it. The state is the variables, and then the time. */
class EulerProcess implements StochasticProcess<double[]> {
    private final double dt;
    private final ToDoubleFunction<double[]> severity;
    private final List<Equation> equations = new ArrayList<>();
    private double horizon = Double.POSITIVE_INFINITY;
    private Predicate<double[]> stop = state -> false;

    private record Equation(double start, ToDoubleFunction<double[]> drift, ToDoubleFunction<double[]> diffusion) {}

    EulerProcess(double dt, ToDoubleFunction<double[]> severity) {
        this.dt = dt;
        this.severity = severity;
    }

    /** Takes a null diffusion for a variable that draws nothing. */
    EulerProcess variable(double start, ToDoubleFunction<double[]> drift, ToDoubleFunction<double[]> diffusion) {
        equations.add(new Equation(start, drift, diffusion));
        return this;
    }

    /** Adds dX = -X dt + dW from 0. */
    EulerProcess reverting() {
        int index = equations.size();
        return variable(0, state -> -state[index], state -> 1);
    }

    EulerProcess until(double time) {
        horizon = time;
        return this;
    }

    EulerProcess stoppedAt(Predicate<double[]> condition) {
        stop = condition;
        return this;
    }

    Experiment steeredTo(double threshold) {
        return Experiment.of(Model.of(this, threshold))
                .algorithm("importance-sampling")
                .seed(1);
    }

    @Override
    public double[] newState() {
        return new double[equations.size() + 1];
    }

    @Override
    public void start(double[] state, Noise noise) {
        Arrays.setAll(state, i -> i < equations.size() ? equations.get(i).start() : 0);
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        double[] old = state.clone();
        int clock = equations.size();
        assertThat(old[clock] < horizon - dt / 2 && !stop.test(old))
                .as("a path that has ended gets no step")
                .isTrue();
        for (int i = 0; i < clock; i++) {
            Equation equation = equations.get(i);
            state[i] += dt * equation.drift().applyAsDouble(old);
            if (equation.diffusion() != null) {
                state[i] += Math.sqrt(dt) * equation.diffusion().applyAsDouble(old) * noise.gaussian();
            }
        }
        state[clock] = dt * (Math.rint(old[clock] / dt) + 1);
        return state[clock] < horizon - dt / 2 && !stop.test(state);
    }

    @Override
    public void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    @Override
    public double severity(double[] state) {
        return severity.applyAsDouble(state);
    }

    @Override
    public List<String> observables() {
        return IntStream.rangeClosed(0, equations.size())
                .mapToObj(i -> i < equations.size() ? "x" + i : "time")
                .toList();
    }

    @Override
    public double observe(double[] state, int index) {
        return state[index];
    }
}
