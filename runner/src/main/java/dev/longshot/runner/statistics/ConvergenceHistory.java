package dev.longshot.runner.statistics;

import dev.longshot.runner.engine.ReplicationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How an estimate converged, for the report's charts. It keeps a few thousand numbers however long the run. */
public final class ConvergenceHistory {
    private static final int MAX_VALUES = 4000;

    /** The count of replications grows by this factor from one checkpoint to the next. */
    private static final double CHECKPOINT_RATIO = 1.03;

    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final List<Double> logValues = new ArrayList<>();
    private long nextCheckpoint = 1;

    /** The estimate after so many replications. */
    public record Checkpoint(long replications, Estimate estimate) {}

    /**
     * The history up to some moment.
     *
     * @param logValues the estimates of the first replications, or of a lone one's lineages, as natural logarithms
     */
    public record Snapshot(List<Checkpoint> checkpoints, List<Double> logValues) {}

    /** Notes a replication that has just been added to the summary. */
    public synchronized void add(ReplicationResult result, ReplicationSummary summary) {
        if (logValues.size() < MAX_VALUES) {
            logValues.addAll(summary.logValuesOf(result));
        }
        if (summary.replications() >= nextCheckpoint) {
            checkpoints.add(new Checkpoint(summary.replications(), summary.estimate()));
            nextCheckpoint = (long) (CHECKPOINT_RATIO * summary.replications()) + 1;
        }
    }

    /** Returns the history, ending at the summary's present state. */
    public synchronized Snapshot snapshot(ReplicationSummary summary) {
        Checkpoint last = new Checkpoint(summary.replications(), summary.estimate());
        Stream<Checkpoint> earlier = checkpoints.stream().filter(point -> point.replications() < last.replications());
        return new Snapshot(Stream.concat(earlier, Stream.of(last)).toList(), List.copyOf(logValues));
    }
}
