package dev.longshot.algorithms.importance.space;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Model;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Evaluates the model itself, at the cost of one step for each point. */
public final class ModelEvaluator<S> implements Evaluator {
    private final Model<S> model;
    private final DrawLayout layout;
    private final Simulator<S> simulator;
    private final Particle<S> particle;
    private final MappedDraws draws;

    public ModelEvaluator(Model<S> model, DrawLayout layout, Simulator<S> simulator) {
        this.model = model;
        this.layout = layout;
        this.simulator = simulator;
        this.particle = simulator.start();
        this.draws = new MappedDraws(layout, simulator.noise());
    }

    /** Returns the particle that holds the last outcome. */
    public Particle<S> particle() {
        return particle;
    }

    @Override
    public Noise noise() {
        return simulator.noise();
    }

    @Override
    public long steps() {
        return simulator.steps();
    }

    @Override
    public double score(double[] point) {
        return simulator.replay(particle, draws.at(point));
    }

    @Override
    public double margin(double[] point) {
        return Double.isNaN(simulator.tryReplay(particle, draws.at(point)))
                ? Double.NaN
                : model.process().severity(particle.state()) - model.threshold();
    }

    @Override
    public void announce(int count, Function<Noise, Supplier<double[]>> points) {
        simulator.announce(count, noise -> new MappedDraws(layout, noise).atEach(points.apply(noise)));
    }

    @Override
    public boolean hasBranches() {
        return model.process() instanceof EventBranches;
    }

    @Override
    public double[] lastBranchMargins() {
        return branchMargins(model, particle);
    }

    /** Returns the margin of each branch of an outcome. A model that names none has one. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public static <S> double[] branchMargins(Model<S> model, Particle<S> outcome) {
        double[] severities = model.process() instanceof EventBranches<?> branches
                ? ((EventBranches<S>) branches).branchSeverities(outcome.state())
                : new double[] {model.process().severity(outcome.state())};
        return Arrays.stream(severities)
                .map(severity -> severity - model.threshold())
                .toArray();
    }

    @Override
    public boolean hasTakenFreshDraw() {
        return draws.hasTakenFreshDraw();
    }

    @Override
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public Map<Integer, Double> valuesAt(double[] point) {
        Map<Integer, Double> values = new TreeMap<>();
        Noise noise = draws.at(point, (coordinate, law, parameter, value) -> values.put(coordinate, value));
        if (Double.isNaN(simulator.tryReplay(particle, noise))) {
            return Map.of();
        }
        if (model.process() instanceof NamedInputs<?> named) {
            values.keySet()
                    .removeIf(coordinate -> coordinate >= named.inputNames().size());
            values.replaceAll((input, drawn) -> ((NamedInputs<S>) named).inputValue(particle.state(), input));
        }
        return values;
    }

    DrawLayout neededLayout() {
        return draws.neededLayout();
    }
}
