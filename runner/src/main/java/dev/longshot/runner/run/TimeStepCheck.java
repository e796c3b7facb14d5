package dev.longshot.runner.run;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Interval;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import dev.longshot.runner.statistics.ReplicationSummary;
import java.util.List;
import java.util.Optional;

/**
 * Estimates how the answer changes at half the model's time step. It repeats the run's own plan on the {@linkplain
 * Model#inHalfSteps model in half steps}, so it needs no pilot.
 *
 * @param ratio the measure at half the step, over that of the run
 * @param notes what the user should know of that, or why there is no ratio
 */
record TimeStepCheck(Optional<Interval> ratio, List<String> notes) {
    static final TimeStepCheck NONE = new TimeStepCheck(Optional.empty(), List.of());
    static final TimeStepCheck CUT_SHORT = missing("the run was stopped first.");

    private static final double SHARE_OF_RUN = 0.25;
    private static final int MIN_REPLICATIONS = 4;

    /** Says whether a run is to be checked once it is complete. A comparison of algorithms is not. */
    static boolean isWanted(Estimation<?> run) {
        Setup<?> setup = run.context().setup();
        return setup.model().timeStep().isPresent()
                && setup.options().timeStepCheck().orElse(true)
                && !run.goal().spendsLimit();
    }

    static TimeStepCheck of(Estimation<?> run) {
        RunContext<?> context = run.context();
        if (context.setup().model().isNegated() || context.setup().isOpposite()) {
            return missing("the answer came from the complement of an event.");
        }
        ReplicationSummary summary = run.summary();
        // Each of its steps is two of the model's.
        double steps = Math.min(SHARE_OF_RUN * context.control().steps(), 0.8 * context.stepsLeft()) / 2;
        long replications = (long) (summary.replications() * Math.min(1, steps / summary.steps()));
        if (replications < MIN_REPLICATIONS) {
            return missing("that takes a run of " + Math.round(2 * MIN_REPLICATIONS / SHARE_OF_RUN)
                    + " replications, and room for a quarter more under the step limit.");
        }
        try (Setup<?> halved = context.setup().inHalfSteps()) {
            long limit = (long) Math.min(2 * steps, context.stepsLeft() / 2.0);
            Estimation<?> repeated =
                    run.repeatOn(halved, RandomStream.HALF_STEPS.seed(context.seed(), 0), limit, replications);
            context.control().addSteps(repeated.summary().steps());
            return context.control().isStopped() ? CUT_SHORT : compare(run, repeated);
        } catch (FailureException | InputException failure) {
            return missing("a run at half the step failed: " + failure.getMessage());
        }
    }

    private static TimeStepCheck compare(Estimation<?> run, Estimation<?> repeated) {
        Estimate whole = run.estimate();
        Estimate halved = repeated.estimate();
        long replications = repeated.summary().replications();
        if (replications < 2) {
            return missing("a run at half the step did not finish in a quarter more steps.");
        } else if (halved.isZero()) {
            return missing(
                    "a short run at half the step never reached the event. The answer may depend on the step very"
                            + " much, so try a smaller one.");
        }
        Quantity quantity = run.quantity();
        double log = (halved.log() - whole.log()) * (quantity.isTime() ? -1 : 1);
        // A few replications say little of their own spread. It is seldom less than the run's, and it grows as the plan
        // suits them less.
        double borrowed = whole.relativeError()
                * Math.sqrt((1 + log * log) * run.summary().replications() / replications);
        double error = Math.hypot(whole.relativeError(), Math.max(borrowed, halved.relativeError()));
        double confidence = run.context().setup().options().confidence();
        double halfWidth = error
                * Estimate.criticalValue(confidence, Math.max(whole.degreesOfFreedom(), halved.degreesOfFreedom()));
        Interval ratio = new Interval(Math.exp(log), Math.exp(log - halfWidth), Math.exp(log + halfWidth));
        double step = run.context().setup().model().timeStep().orElseThrow();
        double ownHalfWidth = Estimate.criticalValue(confidence, whole.degreesOfFreedom()) * whole.relativeError();
        return new TimeStepCheck(
                Optional.of(ratio),
                Math.abs(log) > halfWidth ? List.of(advice(quantity, ratio.value(), step, ownHalfWidth)) : List.of());
    }

    /** If the error is in proportion to the step, half of it goes with half of the step. */
    private static String advice(Quantity quantity, double ratio, double step, double halfWidth) {
        double wanted = step * Math.max(0.01, Math.min(0.5, halfWidth / (2 * Math.abs(Math.log(ratio)))));
        double decade = Math.pow(10, Math.floor(Math.log10(wanted) + 1e-9));
        double suggested = decade * (wanted >= 5 * decade ? 5 : wanted >= 2 * decade ? 2 : 1);
        return "The answer depends on the time step: at half of it, the " + quantity.noun() + " is about "
                + Numbers.rounded(ratio, 2)
                + " times this one. The result is right for a step of " + Numbers.rounded(step, 6)
                + ". For the equation in continuous time, try dt = " + Numbers.rounded(suggested, 1)
                + ", and look at this ratio again.";
    }

    private static TimeStepCheck missing(String reason) {
        return new TimeStepCheck(
                Optional.empty(), List.of("The effect of the time step was not estimated, since " + reason));
    }
}
