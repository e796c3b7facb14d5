package dev.longshot.runner.planning;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.engine.Course;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.PathSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One plugin's pilot while it runs. */
public final class LivePilot<S> implements Pilot<S> {
    /** What the runner's own particle and the smallest state take together. */
    private static final long LEAST_PARTICLE_BYTES = 64;

    /**
     * The terms of a pilot.
     *
     * @param budget the steps that it is asked to keep within
     * @param cap the steps at which it is stopped
     * @param stepsForRun the steps that the replications may then take
     */
    public record Terms(Goal goal, long seed, long budget, long cap, long stepsForRun) {
        public Terms withBudget(long other) {
            return new Terms(goal, seed, other, cap, stepsForRun);
        }
    }

    /**
     * A planned method, and what its pilot foresaw.
     *
     * @param price the relative variance times the steps; 0 if the pilot did not say
     */
    public record Forecast(Method method, double price) {}

    private final Context<S> context;
    private final Terms terms;
    private final List<PathSimulator<S>> simulators = new ArrayList<>();
    private double price;

    private LivePilot(Context<S> context, Terms terms) {
        this.context = context;
        this.terms = terms;
    }

    /** Lets a plugin plan, counts its steps, and blames it for what it throws. */
    public static <S, T> T run(
            Context<S> context, Terms terms, String planner, Function<? super LivePilot<S>, T> work) {
        LivePilot<S> pilot = new LivePilot<>(context, terms);
        try {
            return context.inPilot(planner, () -> work.apply(pilot));
        } finally {
            context.guard().count(pilot.steps());
        }
    }

    /** Plans an importance function. */
    public static <S> Choice<ImportanceProvider> plan(
            Context<S> context, Terms terms, Choice<ImportanceProvider> guide) {
        Model<S> model = context.setup().model();
        return run(
                context, terms, guide.name(), pilot -> guide.with(guide.plugin().plan(model, guide.settings(), pilot)));
    }

    /** Plans the algorithm of a method whose importance function is planned. */
    public static <S> Method plan(Context<S> context, Terms terms, Method method) {
        return forecast(context, terms, method).method();
    }

    /** Does the same, and notes the variance and the cost from which the algorithm chose its size. */
    public static <S> Forecast forecast(Context<S> context, Terms terms, Method method) {
        Choice<Estimator> given = method.algorithm();
        return run(context, terms, given.name(), pilot -> {
            Settings planned = given.plugin().plan(context.setup().problem(method), given.settings(), pilot);
            return new Forecast(method.withAlgorithm(given.with(planned)), pilot.price);
        });
    }

    @Override
    public Simulator<S> simulator(ImportanceFunction<S> importance) {
        Setup<S> setup = context.setup();
        PathSimulator<S> simulator = PathSimulator.forPilot(
                Course.plain(setup.model(), importance, setup.options().pathLimit()),
                new FreshNoise(terms.seed(), simulators.size()),
                context.guard());
        simulator.allow(Math.max(0, terms.cap() - steps()));
        simulators.add(simulator);
        return simulator;
    }

    @Override
    public long stepBudget() {
        return terms.budget();
    }

    @Override
    public double relativeError() {
        return terms.goal().relativeError();
    }

    @Override
    public int size(double variance, double steps) {
        price = variance * steps;
        return terms.goal().size(variance, Math.max(steps, 1e-3), Math.max(0, terms.stepsForRun() - steps()));
    }

    @Override
    public void requireRoom(Settings settings, Parameter<?> parameter, long particles) {
        long heap = Runtime.getRuntime().maxMemory();
        if (particles > heap / LEAST_PARTICLE_BYTES) {
            throw new InputException(
                    settings.path() + "." + parameter.name(),
                    particles + " particles do not fit the heap of " + (heap >> 20)
                            + " MB. Use fewer, with more replications, or a larger heap (JAVA_OPTS=-Xmx8g).");
        }
    }

    private long steps() {
        return simulators.stream().mapToLong(PathSimulator::steps).sum();
    }
}
