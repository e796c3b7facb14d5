package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.steering.SteeredPaths;
import dev.longshot.algorithms.importance.steering.SteeringPlan;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import java.util.Optional;

/**
 * What some roots show of a plan, before any replication rests on it.
 *
 * @param plan the one that was tested last
 * @param logExpected the logarithm of the probability that the plan expects
 * @param logEstimate that of the probability that the roots have found
 * @param hits the number of equal weights that would be as precise as those that reached the event
 * @param allSteps those of all roots together
 */
record SteeringTest(SteeringPlan plan, double logExpected, double logEstimate, double hits, int roots, long allSteps) {
    /** A test ends at this many hits, or at the second number once it has taken long. With fewer than the third, it fails. */
    private static final double ENOUGH_HITS = 100;

    private static final double FEW_HITS = 25;
    private static final double LEAST_HITS = 12;
    private static final long LONG_TEST = 300_000;

    /** A test may take the steps of this many plain or likeliest paths, and at least the second number. */
    private static final long PATHS = 1500;

    private static final long MIN_STEPS = 1_000_000;

    /** A step on more pieces than this counts as several. */
    private static final long PIECES_PER_STEP = 50;

    /** A plan is corrected if this many hits, or a long test, put the logarithm of the probability this far from its own. */
    private static final double HITS_TO_CORRECT = 8;

    private static final double TOLERANCE = 1;
    private static final int MAX_CORRECTIONS = 2;

    /** One correction changes the exponent by this factor at most. */
    private static final double MAX_CORRECTION = 1.4;

    /** Tests a plan, corrects its exponent if it misjudges the probability, and throws a {@link StalledException} if it is poor. */
    static <S> SteeringTest passed(Problem<S> problem, SteeringPlan first, Pilot<S> pilot, int pathLength) {
        long budget = Math.min(pilot.stepBudget() / 3, Math.max(MIN_STEPS, PATHS * pathLength));
        SteeringTest test = run(problem, first, pilot, budget, true);
        for (int correction = 1; correction <= MAX_CORRECTIONS && test.needsCorrection(); correction++) {
            double factor = test.logEstimate / test.logExpected;
            double limited = Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, factor));
            SteeringPlan corrected = test.plan.withExponent(test.plan.exponent() * limited);
            test = run(problem, corrected, pilot, budget, correction < MAX_CORRECTIONS);
        }
        if (test.hits < LEAST_HITS) {
            throw new StalledException("Paths that were steered along the likeliest ones "
                    + (test.hits == 0 ? "never reached the event." : "reached the event with very uneven weights.")
                    + " The model may be too far from linear around them, or change too abruptly with time.");
        }
        pilot.reportProgress(Double.POSITIVE_INFINITY, test.logEstimate, 1 / test.hits);
        return test;
    }

    /** Returns a short test of a plan, if it passes that. */
    static <S> Optional<SteeringTest> quick(Problem<S> problem, SteeringPlan plan, Pilot<S> pilot) {
        return Optional.of(run(problem, plan, pilot, Math.min(LONG_TEST, pilot.stepBudget() / 10), false))
                .filter(test -> test.hits >= LEAST_HITS);
    }

    /** Returns the relative variance of one root. */
    double variance() {
        return Math.max(0, roots / hits - 1);
    }

    /** Returns the mean steps of one root. */
    double steps() {
        return (double) allSteps / roots;
    }

    private static <S> SteeringTest run(
            Problem<S> problem, SteeringPlan plan, Pilot<S> pilot, long budget, boolean mayCorrect) {
        Simulator<S> simulator = pilot.simulator(problem.importance());
        SteeredPaths<S> paths = new SteeredPaths<>(problem.model().process(), plan, simulator);
        double logSum = Double.NEGATIVE_INFINITY;
        double logSquares = Double.NEGATIVE_INFINITY;
        for (int roots = 1; ; roots++) {
            double logReached = paths.follow(0);
            logSum = Vectors.logSum(logSum, logReached);
            logSquares = Vectors.logSum(logSquares, 2 * logReached);
            double hits = logSum == Double.NEGATIVE_INFINITY ? 0 : Math.exp(2 * logSum - logSquares);
            long steps = simulator.steps();
            SteeringTest test =
                    new SteeringTest(plan, paths.logExpected(), logSum - Math.log(roots), hits, roots, steps);
            if (Math.max(steps, paths.piecesApplied() / PIECES_PER_STEP) >= budget
                    || hits >= (steps < LONG_TEST ? ENOUGH_HITS : FEW_HITS)
                    || (mayCorrect && test.needsCorrection())) {
                return test;
            }
        }
    }

    private boolean needsCorrection() {
        return (hits >= HITS_TO_CORRECT || (hits > 0 && allSteps >= LONG_TEST && logEstimate > logExpected))
                && Double.isFinite(logExpected)
                && Math.abs(logEstimate - logExpected) > TOLERANCE + 1 / Math.sqrt(hits);
    }
}
