package dev.longshot.runner.execution;

import dev.longshot.api.StalledException;
import dev.longshot.runner.auto.Auto;
import dev.longshot.runner.auto.Trial;
import dev.longshot.runner.auto.Verdict;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.executor.Wave;
import dev.longshot.runner.journal.Planning;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.Survey;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.History;
import dev.longshot.runner.statistics.Summary;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Estimates one probability: plans, then replicates. Other threads may read at any time what is known. */
final class Estimation<S> {
    private final Context<S> context;
    private final Goal goal;
    private final Facilities facilities;
    private final Schedule schedule;
    private final History history = new History();
    private volatile Summary summary = new Summary(new double[0], List.of());
    private volatile @Nullable Plan plan;
    private volatile @Nullable Verdict verdict;
    private volatile @Nullable String stall;
    private volatile long replicatingSince;

    Estimation(Context<S> context, Goal goal, Facilities facilities) {
        this.context = context;
        this.goal = goal;
        this.facilities = facilities;
        this.schedule = new Schedule(goal, context.setup().options().timeLimit().isPresent());
    }

    /** Works until the goal or a limit is reached, or the method stalls. */
    void run(boolean forQuantile) {
        try {
            Planning planning = facilities.plan(context, () -> pilot(forQuantile));
            Plan made = planning.plan();
            verdict = planning.trials().isEmpty() ? null : new Verdict(made.method(), planning.trials());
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

    private Planning pilot(boolean forQuantile) {
        Setup<S> setup = context.setup();
        Survey survey = Survey.take(context, forQuantile);
        Method method;
        List<Trial> trials = List.of();
        if (setup.algorithm().isPresent()) {
            method = Planner.plan(
                    context, goal, setup.methodFor(setup.algorithm().get()));
        } else {
            Verdict chosen = new Auto<>(context, goal).choose();
            trials = chosen.trials();
            method = chosen.method();
        }
        return new Planning(
                new Plan(method, survey, context.seed(), setup.options().conditional(), goal.isAlone()), trials);
    }

    private void replicate(Replicator<S> replicator) {
        for (long wave = nextWave(); wave > 0; wave = nextWave()) {
            facilities.run(new Wave(replicator, summary.replications(), wave, context.stepsLeft()), outcome -> {
                summary.add(outcome);
                history.add(outcome, summary);
            });
        }
    }

    private long nextWave() {
        return schedule.next(summary, context.stepsLeft());
    }

    Summary summary() {
        return summary;
    }

    History.View history() {
        return history.view(summary);
    }

    /** Prepares the same work on another problem. */
    Estimation<S> on(Context<S> other) {
        return new Estimation<>(other, goal, facilities);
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
        long ran = done - facilities.recalled();
        if (ran <= 0 || (goal.replications() == 0 && summary.estimate().isZero())) {
            return Double.NaN;
        }
        return (System.nanoTime() - replicatingSince) * 1e-9 * Math.max(0, schedule.total(summary) - done) / ran;
    }
}
