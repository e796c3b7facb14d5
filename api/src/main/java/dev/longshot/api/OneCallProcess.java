package dev.longshot.api;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A costly static model as a process of one step, whose state is the severity. */
record OneCallProcess(Function<Noise, double[]> inputs, ToDoubleFunction<double[]> simulator)
        implements StochasticProcess<double[]>, CostlyCall<double[]> {
    @Override
    public double[] newState() {
        return new double[1];
    }

    @Override
    public void start(double[] state, Noise noise) {
        state[0] = Double.NEGATIVE_INFINITY;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        applyOutputs(state, call(drawInputs(state, noise)));
        return false;
    }

    @Override
    public double[] drawInputs(double[] state, Noise noise) {
        return inputs.apply(noise).clone();
    }

    @Override
    public double[] call(double[] drawn) {
        return new double[] {simulator.applyAsDouble(drawn.clone())};
    }

    @Override
    public void applyOutputs(double[] state, double[] outputs) {
        state[0] = outputs[0];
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
    public boolean isStatic() {
        return true;
    }
}
