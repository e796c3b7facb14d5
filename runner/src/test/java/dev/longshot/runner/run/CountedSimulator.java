package dev.longshot.runner.run;

import dev.longshot.api.Model;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.Experiment;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;

/** A costly model of one Gaussian that lists its calls. The event has a probability of 0.0228. */
public final class CountedSimulator {
    private final List<Double> inputs = new CopyOnWriteArrayList<>();

    /** Returns a model whose simulator does this. */
    public Model<?> model(DoubleUnaryOperator simulator) {
        return Model.costly(
                noise -> new double[] {noise.gaussian()},
                drawn -> {
                    inputs.add(drawn[0]);
                    return simulator.applyAsDouble(drawn[0]);
                },
                2);
    }

    /** Returns the model under plain sampling, on one thread. */
    public Experiment sampled(DoubleUnaryOperator simulator) {
        return Experiment.of(model(simulator))
                .with(new PlainSampling())
                .algorithm("plain")
                .set("algorithm.paths", 100)
                .seed(1)
                .threads(1);
    }

    /** Returns the input of each call since it was last asked. */
    public List<Double> callsThenReset() {
        List<Double> calls = List.copyOf(inputs);
        inputs.clear();
        return calls;
    }
}
