package dev.longshot.runner.run;

import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import java.util.OptionalLong;

/**
 * How far a run has come.
 *
 * @param estimate what is known so far
 * @param secondsLeft NaN while that is unknown
 * @param calls those that a costly model has answered
 * @param isRough whether the estimate is still a pilot's, and its error only a guess
 */
public record RunProgress(
        Quantity quantity,
        long replications,
        Estimate estimate,
        double seconds,
        double secondsLeft,
        OptionalLong calls,
        boolean isRough) {
    /** The mean of fewer replications of a costly model says less than its pilot does. */
    private static final int MIN_REPLICATIONS = 5;

    static RunProgress of(Estimation<?> estimation, double seconds) {
        RunContext<?> context = estimation.context();
        RunOptions options = context.setup().options();
        double allowed =
                options.timeLimit().map(time -> time.toMillis() * 1e-3).orElse(Double.POSITIVE_INFINITY) - seconds;
        long replications = estimation.summary().replications();
        Estimate estimate = estimation.summary().estimate();
        double left = Math.min(estimation.secondsLeft(), allowed);
        if (context.setup().costlyCall().isEmpty()) {
            return new RunProgress(
                    estimation.quantity(), replications, estimate, seconds, left, OptionalLong.empty(), false);
        }
        long calls = context.calls().counts().made();
        if (replications >= MIN_REPLICATIONS) {
            return new RunProgress(
                    estimation.quantity(), replications, estimate, seconds, left, OptionalLong.of(calls), false);
        }
        Estimate rough = context.evidence()
                .roughEstimate(options.confidence())
                .map(found -> new Estimate(found.log10Interval().value() * Math.log(10), found.relativeError(), 1, 0))
                .orElse(Estimate.NONE);
        long callsLeft = Math.min(context.stepLimit(), context.control().expectedSteps()) - calls;
        double byPilot = Math.min(callsLeft * context.calls().secondsPerCall(), allowed);
        return new RunProgress(
                estimation.quantity(),
                replications,
                rough,
                seconds,
                callsLeft > 0 ? byPilot : left,
                OptionalLong.of(calls),
                true);
    }
}
