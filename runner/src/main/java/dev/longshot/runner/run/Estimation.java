package dev.longshot.runner.run;

import dev.longshot.api.StalledException;
import dev.longshot.runner.Result;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.auto.PlanningResult;
import dev.longshot.runner.planning.auto.Shortlist;
import dev.longshot.runner.run.executor.Wave;
import dev.longshot.runner.statistics.Bounds;
import dev.longshot.runner.statistics.ChainFindings;
import dev.longshot.runner.statistics.ConvergenceHistory;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import dev.longshot.runner.statistics.ReplicationSummary;
import dev.longshot.runner.statistics.RouteAnalysis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Estimates one probability: plans, then replicates. Other threads may read at any time what is known. */
public final class Estimation<S> {
    private final RunContext<S> context;
    private final Goal goal;
    private final RunResources resources;
    private final WaveSchedule schedule;
    private volatile ConvergenceHistory history = new ConvergenceHistory();

    private volatile ReplicationSummary summary = new ReplicationSummary(new double[0], List.of());
    private volatile @Nullable PlanningResult planning;
    private volatile @Nullable Plan plan;
    private volatile @Nullable String stallMessage;
    private volatile long replicatingSince;
    private volatile long fromJournal;

    Estimation(RunContext<S> context, Goal goal, RunResources resources) {
        this.context = context;
        this.goal = goal;
        this.resources = resources;
        this.schedule =
                new WaveSchedule(goal, context.setup().options().timeLimit().isPresent());
    }

    /** Prepares the same work on another setup of the same process, such as one with another threshold. */
    public Estimation<S> on(Setup<S> setup, long seed) {
        return new Estimation<>(context.on(setup, seed), goal, resources);
    }

    /** Runs some replications of the finished plan on another setup, for the probability alone and within these further steps. */
    <T> Estimation<T> repeatOn(Setup<T> setup, long seed, long steps, long replications) {
        RunContext<T> other = new RunContext<>(
                setup,
                context.control(),
                context.workers(),
                seed,
                context.control().steps() + steps);
        Goal few = new Goal(
                goal.relativeError(),
                (int) Math.min(Integer.MAX_VALUE, replications),
                other.stepLimit(),
                false,
                Optional.empty());
        PathSurvey survey = new PathSurvey(List.of(setup.model().threshold()), List.of(), 0, false);
        Plan same = new Plan(plan().orElseThrow().method(), survey, seed, List.of(), false);
        Estimation<T> repeated = new Estimation<>(other, few, resources);
        repeated.run(() -> PlanningResult.ofFinished(same));
        return repeated;
    }

    /** Works until the goal or a limit is reached, or the method stalls. */
    public void run() {
        run(Shortlist.NONE);
    }

    void run(Shortlist shortlist) {
        run(() -> PlanningResult.of(context, goal, shortlist));
    }

    private void run(Supplier<PlanningResult> pilot) {
        try {
            PlanningResult planned = resources.plan(context, pilot);
            Optional<String> refutation = replicateUnlessRefuted(context, planned);
            for (int attempt = 0; refutation.isPresent(); attempt++) {
                // With a seed of its own, the next plan gets its own section of the journal.
                RunContext<S> next = context.withSeed(RandomStream.FALLBACK.seed(context.seed(), attempt));
                PlanningResult refuted = planned;
                String reason = refutation.get();
                planned = resources.plan(next, () -> refuted.fallback(next, goal, reason));
                refutation = replicateUnlessRefuted(next, planned);
            }
        } catch (StalledException stalled) {
            stallMessage = stalled.getMessage();
        } catch (StoppedException atLimit) {
            stallMessage = null;
        }
    }

    /** Runs the replications of a plan. If they stall and {@code auto} has another method, it drops them and says why. */
    private Optional<String> replicateUnlessRefuted(RunContext<S> planContext, PlanningResult planned) {
        planning = planned;
        Replicator<S> replicator = new Replicator<>(planContext, planned.plan());
        summary = replicator.newSummary();
        replicatingSince = System.nanoTime();
        plan = planned.plan();
        try {
            replicate(replicator);
            return Optional.empty();
        } catch (StalledException stalled) {
            if (!planned.plan().method().isSurrogate()) {
                throw stalled;
            }
            // They have not seen the route that stalled them, so their mean is too low.
            summary = replicator.newSummary();
            history = new ConvergenceHistory();
            if (!planned.hasFallback(context.setup())) {
                throw stalled;
            }
            plan = null;
            planning = null;
            return Optional.of(String.valueOf(stalled.getMessage()));
        }
    }

    private void replicate(Replicator<S> replicator) {
        long readBefore = resources.fromJournal();
        for (long size = nextWaveSize(); size > 0; size = nextWaveSize()) {
            resources.run(new Wave(replicator, summary.replications(), size, context.stepsLeft()), result -> {
                fromJournal = resources.fromJournal() - readBefore;
                summary.add(result);
                history.add(result, summary);
            });
        }
    }

    private long nextWaveSize() {
        return needsReplications() ? schedule.nextWaveSize(summary, context.stepsLeft()) : 0;
    }

    public RunContext<S> context() {
        return context;
    }

    Quantity quantity() {
        return Quantity.of(context.setup().model());
    }

    public ReplicationSummary summary() {
        return summary;
    }

    /** Returns how many of the replications came from the journal. */
    long fromJournal() {
        return fromJournal;
    }

    /** Returns the plan, once its replications have begun. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    /** Returns the bounds that hold with certainty, if an exploration has found any. */
    public Optional<Bounds> bounds() {
        return chainFindings().boundsAt(context.setup().model().threshold());
    }

    /** Says whether the bounds meet, and so are the answer. */
    public boolean isSolved() {
        return bounds().filter(bounds -> bounds.meet(goal.relativeError())).isPresent();
    }

    /** Says whether the replications have come to an estimate that the bounds rule out. */
    boolean isRefuted() {
        return !isSolved()
                && bounds().filter(bounds -> bounds.refute(summary.estimate())).isPresent();
    }

    /** Returns the probability: that of the bounds if they meet, and else that of the replications, within the bounds. */
    public Estimate estimate() {
        return bounds().map(bounds -> isSolved() ? bounds.middle() : bounds.confine(summary.estimate()))
                .orElseGet(summary::estimate);
    }

    /** Returns the tail curve. That of an exploration is solved, as far as its bounds meet. A long-run measure has none. */
    public List<Result.TailPoint> tail() {
        if (quantity().measure().isLongRun()) {
            return List.of();
        }
        boolean isExplored = isSolved()
                || plan().filter(found -> found.method().isExploration()).isPresent();
        return isExplored
                ? chainFindings().tail(goal.relativeError())
                : summary.tail(context.setup().options().confidence());
    }

    /** Says whether the goal has been reached, with an estimate above zero unless the bounds prove it to be zero. */
    public boolean isComplete() {
        return !needsReplications()
                || (stallMessage == null
                        && !summary.estimate().isZero()
                        && !isRefuted()
                        && (goal.spendsLimit() ? summary.replications() > 1 : schedule.isGoalMet(summary)));
    }

    /** A solved chain needs them only for conditional means, or because the user has asked for a number of them. */
    private boolean needsReplications() {
        boolean areAskedFor = goal.replications() > 0
                || !context.setup().options().conditional().isEmpty();
        return !isSolved()
                || (areAskedFor && !estimate().isZero() && !quantity().measure().isLongRun());
    }

    /** Returns the reasons why the estimate may be wrong: those of its plan, and those of its replications. */
    public List<String> warnings() {
        if (isSolved()) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        planning().flatMap(planned -> planned.sizeWarning(goal)).ifPresent(warnings::add);
        warnings.addAll(summary.warnings());
        if (context.evidence().hasSeenRawBits()
                && plan().filter(found -> found.method().steersDraws()).isPresent()) {
            warnings.add("The model reads raw bits, by nextLong() or nextInt(), as a ziggurat sampler does. This method"
                    + " cannot steer them, so the estimate may be too low. Draw by nextGaussian, nextExponential,"
                    + " nextDouble or nextInt(bound), or run a process by splitting.");
        }
        if (context.setup().model().countsEndlessPaths()) {
            warnings.add(
                    "Only paths that end were counted for "
                            + (context.setup().model().isNegated() ? "the complement" : "the event")
                            + ". If a path can go round for ever, that may be far more likely than is shown. A time bound avoids this doubt.");
        }
        planning()
                .flatMap(planned -> planned.disagreementWith(estimate(), quantity()))
                .ifPresent(warnings::add);
        planning()
                .flatMap(planned -> planned.rareJumps()
                        .warning(
                                planned.plan().method(),
                                estimate(),
                                summary.steps(),
                                context.setup().transitionCount() > 0))
                .ifPresent(warnings::add);
        return warnings;
    }

    /** Returns the remarks on how the method was chosen. */
    List<String> notes() {
        return planning().map(planned -> planned.setAsideNotes(context.setup())).orElseGet(context.evidence()::notes);
    }

    List<Prediction> pilotPredictions() {
        return planning().map(PlanningResult::predictions).orElseGet(context.evidence()::predictions);
    }

    public Goal goal() {
        return goal;
    }

    private ChainFindings chainFindings() {
        return planning()
                .map(PlanningResult::chain)
                .orElseGet(() -> context.evidence().chain().findingsFor(""));
    }

    RouteAnalysis routeAnalysis() {
        if (!chainFindings().routes().isEmpty() && !estimate().isZero()) {
            return chainFindings().analyse(estimate());
        }
        return plan().map(found -> found.method().algorithm())
                .map(algorithm -> context.inPilot(
                        algorithm.name(), () -> algorithm.plugin().routes(algorithm.settings())))
                .map(summary::analyse)
                .orElse(RouteAnalysis.NONE);
    }

    Optional<PlanningResult> planning() {
        return Optional.ofNullable(planning);
    }

    ConvergenceHistory.Snapshot history() {
        return history.snapshot(summary);
    }

    /** Returns why the method could not go on, if it could not. */
    Optional<String> stallMessage() {
        return Optional.ofNullable(stallMessage);
    }

    /** Returns the steps that the remaining replications are expected to take; NaN before the first has ended. */
    double stepsStillNeeded() {
        long done = summary.replications();
        return (double) summary.steps() / done * Math.max(0, schedule.expectedReplications(summary) - done);
    }

    /** Returns the time still needed at the pace so far; NaN while that is unknown. */
    double secondsLeft() {
        long done = summary.replications();
        long ran = done - fromJournal;
        if (ran <= 0 || (goal.replications() == 0 && summary.estimate().isZero())) {
            return Double.NaN;
        }
        long left = Math.max(0, schedule.expectedReplications(summary) - done);
        return (System.nanoTime() - replicatingSince) * 1e-9 * left / ran;
    }
}
