package dev.longshot.runner.auto;

import dev.longshot.api.Draws;
import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.LivePilot;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.Survey;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.LogMean;
import dev.longshot.runner.statistics.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs trials. Each has its own stream and its own steps, so threads can run them in any order. */
final class Trials<S> {
    /** Trials plan for this precision, which keeps their replications small. */
    private static final Goal ROUGH = new Goal(0.1, 0, Long.MAX_VALUE, false);

    /** What moving or copying a particle costs, in steps of a simple model. */
    private static final double CALL_COST = 2;

    /** What a step of a process costs under shaking, which must also shake and copy its draws. */
    private static final int SHAKEN_STEP_COST = 4;

    private final Context<S> context;
    private final Survey bare;
    private final double wantedFreedom;
    private int streams;

    /** Takes the precision of the run: the longer that is, the better a price is worth knowing. */
    Trials(Context<S> context, double relativeError) {
        this.wantedFreedom = Math.max(10, Math.min(40, 0.4 / relativeError));
        this.context = context;
        this.bare = new Survey(List.of(context.setup().model().threshold()), List.of(), 0, false);
    }

    /** Tries each method on about this many steps, half for its pilot and half for replications. */
    void run(List<Method> methods, long budget, Consumer<Standings.Entry> receiver) {
        int first = streams;
        streams += methods.size();
        context.workers()
                .inOrder(methods.size(), index -> run(methods.get((int) index), budget, seed(first + index)), receiver);
    }

    /** Plans an importance function, unless it fails to within the budget. */
    Optional<Choice<ImportanceProvider>> plan(Choice<ImportanceProvider> guide, long budget) {
        try {
            return Optional.of(
                    LivePilot.plan(context, new LivePilot.Terms(ROUGH, seed(streams++), budget, 2 * budget, 0), guide));
        } catch (Stopped | StalledException | InputException unfit) {
            rethrowIfOver();
            return Optional.empty();
        }
    }

    /** Returns the number of draws in an outcome of a static model, a measure of its cost; 0 for a process. */
    int drawsOfOutcome() {
        StochasticProcess<S> process = context.setup().model().process();
        if (!process.isStatic()) {
            return 0;
        }
        List<Draws> record = new ArrayList<>();
        LivePilot.run(context, new LivePilot.Terms(ROUGH, seed(streams++), 1, 1, 0), "", pilot -> {
            Simulator<S> simulator = pilot.simulator(process::severity);
            return simulator.replay(simulator.start(), record);
        });
        return record.stream().mapToInt(Draws::size).sum();
    }

    private Standings.Entry run(Method method, long work, long seed) {
        boolean isShaken = method.family() == Estimator.Family.SHAKING
                && !context.setup().model().process().isStatic();
        int stepCost = isShaken ? SHAKEN_STEP_COST : 1;
        long budget = work / stepCost;
        try {
            LivePilot.Terms terms =
                    new LivePilot.Terms(ROUGH, Context.Use.PILOT.seed(seed, 0), budget / 2, budget, 4 * budget);
            LivePilot.Forecast forecast = LivePilot.forecast(context, terms, method);
            Replicator<S> replicator =
                    new Replicator<>(context, new Plan(forecast.method(), bare, seed, List.of(), false));
            Summary summary = replicator.newSummary();
            replicate(replicator, summary, budget);
            Trial trial = new Trial(
                    method,
                    summary.estimate(),
                    summary.replications(),
                    summary.steps(),
                    stepCost * summary.steps() + CALL_COST * summary.calls(),
                    summary.raised(),
                    Trial.End.RAN);
            double overhead = trial.steps() > 0 ? trial.work() / trial.steps() : stepCost + CALL_COST / 2;
            return new Standings.Entry(trial, forecast.price() * overhead, stepCost / overhead);
        } catch (Stopped outOfSteps) {
            rethrowIfOver();
            return failed(method, Trial.End.OUT_OF_STEPS, "The pilot needed more steps.");
        } catch (StalledException stalled) {
            return failed(method, Trial.End.STALLED, String.valueOf(stalled.getMessage()));
        } catch (InputException refused) {
            return failed(method, Trial.End.REFUSED, String.valueOf(refused.getMessage()));
        }
    }

    private static Standings.Entry failed(Method method, Trial.End end, String reason) {
        Trial trial = new Trial(method, Estimate.of(new LogMean(), 0), 0, 0, 0, List.of(reason), end);
        return new Standings.Entry(trial, Double.POSITIVE_INFINITY, 1);
    }

    private void replicate(Replicator<S> replicator, Summary summary, long budget) {
        try {
            while (summary.steps() < budget / 2 && !isSettled(summary)) {
                summary.add(replicator.run(summary.replications(), budget - summary.steps()));
            }
        } catch (Stopped outOfSteps) {
            rethrowIfOver();
        }
    }

    private boolean isSettled(Summary summary) {
        Estimate estimate = summary.estimate();
        return estimate.isZero()
                ? summary.replications() >= 1000
                : summary.replications() >= 100_000 || isSettled(estimate);
    }

    /** Says whether a trial knows its price so well that a longer one would add little. */
    boolean isSettled(Estimate estimate) {
        return estimate.degreesOfFreedom() >= wantedFreedom && estimate.relativeError() < Trial.CONCLUSIVE_ERROR;
    }

    private void rethrowIfOver() {
        if (context.guard().isStopped()) {
            throw new Stopped();
        }
    }

    private long seed(long stream) {
        return Context.Use.TRIAL.seed(context.seed(), stream);
    }
}
