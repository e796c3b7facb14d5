package dev.longshot.runner.planning;

import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.PluginErrors;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.WorkerPool;
import dev.longshot.runner.engine.calls.CallLog;
import dev.longshot.runner.engine.calls.Caller;
import dev.longshot.runner.engine.calls.LoggedProcess;
import dev.longshot.runner.statistics.Bounds;
import dev.longshot.runner.statistics.EarlyEvidence;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the parts of one run share.
 *
 * @param seed the seed from which each {@link RandomStream} derives its own
 * @param stepLimit the most steps of the whole run; {@link Long#MAX_VALUE} if there is no limit
 * @param evidence what the pilots and trials have found of the probability
 * @param calls those of a costly model
 */
public record RunContext<S>(
        Setup<S> setup,
        RunControl control,
        WorkerPool workers,
        long seed,
        long stepLimit,
        EarlyEvidence evidence,
        CallLog calls) {
    /** Makes a context in which no pilot has run yet. Of a costly model's step limit, it keeps a few calls for repeats. */
    public RunContext(Setup<S> setup, RunControl control, WorkerPool workers, long seed, long stepLimit) {
        this(
                setup,
                control,
                workers,
                seed,
                setup.costlyCall().isPresent() && stepLimit < Long.MAX_VALUE
                        ? stepLimit - CallLog.reserveOf(stepLimit)
                        : stepLimit,
                new EarlyEvidence(),
                new CallLog(stepLimit));
    }

    /** Returns a context whose work is stopped and counted apart from this one's. */
    public RunContext<S> controlledBy(RunControl other) {
        return new RunContext<>(setup, other, workers, seed, stepLimit, evidence, calls);
    }

    /** Returns the context of a further estimation in the same run, on a setup of the same process. */
    public RunContext<S> on(Setup<S> other, long otherSeed) {
        return new RunContext<>(other, control, workers, otherSeed, stepLimit, new EarlyEvidence(), calls);
    }

    /** Returns a context for the same estimation, on other noise. */
    public RunContext<S> withSeed(long other) {
        return new RunContext<>(setup, control, workers, other, stepLimit, evidence, calls);
    }

    /** Returns a context that neither uses nor adds to the calls that this one remembers. */
    RunContext<S> withOwnCalls() {
        return new RunContext<>(setup, control, workers, seed, stepLimit, evidence, new CallLog(Long.MAX_VALUE));
    }

    /**
     * Returns the process to step: the model's own, or else one that takes each costly call through the log.
     *
     * @param mayCall if false, a costly call that is not remembered stops the work
     */
    public StochasticProcess<S> process(boolean mayCall) {
        StochasticProcess<S> own = setup.model().process();
        return setup.costlyCall()
                .<StochasticProcess<S>>map(
                        model -> new LoggedProcess<>(own, new Caller<>(model, calls, control), mayCall))
                .orElse(own);
    }

    /** Returns the bounds that an exploration has put on the probability so far, if any has. */
    public Optional<Bounds> bounds() {
        return evidence.chain().boundsAt(setup.model().threshold());
    }

    public long stepsLeft() {
        return Math.max(0, stepLimit - control.steps());
    }

    /** Returns the steps that a pilot may take: the usual number, or a share of the steps left if that is less. */
    public long budget(long usual, double shareOfLimit) {
        return (long) Math.min((double) usual, shareOfLimit * stepsLeft());
    }

    /**
     * Calls plugin code outside any replication, and names the model in the message of any failure.
     *
     * @param plugin the name of the algorithm or importance function at work; empty if there is only the model
     */
    public <T> T inPilot(String plugin, Supplier<T> work) {
        return PluginErrors.run(
                () -> "the model '" + setup.modelChoice().name() + "'"
                        + (plugin.isEmpty() ? "" : " under '" + plugin + "'"),
                () -> "seed " + seed + ", in the pilot before replication 0",
                work);
    }
}
