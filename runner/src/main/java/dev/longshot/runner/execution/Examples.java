package dev.longshot.runner.execution;

import dev.longshot.api.InputException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.input.RunOptions;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.samples.PlainOutcomes;
import dev.longshot.runner.samples.Sample;
import dev.longshot.runner.samples.Sampler;
import dev.longshot.runner.statistics.Summary;
import java.util.List;
import java.util.Optional;

/**
 * The paths that {@code --samples} and {@code --report} show. They come from repeating finished replications, whose
 * cost is known to be bounded, so no limit applies.
 */
final class Examples<S> {
    /** A report shows few paths, so it repeats no further replication after this many steps, or a tenth of the run. */
    private static final long STEPS_FOR_REPORT = 1_000_000;

    /** Nor any, if one takes this many. */
    private static final long MOST_STEPS_FOR_REPORT = 50_000_000;

    private final Context<S> context;
    private final RunOptions options;
    private final Estimation<S> estimation;
    private volatile List<Sample> samples = List.of();
    private volatile List<Sample.Moment> plain = List.of();

    Examples(Context<S> context, Estimation<S> estimation) {
        this.context = context;
        this.options = context.setup().options();
        this.estimation = estimation;
    }

    /** Draws what was asked for, and says what went wrong, if anything. A failure here must not cost the answer. */
    Optional<String> draw() {
        Summary summary = estimation.summary();
        if ((options.samples().isEmpty() && options.report().isEmpty())
                || summary.estimate().isZero()) {
            return Optional.empty();
        }
        if (options.samples().isEmpty() && summary.steps() / summary.replications() > MOST_STEPS_FOR_REPORT) {
            return Optional.of("The report lacks sample paths, since repeating a replication for them would take long."
                    + " --samples draws them all the same.");
        }
        Guard guard = new Guard();
        Context<S> unlimited = new Context<>(context.setup(), guard, context.workers(), context.seed(), Long.MAX_VALUE);
        try {
            Supervisor.run(() -> draw(unlimited), guard, Optional.empty(), () -> {});
            return Optional.empty();
        } catch (FailureException | InputException failure) {
            return Optional.of("Sample paths could not be drawn: " + failure.getMessage());
        } finally {
            context.guard().count(guard.steps());
        }
    }

    List<Sample> samples() {
        return samples;
    }

    List<Sample.Moment> plain() {
        return plain;
    }

    private void draw(Context<S> unlimited) {
        Sampler<S> sampler = new Sampler<>(unlimited, estimation.plan().orElseThrow());
        long enough = Math.min(STEPS_FOR_REPORT, context.guard().steps() / 10);
        sampler.draw(estimation.summary().replications(), options.samples().isPresent() ? Long.MAX_VALUE : enough);
        if (options.report().isPresent() && context.setup().model().process().isStatic()) {
            plain = PlainOutcomes.draw(unlimited, estimation.summary().steps());
        }
        samples = sampler.samples();
    }
}
