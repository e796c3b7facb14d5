package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.authoring.check.harness.CheckException;
import dev.longshot.runner.authoring.check.harness.CheckSeeds;
import dev.longshot.runner.authoring.check.harness.SampleBudget;
import java.util.Arrays;

/**
 * Checks {@link EventBranches} on plain outcomes, or along plain paths. It is exact, and raises no false alarm.
 *
 * @param <S> the state of the process
 */
final class EventBranchesCheck<S> {
    private static final int OUTCOMES = 500;

    private final StochasticProcess<S> process;
    private final EventBranches<S> branches;
    private final double threshold;
    private final Noise noise;

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    EventBranchesCheck(StochasticProcess<S> process, double threshold, CheckSeeds seeds) {
        this.threshold = threshold;
        this.process = process;
        this.branches = (EventBranches<S>) process;
        this.noise = seeds.nextNoise();
    }

    String run() {
        S state = process.newState();
        int count = -1;
        boolean goesOn = false;
        for (SampleBudget budget = new SampleBudget(OUTCOMES); budget.hasWorkAndTime(); budget.spend(1)) {
            if (!goesOn) {
                process.start(state, noise);
            }
            goesOn = process.step(state, noise) && process.severity(state) < threshold;
            double[] severities = branches.branchSeverities(state);
            if (count >= 0 && severities.length != count) {
                throw CheckException.failure("there were " + count + " branches and then " + severities.length
                        + ". Their number must not change.");
            } else if (Arrays.stream(severities).max().orElse(Double.NaN) != process.severity(state)) {
                throw CheckException.failure(
                        "the branches had the severities " + Arrays.toString(severities) + ", and the state had "
                                + process.severity(state) + ". That must be their greatest, and none NaN.");
            }
            count = severities.length;
        }
        return count + (count == 1 ? " branch" : " branches");
    }
}
