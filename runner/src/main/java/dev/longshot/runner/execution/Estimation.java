package dev.longshot.runner.execution;

import dev.longshot.api.StalledException;
import dev.longshot.runner.auto.Auto;
import dev.longshot.runner.auto.Verdict;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.Survey;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Summary;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Estimates one probability: plans, then replicates. Other threads may read at any time what is known. */
final class Estimation<S> {
    private final Context<S> context;
    private final Goal goal;
    private final Schedule schedule;
    private volatile Summary summary = new Summary(new double[0], List.of());
    private volatile @Nullable Plan plan;
    private volatile @Nullable Verdict verdict;
    private volatile @Nullable String stall;
    private volatile long replicatingSince;

    Estimation(Context<S> context, Goal goal) {
        this.context = context;
        this.goal = goal;
        this.schedule = new Schedule(goal, context.setup().options().timeLimit().isPresent());
    }

    /** Works until the goal or a limit is reached, or the method stalls. */
    void run(boolean forQuantile) {
        try {
            Plan made = makePlan(forQuantile);
            Replicator<S> replicator = new Replicator<>(context, made);
            summary = replicator.newSummary();
            replicatingSince = System.nanoTime();
            plan = made;
            replicate(replicator);
        } catch (StalledException stalled) {
            stall = stalled.getMessage();
        } catch (Stopped atLimit) {
            stall = null;
        }
    }

    private Plan makePlan(boolean forQuantile) {
        Setup<S> setup = context.setup();
        Survey survey = Survey.take(context, forQuantile);
        Method method;
        if (setup.algorithm().isPresent()) {
            method = Planner.plan(
                    context, goal, setup.methodFor(setup.algorithm().get()));
        } else {
            Verdict chosen = new Auto<>(context, goal).choose();
            verdict = chosen;
            method = chosen.method();
        }
        return new Plan(method, survey, context.seed(), setup.options().conditional(), goal.isAlone());
    }

    private void replicate(Replicator<S> replicator) {
        for (long wave = nextWave(); wave > 0; wave = nextWave()) {
            long first = summary.replications();
            long allowance = context.stepsLeft();
            context.workers().inOrder(wave, index -> replicator.run(first + index, allowance), summary::add);
        }
    }

    private long nextWave() {
        return schedule.next(summary, context.stepsLeft());
    }

    Summary summary() {
        return summary;
    }

    Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    Optional<Verdict> verdict() {
        return Optional.ofNullable(verdict);
    }

    /** Returns why the method could not go on, if it could not. */
    Optional<String> stall() {
        return Optional.ofNullable(stall);
    }

    boolean isComplete() {
        Estimate estimate = summary.estimate();
        return stall == null
                && !estimate.isZero()
                && (goal.spendsLimit() ? summary.replications() > 1 : schedule.isMet(summary));
    }

    double secondsLeft() {
        long done = summary.replications();
        if (done == 0 || (goal.replications() == 0 && summary.estimate().isZero())) {
            return Double.NaN;
        }
        return (System.nanoTime() - replicatingSince) * 1e-9 * Math.max(0, schedule.total(summary) - done) / done;
    }
}
