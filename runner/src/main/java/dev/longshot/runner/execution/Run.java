package dev.longshot.runner.execution;

import dev.longshot.api.InputException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Interval;
import dev.longshot.runner.auto.Verdict;
import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Workers;
import dev.longshot.runner.executor.LocalExecutor;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.input.RunOptions;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.statistics.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of an experiment, from the pilot to the findings. */
public final class Run<S> {
    private final Context<S> context;
    private final RunOptions options;
    private final Facilities facilities;
    private final Estimation<S> estimation;
    private final Stopwatch stopwatch = new Stopwatch();
    private final boolean spendsLimit;
    private volatile @Nullable Interval quantile;
    private volatile String noQuantile = "a limit came first, the algorithm gives no tail curve, or no severity is"
            + " exceeded with about that probability.";

    private Run(Context<S> context, Goal goal, Facilities facilities) {
        this.context = context;
        this.options = context.setup().options();
        this.facilities = facilities;
        this.spendsLimit = goal.spendsLimit();
        this.estimation = new Estimation<>(context, goal, facilities);
    }

    /** Runs to the goal or a limit, telling the listener now and then how far it has come. */
    public static <S> Findings execute(Setup<S> setup, Goal goal, Consumer<Progress> listener) {
        RunOptions options = setup.options();
        try (Facilities facilities = Facilities.open(setup);
                Workers workers = new Workers(options.threads())) {
            Context<S> context = new Context<>(setup, new Guard(), workers, facilities.seed(), goal.stepLimit());
            return new Run<>(context, goal, facilities).supervise(listener);
        }
    }

    /** Returns the user's seed, or else a new one that is short enough to type. */
    public static long seedOf(RunOptions options) {
        return options.seed().orElseGet(() -> FreshNoise.derive(System.currentTimeMillis(), System.nanoTime()) >>> 34);
    }

    private Findings supervise(Consumer<Progress> listener) {
        Supervisor.End end =
                Supervisor.run(this::work, context.guard(), options.timeLimit(), () -> listener.accept(progress()));
        List<String> warnings = new ArrayList<>(shortfall(end));
        Summary summary = estimation.summary();
        warnings.addAll(summary.warnings());
        estimation
                .verdict()
                .flatMap(verdict -> verdict.objection(summary.estimate()))
                .ifPresent(warnings::add);
        List<String> unused = estimation
                .plan()
                .map(plan -> context.setup().unused(plan.method()))
                .orElse(List.of());
        boolean auto = context.setup().algorithm().isEmpty();
        warnings.addAll(auto ? List.of() : unused);
        List<String> notes = new ArrayList<>(auto ? unused : List.of());
        Examples<S> examples = new Examples<>(context, estimation);
        if (end != Supervisor.End.INTERRUPTED) {
            examples.draw().ifPresent(options.samples().isPresent() ? warnings::add : notes::add);
        }
        boolean lacksSamples =
                options.samples().isPresent() && examples.samples().isEmpty();
        if (lacksSamples) {
            warnings.add("No sample paths were drawn, so no file of them was written.");
        }
        return new Findings(
                estimation.isComplete() && !lacksSamples && (options.quantile().isEmpty() || quantile != null),
                tables(),
                context.seed(),
                options.confidence(),
                summary.estimate(),
                new Findings.Cost(
                        summary.replications(),
                        context.guard().steps(),
                        stopwatch.cpuSeconds(),
                        stopwatch.wallSeconds(),
                        estimation.plan().map(plan -> plan.survey().pathSteps()).orElse(Double.NaN),
                        facilities.recalled(),
                        !options.executor().equalsIgnoreCase(LocalExecutor.NAME)),
                List.copyOf(warnings),
                List.copyOf(notes),
                estimation.verdict().map(Verdict::trials).orElse(List.of()),
                new Findings.Answers(
                        summary.levels(options.confidence()),
                        summary.tail(options.confidence()),
                        options.quantile(),
                        Optional.ofNullable(quantile),
                        summary.conditional(options.confidence()),
                        context.setup().model().process().observables(),
                        examples.samples(),
                        examples.plain(),
                        estimation.history()));
    }

    private void work() {
        estimation.run(options.quantile().isPresent());
        try {
            options.quantile()
                    .flatMap(probability -> new QuantileSearch<>(context, probability).find(estimation))
                    .ifPresent(found -> quantile = found);
        } catch (FailureException | InputException beyondThreshold) {
            noQuantile = "a run with a higher threshold failed: " + beyondThreshold.getMessage();
        }
    }

    private Progress progress() {
        Summary summary = estimation.summary();
        double limit = options.timeLimit().map(time -> time.toMillis() * 1e-3).orElse(Double.POSITIVE_INFINITY);
        double seconds = stopwatch.wallSeconds();
        return new Progress(
                summary.replications(),
                summary.estimate(),
                seconds,
                Math.min(estimation.secondsLeft(), limit - seconds));
    }

    /** Says why the run fell short, if it did. */
    private List<String> shortfall(Supervisor.End end) {
        Summary summary = estimation.summary();
        List<String> reasons = new ArrayList<>();
        if (estimation.isComplete()) {
            if (options.quantile().isPresent() && quantile == null) {
                reasons.add("The quantile was not found: " + noQuantile);
            }
            if (spendsLimit && end != Supervisor.End.FINISHED) {
                reasons.add("It was stopped after "
                        + Numbers.rounded((double) context.guard().steps(), 3) + " steps.");
            }
            return reasons;
        }
        estimation.stall().ifPresent(reasons::add);
        if (summary.replications() > 0 && summary.estimate().isZero()) {
            reasons.add("The event was never reached"
                    + (Double.isNaN(summary.extinction())
                            ? ""
                            : ": the particles died at level " + Numbers.rounded(summary.extinction(), 6))
                    + ". It may be impossible; if not, try another algorithm, closer levels or more particles.");
        }
        if (end != Supervisor.End.FINISHED || reasons.isEmpty()) {
            String cause = switch (end) {
                case INTERRUPTED -> "The run was interrupted";
                case TIME_LIMIT -> "The time limit was reached";
                case FINISHED -> "The step limit was reached";
            };
            reasons.add(cause + (estimation.plan().isEmpty() ? " during the pilot." : " before the end."));
        }
        return reasons;
    }

    private Map<String, Map<String, Object>> tables() {
        Setup<S> setup = context.setup();
        Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
        tables.put("model", setup.modelChoice().toTable());
        tables.putAll(estimation
                .plan()
                .map(Plan::method)
                .or(() -> setup.algorithm().map(setup::methodFor))
                .map(Method::toTables)
                .orElse(Map.of("algorithm", Map.of("name", Catalog.AUTO))));
        return tables;
    }
}
