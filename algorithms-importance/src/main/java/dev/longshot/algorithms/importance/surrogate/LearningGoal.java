package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.api.Pilot;
import java.util.Optional;

/** Says when a surrogate has learned enough, and when it never will. */
final class LearningGoal {
    /** The correction takes at least this many evaluations. */
    private static final int CORRECTION_STEPS = 64;

    /** Learning ends once the doubt is below the relative error, held between these. */
    private static final double LEAST_TOLERANCE = 0.01;

    private static final double USUAL_TOLERANCE = 0.05;

    /** Where learning is slow, the correction is cheaper. So the tolerance grows to this as the points run out. */
    private static final double GREATEST_TOLERANCE = 0.5;

    /** A coarser precision than this does not shorten the learning. */
    private static final double COARSEST_ERROR = 0.1;

    /** Above this relative variance of a sample, a pool is too small to show the surrogate's own probability. */
    private static final double MAX_VARIANCE = 50;

    /** The pilot gives up early if the doubt stays above this for a third of its points. */
    private static final double HOPELESS_DOUBT = 3;

    /** A failure of the model this far beyond an ordinary point is told of, if the pilot gives up. */
    private static final double NEAR_FAILURE = 2;

    private static final int POINTS_PER_GROWTH = 100;

    private final Pilot<?> pilot;
    private final TrueEvaluations<?> evaluations;
    private final Scouting scouting;
    private final int batch;
    private final int maxPoints;
    private int hopelessPoints;

    LearningGoal(Pilot<?> pilot, TrueEvaluations<?> evaluations, Scouting scouting, SurrogatePilot.Choices choices) {
        this.pilot = pilot;
        this.evaluations = evaluations;
        this.scouting = scouting;
        this.batch = choices.batch();
        this.maxPoints =
                choices.maxPoints().orElse(160 + 8 * evaluations.space().dimension());
    }

    int maxPoints() {
        return maxPoints;
    }

    /** Returns the size of the next batch. Once there are many points, each teaches less and a fit takes long. */
    int nextBatch() {
        return batch * (1 + pointsLearned() / POINTS_PER_GROWTH);
    }

    boolean isMet(SurrogateSurvey survey) {
        return !evaluations.hits().isEmpty()
                && survey.pool().variance() < MAX_VARIANCE
                && (survey.doubt() < tolerance() || isCorrectionCheap(survey));
    }

    /** Gives up if the points have run out, or learning has led nowhere for long. It is asked once for each batch. */
    void requireHope(Optional<SurrogateSurvey> survey) {
        boolean hasHit = !evaluations.hits().isEmpty();
        boolean isLost =
                hasHit && survey.filter(found -> found.doubt() > HOPELESS_DOUBT).isPresent();
        hopelessPoints = isLost ? hopelessPoints + nextBatch() : 0;
        if (pointsLearned() < maxPoints && hopelessPoints <= maxPoints / 3) {
            return;
        }
        evaluations.requireNoFailureWithin(Math.sqrt(evaluations.space().dimension()) + NEAR_FAILURE);
        // An event that the surrogate expects somewhere must not be called impossible.
        throw Misfit.because(
                hasHit || survey.isPresent()
                        ? "after " + evaluations.count() + " evaluations it is still unsure where the event begins. The"
                                + " severity may have jumps or many routes, or be noisy"
                        : "none of " + evaluations.count()
                                + " evaluations has reached the event, which may be impossible");
    }

    /** Guesses the evaluations that the pilot and its run still need. A batch about halves the doubt. */
    long stepsLeft(SurrogateSurvey survey) {
        double batches = Math.ceil(Math.log(survey.doubt() / tolerance()) / Math.log(2));
        double pairs = survey.risk().pairsFor(pilot.relativeError());
        return Math.round(Math.max(0, Math.min(4, batches))) * batch
                + scouting.stepsDue()
                + (batches > 0 ? CORRECTION_STEPS : Math.max(CORRECTION_STEPS, 2 * Math.round(pairs)));
    }

    /** Says whether the correction would take fewer evaluations than the learning has so far. */
    private boolean isCorrectionCheap(SurrogateSurvey survey) {
        double error = Math.min(COARSEST_ERROR, pilot.relativeError());
        return survey.doubt() < GREATEST_TOLERANCE / 2
                && 2 * survey.risk().variance() / (error * error) < evaluations.count();
    }

    private double tolerance() {
        boolean isBudgetSpent =
                evaluations.count() + batch + scouting.stepsDue() + CORRECTION_STEPS > pilot.stepBudget();
        double shareSpent = isBudgetSpent ? 1 : Math.min(1, (double) pointsLearned() / maxPoints);
        double usual = Math.max(LEAST_TOLERANCE, Math.min(USUAL_TOLERANCE, pilot.relativeError()));
        return Math.max(usual, GREATEST_TOLERANCE * Math.pow(shareSpent, 1.5));
    }

    private int pointsLearned() {
        return evaluations.count() - scouting.sent();
    }
}
