package dev.longshot.runner.planning.auto;

import dev.longshot.api.BatchedProcess;
import dev.longshot.api.Estimator;
import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.WorkerPool;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.ReplicationSummary;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The replications of one trial, in turn. A chain of shakes cannot announce its points, so for a {@link BatchedProcess}
 * several replications are run ahead, side by side. Only those that the trial goes on to ask for are counted, so no digit
 * changes.
 */
final class TrialReplications<S> {
    private static final int MOST_AHEAD = 32;

    /** The result is empty if the replication failed or ran out of steps. */
    private record Tentative(Optional<ReplicationResult> result, RunControl control) {}

    private final RunContext<S> context;
    private final Replicator<S> replicator;
    private final int mostAhead;
    private final Deque<Tentative> ahead = new ArrayDeque<>();

    TrialReplications(Replicator<S> replicator) {
        this.context = replicator.context();
        this.replicator = replicator;
        boolean gains = context.setup().model().process() instanceof BatchedProcess
                && !context.setup().isCostly()
                && replicator.plan().method().family() == Estimator.Family.SHAKING;
        this.mostAhead = gains ? Math.min(MOST_AHEAD, context.workers().threads()) : 1;
    }

    /**
     * Returns the replication that follows those of a summary.
     *
     * @param wantedSteps the steps of the trial after which it will ask for no more
     * @param mostSteps the steps that the trial may not pass
     */
    ReplicationResult next(ReplicationSummary done, long wantedSteps, long mostSteps) {
        long index = done.replications();
        long stepLimit = mostSteps - done.steps();
        if (ahead.isEmpty() && mostAhead > 1 && done.steps() > 0) {
            double expected = Math.ceil((double) (wantedSteps - done.steps()) * index / done.steps());
            runAhead(index, (int) Math.min(mostAhead, expected + 1), stepLimit);
        }
        Tentative next = ahead.poll();
        if (next == null
                || next.result().filter(result -> result.steps() < stepLimit).isEmpty()) {
            return replicator.run(index, stepLimit);
        }
        context.control().adopt(next.control());
        return next.result().orElseThrow();
    }

    /** The trial may itself occupy a thread of the run's pool, so this takes others. */
    private void runAhead(long first, int count, long stepLimit) {
        try (WorkerPool workers = new WorkerPool(count)) {
            workers.inOrder(count, offset -> runTentatively(first + offset, stepLimit), ahead::add);
        }
    }

    private Tentative runTentatively(long index, long stepLimit) {
        RunControl control = context.control().tentative();
        try {
            return new Tentative(Optional.of(replicator.controlledBy(control).run(index, stepLimit)), control);
        } catch (RuntimeException thrownAgainIfAskedFor) {
            return new Tentative(Optional.empty(), control);
        }
    }
}
