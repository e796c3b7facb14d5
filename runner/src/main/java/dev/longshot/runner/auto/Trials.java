package dev.longshot.runner.auto;

import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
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
import dev.longshot.runner.statistics.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs trials. Each has its own stream and its own steps, so threads can run them in any order. */
final class Trials<S> {
    /** Trials plan for this precision, which keeps their replications small. */
    private static final Goal ROUGH = new Goal(0.1, 0, Long.MAX_VALUE, false);

    /** A trial that is this precise, with this many replications, knows its price well enough. */
    private static final int ENOUGH_REPLICATIONS = 64;

    /** What moving or copying a particle costs, in steps of a simple model. */
    private static final double CALL_COST = 2;

    private final Context<S> context;
    private final Survey bare;
    private int streams;

    Trials(Context<S> context) {
        this.context = context;
        this.bare = new Survey(List.of(context.setup().model().threshold()), List.of(), 0, false);
    }

    /** Tries each method on about this many steps, half for its pilot and half for replications. */
    List<Trial> run(List<Method> methods, long budget) {
        List<Trial> trials = new ArrayList<>();
        int first = streams;
        streams += methods.size();
        context.workers()
                .inOrder(
                        methods.size(),
                        index -> run(methods.get((int) index), budget, seed(first + index)),
                        trials::add);
        return trials;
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

    private Trial run(Method method, long budget, long seed) {
        try {
            LivePilot.Terms terms =
                    new LivePilot.Terms(ROUGH, Context.Use.PILOT.seed(seed, 0), budget / 2, budget, 4 * budget);
            Method planned = LivePilot.plan(context, terms, method);
            Replicator<S> replicator = new Replicator<>(context, new Plan(planned, bare, seed, List.of(), false));
            Summary summary = replicator.newSummary();
            replicate(replicator, summary, budget);
            return new Trial(
                    method,
                    summary.estimate(),
                    summary.replications(),
                    summary.steps(),
                    summary.steps() + CALL_COST * summary.calls(),
                    summary.raised(),
                    Trial.End.RAN);
        } catch (Stopped outOfSteps) {
            rethrowIfOver();
            return Trial.failed(method, Trial.End.OUT_OF_STEPS, "The pilot needed more steps.");
        } catch (StalledException stalled) {
            return Trial.failed(method, Trial.End.STALLED, String.valueOf(stalled.getMessage()));
        } catch (InputException refused) {
            return Trial.failed(method, Trial.End.REFUSED, String.valueOf(refused.getMessage()));
        }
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

    private static boolean isSettled(Summary summary) {
        Estimate estimate = summary.estimate();
        return summary.replications() >= ENOUGH_REPLICATIONS
                && (estimate.degreesOfFreedom() >= ENOUGH_REPLICATIONS / 2.0 || summary.replications() >= 100_000)
                && (!estimate.isZero() || summary.replications() >= 1000);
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
