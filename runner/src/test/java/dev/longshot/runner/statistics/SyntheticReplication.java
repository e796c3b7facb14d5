package dev.longshot.runner.statistics;

import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.engine.ReplicationResult.LineageWeights;
import dev.longshot.runner.engine.ReplicationResult.ReportedStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** Builds the result of a replication for a test. Weights are given as they are, and not as logarithms. */
final class SyntheticReplication {
    static final long STEPS = 100;
    static final long CALLS = 30;
    static final long STARTS = 10;

    private final List<LineageWeights> lineages = new ArrayList<>();
    private List<ReportedStage> stages = List.of();
    private double extinctionLevel = Double.NaN;
    private double relativeVariance = Double.NaN;
    private double degreesOfFreedom = Double.NaN;
    private double relativeBias;
    private double rareDeviation;
    private List<String> warnings = List.of();

    /** Starts a replication that has one lineage for each weight, and no tail curve or observable. */
    static SyntheticReplication of(double... weights) {
        SyntheticReplication replication = new SyntheticReplication();
        for (double weight : weights) {
            replication.lineages.add(new LineageWeights(Math.log(weight), new double[0], new double[0], new double[0]));
        }
        return replication;
    }

    /** Adds a lineage with these weights on the tail grid, of which the last is that of the event. */
    SyntheticReplication withTail(double... weights) {
        double[] logTail = Arrays.stream(weights).map(Math::log).toArray();
        lineages.add(new LineageWeights(logTail[logTail.length - 1], logTail, new double[0], new double[0]));
        return this;
    }

    /** Adds a lineage with one observable. */
    SyntheticReplication withObservable(double weight, double mean, double variance) {
        lineages.add(new LineageWeights(Math.log(weight), new double[0], new double[] {mean}, new double[] {variance}));
        return this;
    }

    SyntheticReplication withStages(ReportedStage... reported) {
        stages = List.of(reported);
        return this;
    }

    SyntheticReplication extinctAt(double level) {
        extinctionLevel = level;
        return this;
    }

    SyntheticReplication withVariance(double variance, double degrees) {
        relativeVariance = variance;
        degreesOfFreedom = degrees;
        return this;
    }

    SyntheticReplication withBias(double bias) {
        relativeBias = bias;
        return this;
    }

    SyntheticReplication withRareDeviation(double size) {
        rareDeviation = size;
        return this;
    }

    SyntheticReplication withWarnings(String... texts) {
        warnings = List.of(texts);
        return this;
    }

    ReplicationResult build() {
        return new ReplicationResult(
                STEPS,
                CALLS,
                STARTS,
                lineages,
                Optional.empty(),
                new TreeMap<>(),
                stages,
                extinctionLevel,
                relativeVariance,
                degreesOfFreedom,
                relativeBias,
                rareDeviation,
                FailedPaths.NONE,
                List.of(),
                warnings);
    }
}
