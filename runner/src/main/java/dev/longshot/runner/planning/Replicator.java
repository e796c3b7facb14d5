package dev.longshot.runner.planning;

import dev.longshot.api.Estimator;
import dev.longshot.api.Problem;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.engine.Blame;
import dev.longshot.runner.engine.Course;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.LiveReplication;
import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.engine.Workers;
import dev.longshot.runner.statistics.Summary;
import java.util.function.ObjDoubleConsumer;

/** Runs the replications of a plan. Each is a pure function of the plan and its index. */
public final class Replicator<S> {
    private final Context<S> context;
    private final Plan plan;
    private final Problem<S> problem;
    private final Course<S> course;
    private final WarmUp<S> warmUp;

    public Replicator(Context<S> context, Plan plan) {
        Setup<S> setup = context.setup();
        StochasticProcess<S> process = setup.model().process();
        this.context = context;
        this.plan = plan;
        this.problem = context.inPilot(plan.method().importance().name(), () -> setup.problem(plan.method()));
        this.course = new Course<>(
                process,
                problem.importance(),
                plan.survey().markArray(),
                plan.conditional().stream()
                        .mapToInt(process.observables()::indexOf)
                        .toArray(),
                setup.options().pathLimit());
        this.warmUp = new WarmUp<>(course);
    }

    private Replicator(Replicator<S> built, Guard guard) {
        Context<S> shared = built.context;
        this.context = new Context<>(shared.setup(), guard, shared.workers(), shared.seed(), shared.stepLimit());
        this.plan = built.plan;
        this.problem = built.problem;
        this.course = built.course;
        this.warmUp = built.warmUp;
    }

    /** Returns a replicator that shares this one's plugins, but is stopped and counted apart. */
    public Replicator<S> guardedBy(Guard guard) {
        return new Replicator<>(this, guard);
    }

    public Context<S> context() {
        return context;
    }

    public Plan plan() {
        return plan;
    }

    public Summary newSummary() {
        return new Summary(course.marks(), plan.conditional());
    }

    /** Runs one replication, which throws {@link Stopped} if it needs more steps than allowed. */
    public Outcome run(long index, long allowance) {
        Outcome outcome = run(index, allowance, warmUp.course(), context.workers(), (state, logWeight) -> {});
        warmUp.count(outcome.steps());
        return outcome;
    }

    /** Repeats a replication on the calling thread alone, with a stand-in for the process that behaves like it. */
    public Outcome watch(long index, StochasticProcess<S> standIn, ObjDoubleConsumer<S> hitListener) {
        try (Workers one = new Workers(1)) {
            return run(index, Long.MAX_VALUE, course.on(standIn), one, hitListener);
        }
    }

    private Outcome run(long index, long allowance, Course<S> on, Workers crew, ObjDoubleConsumer<S> hitListener) {
        Choice<Estimator> algorithm = plan.method().algorithm();
        long seed = Context.Use.REPLICATION.seed(plan.seed(), index);
        return Blame.run(
                () -> "the model '" + context.setup().modelChoice().name() + "' under '" + algorithm.name() + "'",
                () -> "seed " + context.seed() + (plan.seed() == context.seed() ? ", " : ", trial ") + "replication "
                        + index,
                () -> new LiveReplication<>(
                                on, seed, allowance, context.guard(), plan.isAlone() ? crew : null, hitListener)
                        .run(replication -> algorithm.plugin().replicate(problem, algorithm.settings(), replication)));
    }
}
