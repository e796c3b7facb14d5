package dev.longshot.runner.planning;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.PathSimulator;
import dev.longshot.runner.engine.SimulationSpec;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.statistics.ChainFindings;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The {@link Pilot} that a plugin is handed while it plans. */
public final class PilotRun<S> implements Pilot<S> {
    private final RunContext<S> context;
    private final PilotSpec spec;
    private final List<PathSimulator<S>> simulators = new ArrayList<>();
    private final List<ChainFindings.JumpRoute> routes = new ArrayList<>();
    private List<Double> tailSeverities = List.of();
    private double varianceTimesSteps;
    private double undersizedVariance;
    private long stepsAtLastEstimate;
    private Estimate lastEstimate = Estimate.NONE;
    private boolean isSurrogate;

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
        } catch (StalledException stalled) {
            context.evidence().withdrawProvisional();
            throw stalled;
        } finally {
            context.control().addSteps(pilot.steps());
            context.evidence().chain().putRoutes(plugin, pilot.routes);
            pilot.simulators.forEach(simulator -> context.evidence().addPredictions(simulator.predictions()));
        }
    }

    @Override
    public PathSimulator<S> simulator(ImportanceFunction<S> importance) {
        return simulator(context.setup().model(), context.process(true), importance);
    }

    @Override
    public Pilot<S> forPart(Model<S> part) {
        return new PartPilot<>(this, part);
    }

    PathSimulator<S> simulator(Model<S> model, StochasticProcess<S> process, ImportanceFunction<S> importance) {
        PathSimulator<S> simulator = PathSimulator.forPilot(
                SimulationSpec.eventOnly(
                                model, importance, context.setup().options().pathLimit())
                        .withProcess(process),
                new FreshNoise(spec.seed(), simulators.size()),
                context.control());
        simulator.limitFurtherSteps(Math.max(0, spec.stepLimit() - steps()));
        simulators.add(simulator);
        return simulator;
    }

    /** A batch that the step limit would cut short is not begun, since its pilot could not use the part. */
    @Override
    public void share(ImportanceFunction<S> importance, int count, Replication.Task<S> task) {
        share(() -> simulator(importance), count, task);
    }

    void share(Supplier<PathSimulator<S>> newSimulator, int count, Replication.Task<S> task) {
        long stepsEach = (spec.stepLimit() - steps()) / Math.max(1, count);
        if (stepsEach <= 0 && count > 0) {
            throw new StoppedException();
        }
        List<PathSimulator<S>> own = Stream.generate(newSimulator).limit(count).toList();
        own.forEach(simulator -> simulator.limitFurtherSteps(stepsEach));
        context.workers()
                .inOrder(
                        count,
                        index -> {
                            task.run(own.get((int) index), (int) index, (int) index + 1);
                            return index;
                        },
                        index -> {});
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
        return context.setup().isCostly();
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
        if (level != Double.POSITIVE_INFINITY) {
            context.evidence().addUpperBound(logProbability, variance);
            return;
        }
        lastEstimate = new Estimate(logProbability, Math.sqrt(variance), 1, 0);
        if (isSurrogate) {
            context.evidence().replaceProvisional(logProbability, variance);
        } else {
            context.evidence().addPilotEstimate(logProbability, variance, steps() - stepsAtLastEstimate);
            stepsAtLastEstimate = steps();
        }
    }

    @Override
    public List<Double> tailSeverities() {
        return tailSeverities;
    }

    @Override
    public void reportBounds(double severity, double logLow, double logHigh) {
        context.evidence()
                .chain()
                .putBounds(severity, Quantity.of(context.setup().model()).bounds(logLow, logHigh));
    }

    @Override
    public void reportRoute(List<String> transitions, double logProbability) {
        routes.add(new ChainFindings.JumpRoute(List.copyOf(transitions), logProbability));
    }

    @Override
    public void reportStepsLeft(long steps) {
        context.control().expectSteps(context.control().steps() + steps() + steps);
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

    /** Names the method that this pilot is about to plan. */
    void planFor(Method method) {
        isSurrogate = method.isSurrogate();
        context.control().expectSteps(0);
    }

    void askForTail(List<Double> severities) {
        tailSeverities = severities;
    }

    Estimate lastEstimate() {
        return lastEstimate;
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
