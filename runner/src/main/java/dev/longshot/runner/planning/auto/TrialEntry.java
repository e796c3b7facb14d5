package dev.longshot.runner.planning.auto;

import dev.longshot.runner.planning.Method;
import dev.longshot.runner.statistics.Estimate;
import java.util.List;

/**
 * A trial, with what {@link Auto} needs to rank it and to follow it up. A journal keeps only the trial.
 *
 * @param budget the work that it was allowed
 * @param forecast the work-normalized variance that the pilot expected; infinite if it did not get that far
 * @param budgetPerWork the budget that a trial of this method needs for each unit of work
 * @param varianceFactor the relative variance of the least precise answer asked for, over that of the probability
 */
record TrialEntry(Trial trial, long budget, double forecast, double budgetPerWork, double varianceFactor) {
    /** Describes a trial that came to nothing. */
    static TrialEntry failed(Method method, Trial.End end, String reason) {
        Trial trial = new Trial(method, Estimate.NONE, 0, 0, 0, List.of(reason), end);
        return new TrialEntry(trial, 0, Double.POSITIVE_INFINITY, 1, 1);
    }

    /**
     * Returns the measured value, or else the forecast. A trial that has worked long without measuring it shows that it
     * is not small, so the forecast is raised to a tenth of that work.
     */
    double workNormalizedVariance() {
        return trial.isInformative()
                ? varianceFactor * trial.workNormalizedVariance()
                : Math.max(forecast, trial.work() / 10);
    }

    /** Returns a work-normalized variance that the true one is unlikely to exceed. */
    double cautiousVariance() {
        return varianceFactor * trial.cautiousVariance();
    }

    /**
     * Returns what stands after a longer trial of the same method. One that fails or is too short refutes nothing. But nothing can
     * mislead a direct method, so all its paths count.
     */
    TrialEntry extendedBy(TrialEntry longer, long longerBudget) {
        if (longer.trial.isInformative()) {
            return longer;
        }
        boolean isCount = trial.method().isDirect() && longer.trial.replications() > 0;
        return new TrialEntry(
                isCount ? trial.pooledWith(longer.trial) : trial,
                longerBudget,
                forecast,
                budgetPerWork,
                varianceFactor);
    }

    TrialEntry unresolved() {
        return new TrialEntry(trial.withEnd(Trial.End.UNRESOLVED), budget, forecast, budgetPerWork, varianceFactor);
    }
}
