package dev.longshot.runner.planning;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.PathSimulator;
import dev.longshot.runner.engine.SimulationSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The {@link Pilot} that a plugin is handed while it plans. */
public final class PilotRun<S> implements Pilot<S> {
    private final RunContext<S> context;
    private final PilotSpec spec;
    private final List<PathSimulator<S>> simulators = new ArrayList<>();
    private double varianceTimesSteps;
    private double undersizedVariance;
    private long stepsAtLastEstimate;

    private PilotRun(RunContext<S> context, PilotSpec spec) {
        this.context = context;
        this.spec = spec;
    }

    /**
     * Runs a pilot, and adds its steps to those of the run.
     *
     * @param plugin as for {@link RunContext#inPilot}
     */
    public static <S, T> T run(
            RunContext<S> context, PilotSpec spec, String plugin, Function<? super PilotRun<S>, T> work) {
        PilotRun<S> pilot = new PilotRun<>(context, spec);
        try {
            return context.inPilot(plugin, () -> work.apply(pilot));
        } finally {
            context.control().addSteps(pilot.steps());
        }
    }

    @Override
    public Simulator<S> simulator(ImportanceFunction<S> importance) {
        Setup<S> setup = context.setup();
        PathSimulator<S> simulator = PathSimulator.forPilot(
                SimulationSpec.eventOnly(
                        setup.model(), importance, setup.options().pathLimit()),
                new FreshNoise(spec.seed(), simulators.size()),
                context.control());
        simulator.limitFurtherSteps(Math.max(0, spec.stepLimit() - steps()));
        simulators.add(simulator);
        return simulator;
    }

    @Override
    public long stepBudget() {
        return spec.budget();
    }

    @Override
    public double relativeError() {
        return spec.goal().relativeError();
    }

    @Override
    public boolean areStepsCostly() {
        return context.setup().modelChoice().plugin().runsPrograms();
    }

    @Override
    public boolean needsTail() {
        return spec.goal().quantile().isPresent();
    }

    @Override
    public int size(double variance, double steps) {
        int units = spec.goal().size(variance, Math.max(steps, 1e-3), Math.max(0, spec.stepsForRun() - steps()));
        varianceTimesSteps = variance * steps;
        undersizedVariance = spec.goal().undersizedVariance(variance, units);
        return units;
    }

    @Override
    public void reportProgress(double level, double logProbability, double variance) {
        if (level == Double.POSITIVE_INFINITY) {
            context.evidence().addPilotEstimate(logProbability, variance, steps() - stepsAtLastEstimate);
            stepsAtLastEstimate = steps();
        } else {
            context.evidence().addUpperBound(logProbability, variance);
        }
    }

    @Override
    public void requireRoom(Settings settings, Parameter<?> parameter, long particles) {
        MemoryCheck.requireRoom(settings.path() + "." + parameter.name(), particles, 0, 1);
    }

    @Override
    public void requireRoomOnAllThreads(Settings settings, Parameter<?> parameter, long particles, long otherBytes) {
        long bytes = MemoryCheck.stateBytes(context.setup().model().process()) + otherBytes;
        MemoryCheck.requireRoom(settings.path() + "." + parameter.name(), particles, bytes, spec.replicationsAtOnce());
    }

    /** Returns the product of the arguments of the last call of {@link #size}; 0 if there was none. */
    double varianceTimesSteps() {
        return varianceTimesSteps;
    }

    /** Returns {@link Goal#undersizedVariance} for the last call of {@link #size}; 0 if there was none. */
    double undersizedVariance() {
        return undersizedVariance;
    }

    private long steps() {
        return simulators.stream().mapToLong(PathSimulator::steps).sum();
    }
}
