package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.search.BranchSearch;
import dev.longshot.algorithms.importance.search.CutSetSearch;
import dev.longshot.algorithms.importance.search.FarSideSearch;
import dev.longshot.algorithms.importance.search.InputForcing;
import dev.longshot.algorithms.importance.search.RouteSearch;
import dev.longshot.algorithms.importance.search.Scouts;
import dev.longshot.algorithms.importance.search.SubsetPilot;
import dev.longshot.algorithms.importance.space.InputNames;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.InputSurvey;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.algorithms.importance.space.ModelEvaluator;
import dev.longshot.api.Model;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Route;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import java.util.List;
import java.util.Optional;

/** The pilot of a static model. It searches for the routes, fits a mixture to them, and judges whether that has worked. */
public final class StaticPilot<S> {
    /** A model whose number of draws grows on the way to the event gets a larger space at most this often. */
    private static final int MAX_ENLARGEMENTS = 5;

    /** After a route this much likelier than all before, the estimate is renewed, or the search would keep routes that no longer matter. */
    private static final double LOG_FAR_LIKELIER = Math.log(10);

    /** What a pilot leaves. The routes are in the order of the plan's centres. */
    public record Findings(SamplingPlan plan, List<Route> routes, int scouts) {}

    private final LimitState limitState;
    private final PilotEffort effort;
    private final InputNames names;
    private final SubsetPilot.Outcome first;
    private final AdaptiveMixture mixture;
    private final RouteSearch search;
    private final boolean isScoutCountGiven;
    private final int scoutCount;
    private final Scouts scouts;
    private final Refinement refinement;
    private final PilotVerdict verdict;

    private StaticPilot(
            Model<S> model,
            LimitState limitState,
            SubsetPilot.Outcome first,
            Pilot<S> pilot,
            Optional<Integer> givenScouts) {
        this.limitState = limitState;
        this.effort = new PilotEffort(pilot);
        this.names = new InputNames(model.process(), limitState.space().layout());
        this.first = first;
        this.mixture = new AdaptiveMixture(limitState.space(), pilot.needsTail(), first.logProbability());
        this.search = new RouteSearch(limitState, mixture);
        this.isScoutCountGiven = givenScouts.isPresent();
        this.scoutCount = givenScouts.orElseGet(() -> effort.scouts(limitState.dimension(), first.logProbability()));
        this.scouts = new Scouts(limitState, mixture, search, scoutCount);
        this.refinement = new Refinement(limitState, mixture, search, effort.refinement());
        this.verdict = new PilotVerdict(limitState, mixture, search, refinement, names, effort);
    }

    /**
     * Runs the pilot.
     *
     * @param scouts how many to send; if empty, that follows from the precision and the cost of a step
     * @throws StalledException if it finds no hit, or no mixture that can be trusted
     */
    public static <S> Findings run(Problem<S> problem, Pilot<S> pilot, Optional<Integer> scouts) {
        Model<S> model = problem.model();
        Simulator<S> simulator = pilot.simulator(problem.importance());
        PilotEffort effort = new PilotEffort(pilot);
        InputSurvey<S> survey = new InputSurvey<>(model.process(), simulator, effort.stepsForJumps());
        InputSpace space = survey.firstSpace();
        for (int enlargements = 0; ; enlargements++) {
            ModelEvaluator<S> evaluator = new ModelEvaluator<>(model, space.layout(), simulator);
            LimitState limitState = new LimitState(space, evaluator, effort.steps(space.dimension(), scouts.orElse(0)));
            SubsetPilot.Outcome first = effort.runSubset(limitState, pilot::reportProgress);
            Optional<InputSpace> larger =
                    enlargements < MAX_ENLARGEMENTS ? survey.largerSpace(space.layout(), evaluator) : Optional.empty();
            if (larger.isEmpty()) {
                return new StaticPilot<>(model, limitState, first, pilot, scouts).run();
            }
            space = larger.get();
        }
    }

    private Findings run() {
        verdict.addEstimate(first);
        findFirstRoutes();
        refinement.run(0.5);
        findHiddenRoutes();
        boolean coversFreshHits = new FreshHitTests(limitState, mixture, search, refinement, verdict, effort).run();
        boolean isSearchComplete = !limitState.hasSkippedSearch() && (isScoutCountGiven || effort.affordsScouts());
        return findings(verdict.judge(coversFreshHits, isSearchComplete));
    }

    /** Follows what the severity and its branches point to. If they point nowhere, it starts from any hit of a scout. */
    private void findFirstRoutes() {
        limitState.withExtraSteps(
                effort.stepsForGradients(limitState.dimension()),
                () -> search.descendFrom(new double[limitState.dimension()], limitState::margin));
        search.followTypicalHits(first.hits());
        BranchSearch.findRoutes(limitState, mixture, search);
        if (mixture.routes().isEmpty()) {
            scouts.findAnyHits().stream().limit(3).forEach(search::followFarHit);
            mixture.refit();
        }
        if (mixture.routes().isEmpty() && effort.isLimited(limitState)) {
            throw new StalledException("The pilot's steps ended before it reached the event. Allow more steps.");
        } else if (mixture.routes().isEmpty()) {
            throw new StalledException("No point reached the event, however far from the medians. The event may be"
                    + " impossible, or need many inputs at once that the severity does not point to.");
        }
    }

    /** Looks for the routes that nothing points to, and refines the mixture again if need be. */
    private void findHiddenRoutes() {
        List<FoundRoute> routesBefore = List.copyOf(mixture.routes());
        new InputForcing(limitState, mixture, search).findRoutes();
        new CutSetSearch(limitState, mixture, search).findRoutes();
        if (mixture.routes().stream()
                .filter(route -> !routesBefore.contains(route))
                .flatMap(route -> route.designPoint().stream())
                .anyMatch(found -> found.logProbability() > mixture.logProbability() + LOG_FAR_LIKELIER)) {
            refinement.run(0);
        }
        FarSideSearch.findRoutes(limitState, mixture, search);
        search.followMirrorImages();
        scouts.findRoutes();
        if (!isScoutCountGiven) {
            scouts.findSmallRegions();
        }
        if (!effort.isSparing() && !search.isFull()) {
            search.followSubstitutes();
        }
        if (search.isFull()) {
            refinement.run(0);
        } else if (!mixture.routes().equals(routesBefore)
                || refinement.last().effectiveSize() < Refinement.TRUSTED_SIZE) {
            refinement.run(0.95);
        }
    }

    private Findings findings(Optional<String> doubt) {
        Refinement.Measurement last = refinement.last();
        if (doubt.isEmpty()) {
            effort.pilot()
                    .reportProgress(
                            Double.POSITIVE_INFINITY, last.logProbability(), verdict.variance() / last.samples());
        }
        SamplingPlan plan = new SamplingPlan(
                limitState.space().layout(),
                mixture.mixture(),
                mixture.centres(),
                mixture.logProbability(),
                verdict.variance(),
                doubt,
                ModelFingerprint.of(limitState, mixture.centres()));
        return new Findings(plan, new RouteDescriptions(limitState, names).of(mixture.states()), scoutCount);
    }
}
