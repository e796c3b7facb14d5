package dev.longshot.algorithms.exploration;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.exploration.graph.Explorer;
import dev.longshot.algorithms.exploration.graph.PhaseEndsAsJumps;
import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.sampling.SolvedChain;
import dev.longshot.algorithms.exploration.solving.Committors;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.algorithms.exploration.solving.Work;
import dev.longshot.api.Estimator;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.PhasedChain;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.MarkovChain;
import dev.longshot.toolkit.SimulatorPool;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/**
 * The estimator {@code explore}. It visits the likeliest states of a chain, and solves the chain on them twice: with the
 * frontier as safe, and as the event. That gives two bounds, as in B. Munsky and M. Khammash, "The finite state
 * projection algorithm for the solution of the chemical master equation", The Journal of Chemical Physics 124, 044104,
 * 2006. Where a gap is left, replications lead paths to the frontier and simulate only what follows. For a steady
 * state or a mean time, see {@link LongRunExploration}.
 */
@AutoService(Estimator.class)
public final class Explore implements Estimator {
    private static final int USUAL_STATES = 1_000_000;

    /** Unless the user says otherwise, a solution may take this much work for each step that the pilot may take. */
    private static final double WORK_PER_STEP = 1500;

    private static final double MAX_USUAL_WORK = 1e10;

    private static final double LOG_LEAST_SOLVED = Math.log(1e-300);

    /** The paths of a replication where the bounds meet. */
    private static final int PATHS_IF_SOLVED = 16;

    /** A run that sees no hit past the frontier allows for this many, so that its interval covers three hits. */
    private static final double UNSEEN_HITS = 1.5;

    private static final String CANNOT_SAMPLE =
            "The bounds lie too far apart, and what is between them cannot be sampled on a"
                    + " chain with phases or endless paths. Allow more 'states', if the heap has 500 MB for each million.";

    private static final Parameter<Integer> STATES = Parameter.integer(
                    "states", "The most states to explore; unset, up to a million")
            .atLeast(1)
            .optional();
    private static final Parameter<Double> WORK = Parameter.number(
                    "work", "About the most edges that one solution may sweep; unset, 1e10, or less under a step limit")
            .atLeast(1)
            .atMost(1e17)
            .optional();
    private static final Parameter<Integer> PATHS = Parameter.integer(
                    "paths",
                    "The paths that one replication leads to the event, and as many that it simulates past the explored states;"
                            + " unset, what suits the precision. With 0 it draws none")
            .atLeast(0)
            .optional();
    private static final Parameter<Double> HIT_RATE = Parameter.number(
                    "hit-rate",
                    "About the share of the paths past the explored states that reach the event, by which the error allows for one that was not"
                            + " seen; unset, the pilot measures it")
            .atLeast(0)
            .optional();

    /** The settings on which a solution depends. */
    private record Size(int states, long work) {}

    private record Remembered(Size size, SolvedChain solved) {}

    /** The latest solution of each model, so that its replications need not each explore it again. */
    private final Map<Model<?>, Remembered> solutions = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public String name() {
        return "explore";
    }

    @Override
    public String summary() {
        return "Solves a Markov chain on its likeliest states, with certain bounds, and simulates only the rest";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STATES, WORK, PATHS, HIT_RATE);
    }

    @Override
    public Family family() {
        return Family.EXPLORATION;
    }

    @Override
    public Set<Measure> measures() {
        return Set.of(Measure.PROBABILITY, Measure.STEADY_STATE, Measure.MEAN_TIME);
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        return MarkovChain.isChain(model) || model.process() instanceof PhasedChain
                ? Optional.empty()
                : Optional.of(
                        "it needs a Markov chain that lists its transitions, and whose formulas do not read the time");
    }

    @Override
    public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
        MarkovChain<S> chain = chainOf(problem.model());
        Simulator<S> simulator = pilot.simulator(problem.importance());
        double work =
                given.find(WORK).orElse(Math.max(1, Math.min(MAX_USUAL_WORK, WORK_PER_STEP * pilot.stepBudget())));
        if (problem.model().measure().isLongRun()) {
            return planLongRun(new LongRunExploration<>(problem.model(), pilot, simulator), given.with(WORK, work));
        }
        Rounds.Found found = new Rounds<>(
                        chain, new Explorer<>(chain, problem.model().countsEndlessPaths()), pilot, simulator)
                .run(given.find(STATES).orElse(USUAL_STATES), (long) work);
        new TailBounds(pilot, simulator, found, (long) work).report(chain.threshold());
        boolean isSolved = found.error() <= pilot.relativeError();
        Settings plan = given.with(WORK, work).with(STATES, found.graph().rows());
        if (found.converged().filter(outcome -> outcome.chain().canLeadPaths()).isEmpty()) {
            if (!isSolved) {
                boolean lacksStates = found.last().isConverged() && found.last().frontier() > 0;
                throw new StalledException(lacksStates ? CANNOT_SAMPLE : whyImprecise(found.last(), pilot));
            }
            return plan.with(PATHS, 0);
        }
        Solver.Outcome outcome = found.converged().get();
        SolvedChain solved = new SolvedChain(outcome);
        solutions.put(problem.model(), new Remembered(new Size(outcome.chain().rows(), (long) work), solved));
        SamplingPilot<S> sampling = new SamplingPilot<>(chain, solved, pilot, simulator);
        sampling.reportRoutes();
        plan = plan.with(STATES, outcome.chain().rows());
        return isSolved
                ? plan.with(PATHS, given.find(PATHS).orElse(PATHS_IF_SOLVED))
                : planRemainder(plan, outcome.solution(), sampling, pilot);
    }

    private static Settings planLongRun(LongRunExploration<?> exploration, Settings given) {
        if (given.find(PATHS).orElse(0) > 0 || given.find(HIT_RATE).isPresent()) {
            throw given.invalid(
                    given.find(HIT_RATE).isPresent() ? HIT_RATE : PATHS,
                    "is for a probability. A steady state or a mean time is solved without paths.");
        }
        return given.with(
                        STATES,
                        exploration.solve(
                                given.find(STATES).orElse(USUAL_STATES),
                                given.get(WORK).longValue()))
                .with(PATHS, 0);
    }

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    private static <S> MarkovChain<S> chainOf(Model<S> model) {
        return model.process() instanceof PhasedChain<?> phased
                ? new MarkovChain<>(model.process(), new PhaseEndsAsJumps<>((PhasedChain<S>) phased), model.threshold())
                : MarkovChain.of(model);
    }

    /** Sampling narrows only what lies past the frontier, so the solver's own error must be small enough already. */
    private static Settings planRemainder(Settings plan, Solution solution, SamplingPilot<?> sampling, Pilot<?> pilot) {
        if (solution.frontier() == 0 || solution.rounding() > pilot.relativeError() / 2) {
            throw new StalledException(whyImprecise(solution, pilot));
        }
        double hitRate = plan.find(HIT_RATE).orElseGet(sampling::measureHitRate);
        if (solution.slack() > pilot.relativeError() / 4 * (solution.event() + hitRate * solution.frontier())) {
            throw new StalledException(whyImprecise(solution, pilot));
        }
        return plan.with(PATHS, plan.find(PATHS).orElseGet(() -> sampling.size(hitRate)))
                .with(HIT_RATE, hitRate);
    }

    private static String whyImprecise(Solution solution, Pilot<?> pilot) {
        if (solution.logHigh() < LOG_LEAST_SOLVED) {
            return "The probability lies below 1e-300, where it cannot be solved for on this chain, and it may be 0.";
        } else if (solution.rounding() > Math.min(Solution.CONVERGED, pilot.relativeError() / 4)) {
            return "The horizon spans so many of the fastest jumps that rounding keeps the bounds apart. Ask for less"
                    + " precision, or slow down or leave out the fastest transitions.";
        }
        return "The explored states could not be solved within the work allowed. Raise 'work', slow down the fastest"
                + " transitions, or try an algorithm that samples.";
    }

    /** Keeps the states and the hit rate. */
    @Override
    public <S> Settings resize(Problem<S> problem, Settings given, Settings plan, Pilot<S> pilot) {
        if (given.find(PATHS).isPresent() || plan.find(HIT_RATE).isEmpty()) {
            return plan;
        }
        Simulator<S> simulator = pilot.simulator(problem.importance());
        SolvedChain solved = solved(problem.model(), plan, simulator);
        return plan.with(
                PATHS,
                new SamplingPilot<>(MarkovChain.of(problem.model()), solved, pilot, simulator)
                        .size(plan.get(HIT_RATE)));
    }

    @Override
    public <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
        int paths = plan.get(PATHS);
        if (paths == 0) {
            throw new StalledException(
                    problem.model().process() instanceof PhasedChain
                                    || problem.model().countsEndlessPaths()
                            ? "'explore' draws no paths on a chain with phases or endless paths. Name another algorithm for those."
                            : "This plan draws no paths, since 'paths' is 0. The pilot sets that where its bounds"
                                    + " meet but are too coarse to lead a path. Ask for more precision, without a journal of this run.");
        }
        MarkovChain<S> chain = MarkovChain.of(problem.model());
        SolvedChain solved = solved(problem.model(), plan, replication.simulator());
        SolvedChain.Tally explored = countPaths(Committors.EVENT, paths, chain, solved, replication);
        SolvedChain.Tally beyond = countPaths(Committors.FRONTIER, paths, chain, solved, replication);
        Solution solution = solved.solution();
        double expected =
                solution.event() + solution.frontier() * plan.find(HIT_RATE).orElse(0.0);
        double unseen = UNSEEN_HITS / paths * solution.frontier() / expected + solution.rounding();
        double found = solution.event() * explored.mean() + solution.frontier() * beyond.mean();
        if (replication.isAlone() && found > 0) {
            replication.reportVariance(
                    Math.pow(solution.event() / found, 2) * explored.variance()
                            + Math.pow(solution.frontier() / found, 2) * beyond.variance(),
                    paths);
        }
        replication.reportRareDeviation(Double.isFinite(unseen) ? unseen : 0);
    }

    private static <S> SolvedChain.Tally countPaths(
            int goal, int paths, MarkovChain<S> chain, SolvedChain solved, Replication<S> replication) {
        return SimulatorPool.of(replication)
                .gather(
                        paths,
                        (simulator, from, to) -> IntStream.range(from, to)
                                .mapToObj(path -> solved.countPath(goal, chain, simulator, paths, Long.MAX_VALUE))
                                .reduce(SolvedChain.Tally.NONE, SolvedChain.Tally::plus))
                .stream()
                .reduce(SolvedChain.Tally.NONE, SolvedChain.Tally::plus);
    }

    /** Explores and solves again unless that is remembered. This counts no steps, so no digit depends on whether it is. */
    private <S> SolvedChain solved(Model<S> model, Settings plan, Simulator<S> simulator) {
        Size size = new Size(plan.get(STATES), plan.get(WORK).longValue());
        return solutions
                .compute(
                        model,
                        (same, known) -> known != null && known.size().equals(size)
                                ? known
                                : new Remembered(size, solveAnew(model, size, simulator)))
                .solved();
    }

    private static <S> SolvedChain solveAnew(Model<S> model, Size size, Simulator<S> simulator) {
        Explorer<S> explorer = new Explorer<>(chainOf(model), model.countsEndlessPaths());
        Work work = new Work(() -> simulator.countSteps(0));
        while (explorer.graph().rows() < size.states() && !explorer.isComplete()) {
            explorer.exploreNext();
            simulator.countSteps(0);
        }
        Subchain chain = new Subchain(explorer.graph(), explorer.graph().rows(), model.threshold());
        return new SolvedChain(new Solver(work, size.work(), true).solve(chain));
    }
}
