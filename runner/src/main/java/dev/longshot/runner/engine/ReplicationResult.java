package dev.longshot.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * All that one replication found, as plain data.
 *
 * @param calls how often the algorithm moved or made a particle
 * @param starts how many independent paths it began
 * @param lineages the weights that it counted. A replication that runs alone deals its starts among several lineages,
 *     whose spread stands in for that of replications; any other has one.
 * @param ratio what it found of a long-run measure, in place of those weights
 * @param logRouteWeights the weight that it counted for each route, by index; empty if it tells no routes apart
 * @param stages the rows that it reported for the table of levels
 * @param extinctionLevel the score at which its particles died; NaN if they did not
 * @param relativeVariance the algorithm's own estimate of it; NaN if it gave none
 * @param degreesOfFreedom those of that estimate
 * @param relativeBias the algorithm's bound on its bias; 0 if it gave none
 * @param rareDeviation the relative size of a deviation that a run may never see; 0 if the algorithm names none
 * @param predictions the first few of a surrogate
 */
public record ReplicationResult(
        long steps,
        long calls,
        long starts,
        List<LineageWeights> lineages,
        Optional<LogRatio> ratio,
        SortedMap<Integer, Double> logRouteWeights,
        List<ReportedStage> stages,
        double extinctionLevel,
        double relativeVariance,
        double degreesOfFreedom,
        double relativeBias,
        double rareDeviation,
        FailedPaths failedPaths,
        List<Prediction> predictions,
        List<String> warnings) {

    /**
     * The weights counted for the paths of one lineage, summed and given as natural logarithms.
     *
     * @param logWeight that of the paths at the event
     * @param logTail that of the paths that reached each point of the tail grid; empty if the algorithm gives no tail
     *     curve
     * @param means the weighted mean of each conditional observable, over the paths at the event
     * @param variances their weighted variances
     */
    @SuppressWarnings("ArrayRecordComponent") // Made for every replication, and never changed or compared.
    public record LineageWeights(double logWeight, double[] logTail, double[] means, double[] variances) {}

    /** One row of the table of levels, as given to {@link dev.longshot.api.Replication#reportLevel}. */
    public record ReportedStage(double level, double probability, long steps, Map<String, Double> diagnostics) {}
}
