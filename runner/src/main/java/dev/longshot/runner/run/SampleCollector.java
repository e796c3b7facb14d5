package dev.longshot.runner.run;

import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.run.samples.PathSampler;
import dev.longshot.runner.run.samples.PlainOutcomes;
import dev.longshot.runner.run.samples.SamplePath;
import dev.longshot.runner.statistics.ReplicationSummary;
import java.util.List;
import java.util.Optional;

/**
 * Collects the paths that {@code --samples} and {@code --report} show, by repeating finished replications. Those are
 * known to end, so the run's limits do not apply. Only the calls of a costly model stay limited, and a report makes none.
 */
final class SampleCollector<S> {
    /** A report shows few paths, so it repeats no further replication after this many steps, or a tenth of the run. */
    private static final long STEPS_FOR_REPORT = 1_000_000;

    /** A report repeats no replication at all if one takes this many steps. */
    private static final long MAX_STEPS_FOR_REPORT = 50_000_000;

    /** A solved chain may have run no replication, and its paths can be longer than any memory holds. */
    private static final long MAX_STEPS_IF_SOLVED = 3_000_000;

    private final RunContext<S> context;
    private final RunOptions options;
    private final Estimation<S> estimation;
    private volatile List<SamplePath> paths = List.of();
    private volatile List<SamplePath.Point> plainOutcomes = List.of();

    SampleCollector(Estimation<S> estimation) {
        this.context = estimation.context();
        this.options = context.setup().options();
        this.estimation = estimation;
    }

    /** Draws what was asked for, and says what went wrong, if anything. A failure here must not lose the estimate. */
    Optional<String> draw() {
        ReplicationSummary summary = estimation.summary();
        if ((options.samples().isEmpty() && options.report().isEmpty())
                || context.setup().model().measure().isLongRun()
                || estimation.plan().isEmpty()
                || estimation.estimate().isZero()) {
            return Optional.empty();
        }
        if (options.samples().isEmpty()
                && summary.steps() / Math.max(1, summary.replications()) > MAX_STEPS_FOR_REPORT) {
            return Optional.of("The report lacks sample paths, since repeating a replication for them would take long."
                    + " --samples draws them all the same.");
        }
        RunControl control = new RunControl();
        RunContext<S> unlimited = context.controlledBy(control);
        long callsBefore = context.calls().counts().made();
        try {
            Supervisor.run(() -> draw(unlimited), control, Optional.empty(), () -> {});
            return paths.isEmpty() && estimation.isSolved() && !control.isStopped()
                    ? Optional.of("Sample paths could not be drawn, since they take too many jumps.")
                    : Optional.empty();
        } catch (FailureException | InputException | StalledException failure) {
            return Optional.of("Sample paths could not be drawn: " + failure.getMessage());
        } finally {
            // A call that was remembered has cost nothing.
            context.control()
                    .addSteps(
                            context.setup().costlyCall().isPresent()
                                    ? context.calls().counts().made() - callsBefore
                                    : control.steps());
        }
    }

    List<SamplePath> paths() {
        return paths;
    }

    List<SamplePath.Point> plainOutcomes() {
        return plainOutcomes;
    }

    private void draw(RunContext<S> unlimited) {
        boolean isAskedFor = options.samples().isPresent();
        PathSampler<S> sampler = new PathSampler<>(unlimited, estimation.plan().orElseThrow(), isAskedFor);
        long enough = Math.min(STEPS_FOR_REPORT, context.control().steps() / 10);
        boolean areCallsRemembered = context.setup().costlyCall().isPresent();
        if (estimation.isSolved()) {
            sampler.draw(Long.MAX_VALUE, isAskedFor ? STEPS_FOR_REPORT : enough, MAX_STEPS_IF_SOLVED);
        } else {
            sampler.draw(
                    estimation.summary().replications(),
                    isAskedFor || areCallsRemembered ? Long.MAX_VALUE : enough,
                    Long.MAX_VALUE);
        }
        if (options.report().isPresent()
                && context.setup().model().process().isStatic()
                && !context.setup().isCostly()) {
            plainOutcomes = PlainOutcomes.draw(unlimited, estimation.summary().steps());
        }
        paths = sampler.samples();
    }
}
