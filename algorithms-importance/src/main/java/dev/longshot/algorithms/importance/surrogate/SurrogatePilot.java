package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.space.InputNames;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.api.Noise;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Learns a surrogate where its sign is in doubt, and tests it at far points that it would not have chosen. The number of
 * evaluations depends on the precision and the budget, but their order does not, so a journal can supply them again.
 */
public final class SurrogatePilot<S> {
    /** Above this doubt, or if it is rough, a surrogate must show that most of its hits are real. */
    private static final double DOUBT_TO_CONFIRM = 0.2;

    private static final int HITS_TO_CONFIRM = 8;

    /** The standard deviation that a progress report gives the logarithm of a surrogate's estimate, beside its doubt. */
    private static final double UNCORRECTED_ERROR = 0.2;

    /** The most routes that get a design point, since each costs an evaluation. */
    private static final int DESIGN_POINTS = 8;

    /**
     * What the user has set.
     *
     * @param batch how many points are chosen at once
     * @param maxPoints the evaluations after which the pilot gives up, beside the scouts
     */
    public record Choices(int batch, Optional<Integer> scouts, Optional<Integer> maxPoints) {}

    /** What a pilot leaves. The routes are in the order of the plan's centres. */
    public record Findings(SurrogatePlan plan, List<Route> routes, int scouts, int maxPoints) {}

    private final Problem<S> problem;
    private final Pilot<S> pilot;
    private final TrueEvaluations<S> evaluations;
    private final InputSpace space;
    private final Noise noise;
    private final PointChoice choice;
    private final Scouting scouting;
    private final LearningGoal goal;
    private final List<BranchFit> fits = new ArrayList<>();

    private SurrogatePilot(Problem<S> problem, Pilot<S> pilot, Choices choices) {
        this.problem = problem;
        this.pilot = pilot;
        this.noise = pilot.simulator(problem.importance()).noise();
        this.evaluations = new TrueEvaluations<>(problem, pilot);
        this.space = evaluations.space();
        this.choice = new PointChoice(space, noise);
        this.scouting = new Scouting(evaluations, choice, noise, choices.scouts());
        this.goal = new LearningGoal(pilot, evaluations, scouting, choices);
    }

    /**
     * Runs the pilot.
     *
     * @throws StalledException if the surrogate does not fit
     */
    public static <S> Findings run(Problem<S> problem, Pilot<S> pilot, Choices choices) {
        return new SurrogatePilot<>(problem, pilot, choices).run();
    }

    private Findings run() {
        evaluateFirstPoints();
        // A surrogate may have no doubt without ever having been tried near its boundary.
        boolean needsBatch = true;
        while (true) {
            Surrogate surrogate = fit();
            Optional<SurrogateSurvey> survey = SurrogateSurvey.of(surrogate, evaluations.hits(), noise);
            survey.ifPresent(this::review);
            if (needsBatch || survey.filter(goal::isMet).isEmpty()) {
                goal.requireHope(survey);
                learn(surrogate, survey);
                needsBatch = survey.isEmpty();
                continue;
            }
            boolean isSurprised =
                    scouting.isDue() && scouting.run(surrogate, survey.get().reliabilityIndex());
            if (isSurprised) {
                needsBatch = scouting.isDue();
                continue;
            }
            if (tryExpectedHits(survey.get())) {
                return findings(survey.get());
            }
            needsBatch = true;
        }
    }

    private void evaluateFirstPoints() {
        List<Observation> first = evaluations.evaluate(choice.first(), point -> Double.NaN);
        evaluations.keep(first);
        if (2 * first.stream().filter(Observation::hasFailed).count() > first.size()) {
            evaluations.requireNoFailureWithin(Double.POSITIVE_INFINITY);
        }
        for (int branch = 0; branch < evaluations.branches(); branch++) {
            Misfit.checkForPlateau(evaluations.all(), branch, space);
            fits.add(new BranchFit(space, branch, problem.model().threshold(), evaluations.all()));
        }
    }

    private Surrogate fit() {
        List<Observation> all = evaluations.all();
        return new Surrogate(
                space,
                all.stream().map(Observation::point).toList(),
                fits.stream().map(fit -> fit.fit(all)).toList());
    }

    /** Reports the estimate so far, once the event has been seen. That also shows which failures of the model matter. */
    private void review(SurrogateSurvey survey) {
        if (!evaluations.hits().isEmpty() && Double.isFinite(survey.doubt())) {
            double error = UNCORRECTED_ERROR + Math.log1p(survey.doubt());
            pilot.reportProgress(Double.POSITIVE_INFINITY, survey.pool().logProbability(), error * error);
        }
        if (survey.doubt() < 1) {
            evaluations.requireNoFailureWithin(Math.hypot(survey.reliabilityIndex(), Math.sqrt(space.dimension())) + 1);
        }
        pilot.reportStepsLeft(goal.stepsLeft(survey));
    }

    private void learn(Surrogate surrogate, Optional<SurrogateSurvey> survey) {
        List<double[]> points = survey.map(found -> choice.doubtful(surrogate, found.pool(), goal.nextBatch()))
                .orElseGet(() -> choice.hopeful(surrogate, goal.nextBatch()));
        evaluations.keep(evaluations.evaluate(points, surrogate));
    }

    /**
     * Evaluates a few hits of a surrogate that may be too sure of them, and says whether it has passed. If not, it learns
     * from them.
     */
    private boolean tryExpectedHits(SurrogateSurvey survey) {
        Surrogate surrogate = survey.surrogate();
        if (!surrogate.isRough() && survey.doubt() < DOUBT_TO_CONFIRM) {
            return true;
        }
        List<Observation> found = evaluations.evaluate(choice.expectedHits(survey.pool(), HITS_TO_CONFIRM), surrogate);
        boolean hasPassed = 2 * found.stream().filter(Observation::isHit).count() > found.size();
        if (!hasPassed) {
            evaluations.keep(found);
        }
        return hasPassed;
    }

    private Findings findings(SurrogateSurvey survey) {
        if (survey.surrogate().isRough() && scouting.hasFoundHit()) {
            throw Misfit.because("a scout has found the event behind a jump or a kink, where it cannot follow");
        }
        List<Route> routes = survey.search()
                .routes(
                        new InputNames(problem.model().process(), space.layout()),
                        DESIGN_POINTS,
                        points -> evaluations.valuesAt(points, survey.surrogate()));
        return new Findings(survey.toPlan(evaluations.all()), routes, scouting.count(), goal.maxPoints());
    }
}
