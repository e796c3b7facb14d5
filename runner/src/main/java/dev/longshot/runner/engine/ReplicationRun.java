package dev.longshot.runner.engine;

import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The {@link Replication} that an estimator is handed. It owns the simulators, and gathers what they count. */
public final class ReplicationRun<S> implements Replication<S> {
    /** A lone replication cuts shared work into this many ranges at most, whatever the number of threads. */
    private static final int MAX_RANGES = 64;

    /** A lone replication counts this many lineages apart, and their spread gives its intervals. A power of two. */
    private static final int LINEAGES = 32;

    private final SimulationSpec<S> spec;
    private final long seed;
    private final long stepLimit;
    private final RunControl control;
    private final @Nullable WorkerPool workers;
    private final ObjDoubleConsumer<S> hitListener;
    private final PathSimulator<S> mainSimulator;
    private final List<PathSimulator<S>> simulators = new ArrayList<>();
    private final List<ReplicationResult.ReportedStage> stages = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private double extinctionLevel = Double.NaN;
    private double relativeVariance = Double.NaN;
    private double degreesOfFreedom = Double.NaN;
    private double relativeBias;
    private double rareDeviation;
    private Optional<LogRatio> ratio = Optional.empty();
    private int parts;
    private long partSteps;
    private long partCalls;

    /**
     * Prepares a replication.
     *
     * @param seed the seed of this replication, not that of the run
     * @param stepLimit the most steps that it may take
     * @param workers the threads that share it if it is alone, else null
     * @param hitListener is shown each state counted at the event, with its log weight
     */
    public ReplicationRun(
            SimulationSpec<S> spec,
            long seed,
            long stepLimit,
            RunControl control,
            @Nullable WorkerPool workers,
            ObjDoubleConsumer<S> hitListener) {
        this.spec = spec;
        this.seed = seed;
        this.stepLimit = stepLimit;
        this.control = control;
        this.workers = workers;
        this.hitListener = hitListener;
        this.mainSimulator = addSimulator();
        mainSimulator.limitFurtherSteps(stepLimit);
    }

    /** Lets the estimator work, and collects what it counted. */
    public ReplicationResult run(Consumer<Replication<S>> estimator) {
        try {
            estimator.accept(this);
        } finally {
            control.addSteps(steps());
        }
        simulators.stream().skip(1).forEach(other -> mainSimulator.counter().merge(other.counter()));
        return new ReplicationResult(
                steps(),
                partCalls + simulators.stream().mapToLong(PathSimulator::calls).sum(),
                simulators.stream().mapToLong(PathSimulator::starts).sum(),
                mainSimulator.counter().finish(),
                ratio,
                mainSimulator.counter().logRouteWeights(),
                stages,
                extinctionLevel,
                relativeVariance,
                degreesOfFreedom,
                relativeBias,
                rareDeviation,
                mainSimulator.counter().failedPaths(),
                mainSimulator.predictions(),
                List.copyOf(warnings));
    }

    @Override
    public Simulator<S> simulator() {
        return mainSimulator;
    }

    @Override
    public boolean isAlone() {
        return workers != null;
    }

    @Override
    public void share(int count, Task<S> task) {
        if (workers == null || count <= 1) {
            task.run(mainSimulator, 0, count);
            return;
        }
        int ranges = Math.min(count, MAX_RANGES);
        while (simulators.size() < ranges) {
            addSimulator();
        }
        // Ranges differ in cost, so each may take twice an equal part of the steps that are left.
        long stepsPerRange = Math.max(0, stepLimit - steps()) / ranges * 2;
        workers.inOrder(
                ranges,
                range -> {
                    PathSimulator<S> simulator = simulators.get((int) range);
                    simulator.limitFurtherSteps(stepsPerRange);
                    task.run(simulator, (int) (range * count / ranges), (int) ((range + 1) * count / ranges));
                    return range;
                },
                range -> {});
        mainSimulator.limitFurtherSteps(Math.max(0, stepLimit - steps()));
    }

    @Override
    public void runPart(Problem<S> part, Consumer<Replication<S>> estimator, ObjDoubleConsumer<S> atEvent) {
        ReplicationRun<S> nested = new ReplicationRun<>(
                SimulationSpec.eventOnly(part.model(), part.importance(), spec.pathLimit()),
                FreshNoise.deriveSeed(seed, MAX_RANGES, parts++),
                Math.max(0, stepLimit - steps()),
                control,
                null,
                atEvent);
        try {
            estimator.accept(nested);
        } finally {
            partSteps += nested.steps();
        }
        partCalls += nested.mainSimulator.calls();
        warnings.addAll(nested.warnings);
        relativeBias += nested.relativeBias;
        rareDeviation = Math.max(rareDeviation, nested.rareDeviation);
        mainSimulator.limitFurtherSteps(Math.max(0, stepLimit - steps()));
    }

    @Override
    public void reportRatio(double logNumerator, double logDenominator) {
        ratio = Optional.of(new LogRatio(logNumerator, logDenominator));
    }

    @Override
    public long steps() {
        long steps = partSteps;
        for (int i = 0; i < simulators.size(); i++) {
            steps += simulators.get(i).steps();
        }
        return steps;
    }

    @Override
    public void reportLevel(double level, double probability, long steps, Map<String, Double> diagnostics) {
        stages.add(new ReplicationResult.ReportedStage(level, probability, steps, Map.copyOf(diagnostics)));
    }

    @Override
    public void reportExtinction(double level) {
        extinctionLevel = level;
    }

    @Override
    public void reportVariance(double relativeVariance, double degreesOfFreedom) {
        this.relativeVariance = relativeVariance;
        this.degreesOfFreedom = degreesOfFreedom;
    }

    @Override
    public void reportBias(double relativeBias) {
        this.relativeBias = relativeBias;
    }

    @Override
    public void reportRareDeviation(double relativeSize) {
        rareDeviation = relativeSize;
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    /** Each range has a simulator with a stream of its own, so no digit depends on which thread runs it. */
    private PathSimulator<S> addSimulator() {
        int index = simulators.size();
        WeightCounter<S> counter = new WeightCounter<>(spec, workers == null ? 1 : LINEAGES, index, hitListener);
        PathSimulator<S> simulator = new PathSimulator<>(spec, new FreshNoise(seed, index), counter, control);
        simulators.add(simulator);
        return simulator;
    }
}
