package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.engine.ReplicationResult.ReportedStage;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReplicationSummaryTest {
    private static final double[] TAIL_GRID = {10, 20, 30};

    private static ReplicationSummary summaryOf(SyntheticReplication... replications) {
        return summaryOf(List.of(), replications);
    }

    private static ReplicationSummary summaryOf(List<String> observables, SyntheticReplication... replications) {
        ReplicationSummary summary = new ReplicationSummary(TAIL_GRID, observables);
        Stream.of(replications).map(SyntheticReplication::build).forEach(summary::add);
        return summary;
    }

    private static SyntheticReplication replication(double... lineageWeights) {
        return SyntheticReplication.of(lineageWeights);
    }

    private static double[] onTail(ReplicationSummary summary, ToDoubleFunction<Result.TailPoint> quantity) {
        return summary.tail(0.95).stream().mapToDouble(quantity).toArray();
    }

    @Test
    void theEstimateIsTheMeanOfTheReplicationsAndTheCostsAreTheirSums() {
        ReplicationSummary summary = summaryOf(replication(0.01), replication(0.02), replication(0.03));

        assertThat(summary.estimate().log()).isCloseTo(Math.log(0.02), within(1e-12));
        assertThat(summary.estimate().relativeError()).isCloseTo(0.01 / Math.sqrt(3) / 0.02, within(1e-12));
        assertThat(summary.estimate().paths()).isEqualTo(3 * SyntheticReplication.STARTS);
        assertThat(summary.replications()).isEqualTo(3);
        assertThat(summary.steps()).isEqualTo(3 * SyntheticReplication.STEPS);
        assertThat(summary.calls()).isEqualTo(3 * SyntheticReplication.CALLS);
    }

    @Test
    void aLoneReplicationIsTheSumOfItsLineagesAndTakesItsErrorFromTheirSpread() {
        Estimate estimate = summaryOf(replication(0.01, 0.03)).estimate();
        assertThat(estimate.log()).isCloseTo(Math.log(0.04), within(1e-12));
        assertThat(estimate.relativeError()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aReportedVarianceGivesTheErrorOfALoneReplicationOnly() {
        Estimate lone =
                summaryOf(replication(0.01, 0.03).withVariance(0.04, 12)).estimate();
        assertThat(lone.relativeError()).isCloseTo(0.2, within(1e-12));
        assertThat(lone.degreesOfFreedom()).isEqualTo(12);

        Estimate ofTwo = summaryOf(
                        replication(0.01).withVariance(0.04, 12),
                        replication(0.03).withVariance(0.04, 12))
                .estimate();
        assertThat(ofTwo.relativeError()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aReportedVarianceIsIgnoredIfTheEventWasNeverReached() {
        Estimate estimate = summaryOf(replication(0, 0).withVariance(0.04, 12)).estimate();
        assertThat(estimate.isZero()).isTrue();
        assertThat(estimate.relativeError()).isInfinite();
    }

    @Test
    void theExtinctionLevelIsTheHighestReported() {
        assertThat(summaryOf(replication(0.1)).extinctionLevel()).isNaN();
        assertThat(summaryOf(
                                replication(0.1),
                                replication(0).extinctAt(7),
                                replication(0).extinctAt(3),
                                replication(0.1))
                        .extinctionLevel())
                .isEqualTo(7);
    }

    @Test
    void theTailCurveIsAveragedPointByPointAsFarAsAnyPathGot() {
        ReplicationSummary summary =
                summaryOf(replication().withTail(0.4, 0.1, 0), replication().withTail(0.6, 0.3, 0));

        assertThat(onTail(summary, Result.TailPoint::severity)).containsExactly(10, 20);
        assertThat(onTail(summary, Result.TailPoint::probability))
                .containsExactly(new double[] {0.5, 0.2}, within(1e-12));
        assertThat(onTail(summary, Result.TailPoint::relativeError))
                .containsExactly(new double[] {0.2, 0.5}, within(1e-12));
    }

    @Test
    void thereIsNoTailCurveUnlessEveryReplicationGivesOne() {
        assertThat(summaryOf(replication().withTail(0.4, 0.2, 0.1), replication(0.1))
                        .tail(0.95))
                .isEmpty();
    }

    @Test
    void aTailPointThatFewLineagesReachTakesTheReportedError() {
        SyntheticReplication lone = replication().withTail(0.05, 0.01, 0.001).withVariance(0.04, 12);
        IntStream.range(0, 9).forEach(i -> lone.withTail(0.05, 0, 0));

        assertThat(onTail(summaryOf(lone), Result.TailPoint::relativeError))
                .containsExactly(new double[] {0, 0.2, 0.2}, within(1e-12));
    }

    @Test
    void aConditionalMeanWeighsEachReplicationByItsEstimate() {
        ReplicationSummary summary = summaryOf(
                List.of("time"),
                replication().withObservable(0.01, 2, 0),
                replication().withObservable(0.03, 6, 0),
                replication().withObservable(0, 1000, 0));
        assertThat(summary.conditional(0.95).get("time").value()).isCloseTo(5, within(1e-12));
    }

    @Test
    void aConditionalMeanHasStudentsInterval() {
        Interval time = summaryOf(
                        List.of("time"),
                        replication().withObservable(0.01, 2, 9),
                        replication().withObservable(0.01, 4, 9))
                .conditional(0.95)
                .get("time");
        // The standard error is 1, and the table gives t = 12.706 for 1 degree of freedom.
        assertThat(time.low()).isCloseTo(3 - 12.706, within(1e-3));
        assertThat(time.high()).isCloseTo(3 + 12.706, within(1e-3));
    }

    @Test
    void thereIsNoConditionalMeanWithoutTheEvent() {
        assertThat(summaryOf(List.of("time"), replication().withObservable(0, 0, 0))
                        .conditional(0.95))
                .isEmpty();
    }

    @Test
    void aConditionalMeanOfFewLineagesUsesTheSpreadOfThePathsAndWarns() {
        ReplicationSummary summary = summaryOf(
                List.of("time"),
                replication()
                        .withObservable(0.01, 50, 9)
                        .withObservable(0, 0, 0)
                        .withVariance(0.04, 10));
        // The variance stands for 25 paths of standard deviation 3, and t = 2.228 for 10 degrees of freedom.
        assertThat(summary.conditional(0.95).get("time").high()).isCloseTo(50 + 2.228 * 3 / 5, within(1e-3));
        assertThat(summary.warnings()).singleElement().asString().contains("rest on a few lineages");
        assertThat(summary.algorithmWarnings()).isEmpty();
    }

    @Test
    void theLevelsOfALoneReplicationTakeItsError() {
        ReportedStage stage = new ReportedStage(5, 0.5, 10, Map.of());
        ReplicationSummary summary =
                summaryOf(replication(0.01, 0.03).withVariance(0.01, 12).withStages(stage));
        assertThat(summary.levels(0.95).get(0).probability().high()).isCloseTo(0.5 * (1 + 0.196), within(1e-5));
    }

    @Test
    void aRareDeviationIsAllowedForAtItsNamedSizeOrThatOfTheLargestSeen() {
        ReplicationSummary summary = new ReplicationSummary(new double[0], List.of());
        for (int i = 0; i < 31; i++) {
            summary.add(SyntheticReplication.of(1).withRareDeviation(1).build());
        }
        assertThat(summary.estimate().relativeError()).isCloseTo(1.0 / 31, within(1e-12));

        summary.add(SyntheticReplication.of(9).withRareDeviation(1).build());

        // The mean is 1.25 with a standard error of 0.25, and the largest value lies 7.75 above it.
        assertThat(summary.estimate().relativeError()).isCloseTo(Math.hypot(0.25, 7.75 / 32) / 1.25, within(1e-12));
        assertThat(summary.warnings()).isEmpty();
    }
}
