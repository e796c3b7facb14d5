package dev.longshot.runner.run;

import dev.longshot.api.Estimator;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.calls.CallCounts;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.ReplicationSummary;
import java.util.Optional;

/**
 * What the calls of a costly model have cost, and what those that failed do to the estimate.
 *
 * @param failedPaths those that the replications counted, with their mean weights
 */
public record CallReport(CallCounts counts, FailedPaths failedPaths) {
    /** Returns the report of a run, if its model is costly. */
    static Optional<CallReport> of(Estimation<?> estimation, boolean isRemote) {
        RunContext<?> context = estimation.context();
        ReplicationSummary summary = estimation.summary();
        FailedPaths failed = summary.failedPaths();
        CallCounts here = context.calls().counts();
        // This process has not seen the calls of a cluster's workers, only their steps.
        CallCounts counts = isRemote
                ? new CallCounts(
                        here.made() + summary.steps(),
                        here.fromJournal(),
                        here.retries(),
                        here.repeats(),
                        here.failed() + failed.count())
                : here;
        return context.setup().costlyCall().map(model -> new CallReport(counts, failed));
    }

    /** Returns the decimal logarithm of the probability of inputs on which the model fails, as the run has weighed them. */
    public double log10FailedWeight() {
        return failedPaths.logWeight() / Math.log(10);
    }

    /** Warns if the estimate would move by more than its standard error, were the failed calls counted the other way. */
    Optional<String> warning(Estimation<?> estimation) {
        if (counts.failed() == 0) {
            return Optional.empty();
        }
        Setup<?> setup = estimation.context().setup();
        boolean hasCopies =
                setup.modelChoice().plugin().runsPrograms() && setup.options().threads() > 1;
        return effectOn(estimation)
                .map(effect -> "The model failed on " + counts.failed() + (counts.failed() == 1 ? " set" : " sets")
                        + " of inputs" + effect
                        + (hasCopies ? " Copies that share a file or a lock fail too: see model.scratch." : ""));
    }

    private Optional<String> effectOn(Estimation<?> estimation) {
        Estimate estimate = estimation.summary().estimate();
        // Shaking rejects a move whose call fails, and never weighs it.
        boolean isShaken = estimation
                .plan()
                .filter(plan -> plan.method().family() == Estimator.Family.SHAKING)
                .isPresent();
        boolean areEvents = failedPaths.logWeightAtEvent() > Double.NEGATIVE_INFINITY;
        double share = Math.exp(failedPaths.logWeight() - estimate.log());
        if (share > Math.min(1, estimate.relativeError())) {
            return Optional.of(", and how they count changes the answer. "
                    + (areEvents ? asSafe(estimate, share) : asEvent(estimate))
                    + " Find out why the model fails there, or give both answers.");
        } else if (!estimation.isComplete()) {
            return Optional.of(", which the run has not got far enough to weigh. They may be why it is incomplete.");
        }
        return isShaken && !areEvents
                ? Optional.of(". Shaking cannot weigh those that count as safe, so counting them as the event"
                        + " may change the answer. Run that too.")
                : Optional.empty();
    }

    private static String asSafe(Estimate estimate, double share) {
        double log10Rest = (estimate.log() + Math.log1p(-Math.min(1, share))) / Math.log(10);
        return "They count as the event; as safe, the probability would be "
                + (share < 1 - estimate.relativeError() ? "about " + Numbers.probability(log10Rest, 2) : "far lower")
                + ".";
    }

    private String asEvent(Estimate estimate) {
        double larger = Math.max(estimate.log(), failedPaths.logWeight());
        double logSum = larger + Math.log1p(Math.exp(-Math.abs(estimate.log() - failedPaths.logWeight())));
        return "They count as safe; as the event, the probability would be about "
                + Numbers.probability(Math.min(0, logSum) / Math.log(10), 2) + ".";
    }
}
