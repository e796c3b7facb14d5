package dev.longshot.runner.study;

import dev.longshot.runner.Interval;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.PathSurvey;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.run.Estimation;
import dev.longshot.runner.run.QuantileFinder;
import dev.longshot.runner.statistics.AnswerErrors;
import dev.longshot.runner.statistics.TailCurve;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds the severity that is exceeded with a given probability. It reads that off the run's tail curve if it can.
 *
 * <p>The quantile may lie past the threshold, or where a method that is aimed at the threshold says too little. Then
 * further runs of {@code auto} move the threshold to just above it. In the second case they follow the severity, which
 * usually gives a tail curve that can be trusted throughout.
 */
public final class QuantileSearch implements QuantileFinder {
    private static final int MAX_ATTEMPTS = 16;

    /** A run that follows the severity may still pick a change of measure, and so need another try. */
    private static final int MAX_SEVERITY_RUNS = 3;

    /** Another threshold aims this many decades past the quantile, so that the whole band falls below it. */
    private static final double MARGIN = 0.5;

    private static final String IMPRECISE = "The quantile is less precise than was asked for. The method says little"
            + " about it, and further runs did no better or met a limit. Try a higher step limit, or a threshold near"
            + " the quantile.";

    @Override
    public <S> Finding find(Estimation<S> first, double probability) {
        RunContext<S> context = first.context();
        double log10Probability = Math.log10(probability);
        Estimation<S> best = first;
        Optional<Estimation<?>> discarded = Optional.empty();
        int severityRuns = 0;
        RepeatedRouteSearch routeSearches = new RepeatedRouteSearch(probability);
        double failedThreshold = Double.POSITIVE_INFINITY;
        for (int attempt = 0;
                attempt < MAX_ATTEMPTS
                        && first.isComplete()
                        && !context.control().isStopped();
                attempt++) {
            TailCurve curve = tailCurve(best);
            boolean isTooWide = curve.lacksPointsAt(log10Probability)
                    || (severityRuns < MAX_SEVERITY_RUNS && isWidenedPastGoal(best));
            double aim = log10Probability - MARGIN;
            if (curve.isEmpty()) {
                break;
            }
            double guess = best.summary()
                    .firstSeverityBelow(aim)
                    .or(() -> curve.firstSeverityBelow(aim))
                    .orElseGet(() -> curve.extrapolate(aim));
            OptionalDouble nearer = routeSearches.nextThreshold(best, guess);
            if (nearer.isEmpty() && curve.fallsBelow(log10Probability) && !isTooWide) {
                break;
            }
            severityRuns += isTooWide && nearer.isEmpty() ? 1 : 0;
            double threshold = Math.min(nearer.orElse(guess), (curve.end() + failedThreshold) / 2);
            Setup<S> setup = severityRuns > 0
                    ? context.setup().followingSeverityTo(threshold)
                    : context.setup().withThreshold(threshold);
            Estimation<S> further = first.on(setup, RandomStream.QUANTILE.seed(context.seed(), attempt));
            further.run();
            if (isSound(further)) {
                best = further;
                continue;
            }
            discarded = Optional.of(further);
            if (Double.isFinite(failedThreshold)) {
                break;
            }
            failedThreshold = threshold;
        }
        return readOff(best, log10Probability, discarded);
    }

    private static Finding readOff(Estimation<?> best, double log10Probability, Optional<Estimation<?>> discarded) {
        TailCurve curve = tailCurve(best);
        if (curve.isEmpty()) {
            return Finding.missing("the algorithm gives no tail curve.");
        }
        if (!curve.startsAbove(log10Probability)) {
            return Finding.missing("the tail curve does not start clearly above that probability.");
        }
        Optional<Interval> quantile = curve.quantile(log10Probability);
        if (quantile.isEmpty()) {
            return Finding.missing(discarded
                    .flatMap(QuantileSearch::whyDiscarded)
                    .orElse("no severity seems to be exceeded with about that probability."));
        }
        return new Finding(quantile, isWidenedPastGoal(best) ? Optional.of(IMPRECISE) : Optional.empty());
    }

    /** Returns nothing for a run that had steps enough and did not get to its threshold. */
    private static Optional<String> whyDiscarded(Estimation<?> further) {
        RunContext<?> context = further.context();
        boolean lacksSteps = context.stepsLeft() < context.control().steps();
        if (further.isComplete()) {
            return Optional.of("a further run for it was set aside, since that run warned: \""
                    + further.warnings().get(0) + "\"" + (lacksSteps ? " Try a higher step limit." : ""));
        }
        return lacksSteps
                ? Optional.of(
                        "its search takes further runs, each about as long as the first. Try a higher step limit.")
                : Optional.empty();
    }

    /** Says whether the curve has been widened at the quantile, to more than the precision asked for. */
    private static boolean isWidenedPastGoal(Estimation<?> estimation) {
        Goal goal = estimation.goal();
        AnswerErrors errors = estimation.summary().answerErrors(goal.quantile());
        return goal.replications() == 0 && errors.isQuantileWidened() && errors.quantile() > goal.relativeError();
    }

    /** The warnings of a further run would not reach the user, so its curve is used only if it has none. */
    private static boolean isSound(Estimation<?> estimation) {
        return estimation.isComplete() && estimation.warnings().isEmpty();
    }

    private static TailCurve tailCurve(Estimation<?> estimation) {
        Optional<PathSurvey> survey = estimation.plan().map(Plan::survey);
        return new TailCurve(
                estimation.tail(),
                survey.map(PathSurvey::tailGrid).orElse(List.of()),
                survey.map(PathSurvey::isWhole).orElse(false));
    }
}
