package dev.longshot.runner.planning;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import java.util.ArrayList;
import java.util.List;

/**
 * Sees that an {@link ImmutableProcess} leaves its states alone, by going on twice from one state with the same draws. A
 * shared array that a step changes can make an answer a million times too high, and the process cannot see that itself.
 */
public final class ImmutabilityCheck {
    private static final int PATHS = 8;
    private static final long STEPS = 2000;

    private ImmutabilityCheck() {}

    /** Throws a {@link FailureException} if the check fails. It does nothing for any other process. */
    public static <S> void run(RunContext<S> context) {
        StochasticProcess<S> process = context.setup().model().process();
        if (process instanceof ImmutableProcess<?>) {
            long length = context.budget(STEPS, 0.01) / (2 * PATHS);
            context.inPilot("", () -> {
                for (int path = 0; path < PATHS && length > 0; path++) {
                    check(context, process, path, length);
                }
                return true;
            });
        }
    }

    /** Each path goes one step further before it forks. */
    private static <S> void check(RunContext<S> context, StochasticProcess<S> process, int path, long length) {
        long seed = RandomStream.IMMUTABILITY.seed(context.seed(), path);
        S fork = process.newState();
        process.start(fork, new FreshNoise(seed, 0));
        severities(context, fork, new FreshNoise(seed, 1), Math.min(path, length));
        S copy = process.newState();
        process.copy(fork, copy);
        List<Double> first = severities(context, fork, new FreshNoise(seed, 2), length);
        if (!first.equals(severities(context, copy, new FreshNoise(seed, 2), length))) {
            throw new IllegalStateException("the same state and draws gave two paths. Paths share their states, so step"
                    + " must return a new one, with a copy of any array or list that it changes. It must also take all"
                    + " its chance from the noise.");
        }
    }

    private static <S> List<Double> severities(RunContext<S> context, S state, Noise noise, long length) {
        Model<S> model = context.setup().model();
        List<Double> severities = new ArrayList<>();
        boolean goesOn = true;
        while (goesOn && severities.size() < length && model.process().severity(state) < model.threshold()) {
            context.control().throwIfStopped();
            goesOn = model.process().step(state, noise);
            severities.add(model.process().severity(state));
        }
        context.control().addSteps(severities.size());
        return severities;
    }
}
