package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.DrawLayout;
import dev.longshot.algorithms.importance.space.MappedDraws;
import dev.longshot.api.InputException;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.api.StochasticProcess;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What {@code importance-sampling} does on a process that lists no transitions, and whose observables are whole numbers beside the
 * time. The pilot finds the states and their jumps by trying draws, and solves that chain roughly. Replications step the process
 * itself, on draws that favour the jumps which lead to the event.
 */
public final class CounterSampling {
    /** Paths are resampled in populations of at least this many, unless the user asks for fewer. Smaller ones would often lose a route. */
    private static final int POPULATION = 128;

    private static final int MAX_POPULATION = 4096;

    /** The search for jumps takes this many steps at most. */
    private static final long SURVEY_STEPS = 8_000_000;

    /** Machines may differ in rounding. */
    private static final double FINGERPRINT_TOLERANCE = 1e-7;

    /** A test runs this many populations, which must be worth the second number of equal ones. */
    private static final int TESTS = 16;

    private static final double LEAST_EFFECTIVE_TESTS = 6;

    /** A run has about this many particles at least, so that it meets the rare heavy weights that decide its error. */
    private static final double FEWEST_PARTICLES_OF_RUN = 8000;

    /** Short paths are cheap and their weights are skewed, so a run has as many as take these steps. None counts as shorter than the second number. */
    private static final double STEPS_FOR_SHORT_PATHS = 640_000;

    private static final double SHORTEST_PATH = 10;

    /** A coarser precision than this lowers those numbers. */
    private static final double USUAL_ERROR = 0.05;

    /** This many plain steps must show counters. */
    private static final int PLAIN_STEPS = 200;

    /** Paths on which the model fails are ignored up to this share of the probability, as in a static model. */
    private static final double IGNORED_FAILURES = 1e-4;

    private CounterSampling() {}

    /** Says whether a process starts in one state, and plain paths show nothing but whole numbers and the time. */
    public static <S> boolean suits(Problem<S> problem, Pilot<S> pilot) {
        StochasticProcess<S> process = problem.model().process();
        CounterReader<S> reader = new CounterReader<>(process);
        Simulator<S> simulator = pilot.simulator(problem.importance());
        MappedDraws atStart = new MappedDraws(new DrawLayout(List.of(0)), simulator.noise());
        S start = process.newState();
        process.start(start, atStart.at(new double[0]));
        boolean suits = atStart.taken() == 0
                && reader.showsWholeNumbers(start)
                && process.severity(start) < problem.model().threshold();
        Set<Double> severities = new HashSet<>();
        while (suits && simulator.steps() < PLAIN_STEPS) {
            Particle<S> particle = simulator.start();
            while (suits && particle.isRunning() && simulator.steps() < PLAIN_STEPS) {
                simulator.step(particle);
                suits = reader.showsWholeNumbers(particle.state());
                severities.add(process.severity(particle.state()));
            }
        }
        // A severity that hardly repeats is continuous, whatever the observables are.
        return suits && severities.size() < PLAIN_STEPS * 3 / 4;
    }

    /**
     * Runs the pilot, and returns the table of jumps.
     *
     * @throws InputException if the process is no small chain of its counters
     * @throws StalledException if it cannot find all jumps, if they lead poorly to the event, or if the model fails too often
     */
    public static <S> Settings learn(Problem<S> problem, Pilot<S> pilot) {
        StateSurvey<S> survey = newSurvey(problem, pilot);
        List<Double> fingerprint = survey.fingerprint();
        List<StateSurvey.Surveyed> states = survey.visitAll();
        List<double[]> chances = StateChances.of(states, survey.horizon(), FoundJump.EVENT);
        survey.failure().ifPresent(failure -> {
            double failing =
                    StateChances.of(states, survey.horizon(), FoundJump.FAILURE).get(0)[0];
            if (failing > IGNORED_FAILURES * chances.get(0)[0]) {
                throw new StalledException(
                        "The model fails on draws that are not negligible beside the event: " + failure);
            }
        });
        if (!(chances.get(0)[0] > 0)) {
            throw new StalledException("No jumps were found that lead to the event. It may be impossible, or the"
                    + " observables may not show the whole state.");
        }
        List<JumpTable.State> rows = IntStream.range(0, states.size())
                .mapToObj(state -> new JumpTable.State(
                        states.get(state).counters(),
                        chances.stream()
                                .map(all -> Math.log(Math.max(Double.MIN_NORMAL, all[state])))
                                .toList(),
                        states.get(state).jumps().stream()
                                .filter(jump -> jump.target() != FoundJump.FAILURE)
                                .toList()))
                .toList();
        JumpTable table = new JumpTable(survey.mostDraws(), survey.horizon().orElse(0), rows, 0, 0, fingerprint);
        return tested(problem, table, pilot).write();
    }

    /** Checks a table that a user has given, and says whether it was made for this model. */
    public static <S> boolean isMadeFor(Problem<S> problem, Settings table, Pilot<S> pilot) {
        List<Double> recorded = JumpTable.read(table).fingerprint();
        List<Double> own = suits(problem, pilot) ? newSurvey(problem, pilot).fingerprint() : List.of();
        return own.size() == recorded.size()
                && IntStream.range(0, own.size())
                        .allMatch(i -> Math.abs(own.get(i) - recorded.get(i)) <= FINGERPRINT_TOLERANCE);
    }

    /** Returns the particles of one replication that suit the pilot's goal. */
    public static int particles(Settings table, Pilot<?> pilot) {
        JumpTable read = JumpTable.read(table);
        double ofRun = Math.max(FEWEST_PARTICLES_OF_RUN, STEPS_FOR_SHORT_PATHS / Math.max(SHORTEST_PATH, read.steps()));
        double fewest = ofRun * Math.pow(Math.min(USUAL_ERROR, pilot.relativeError()), 2);
        return Math.max(POPULATION, pilot.size(Math.max(read.variance(), fewest), Math.max(1, read.steps())));
    }

    public static <S> void replicate(Problem<S> problem, Settings table, int particles, Replication<S> replication) {
        JumpTable read = JumpTable.read(table);
        // Threads share the populations of a lone replication, so it needs many.
        int size = replication.isAlone() ? POPULATION : MAX_POPULATION;
        int populations = Math.max(1, particles / size);
        replication.share(populations, (simulator, from, to) -> {
            ResampledPaths<S> paths = new ResampledPaths<>(problem.model().process(), read, simulator);
            for (int population = from; population < to; population++) {
                paths.follow((particles + population) / populations, -Math.log(particles));
            }
        });
    }

    private static <S> StateSurvey<S> newSurvey(Problem<S> problem, Pilot<S> pilot) {
        return new StateSurvey<>(
                problem.model(), pilot.simulator(problem.importance()), Math.min(SURVEY_STEPS, pilot.stepBudget() / 2));
    }

    /** Measures the cost of a table on ever larger populations, until their estimates are even enough to be believed. */
    private static <S> JumpTable tested(Problem<S> problem, JumpTable table, Pilot<S> pilot) {
        for (int size = POPULATION; size <= MAX_POPULATION; size *= 4) {
            Simulator<S> simulator = pilot.simulator(problem.importance());
            ResampledPaths<S> paths = new ResampledPaths<>(problem.model().process(), table, simulator);
            double[] logs = new double[TESTS];
            for (int test = 0; test < TESTS; test++) {
                logs[test] = paths.follow(size, -Math.log((double) TESTS * size));
            }
            double[] shares = Vectors.proportions(logs);
            double effective = 1 / Vectors.dot(shares, shares);
            if (effective >= LEAST_EFFECTIVE_TESTS) {
                pilot.reportProgress(Double.POSITIVE_INFINITY, Vectors.logSum(logs), 1 / effective);
                return table.withCost(
                        size * Math.max(0, TESTS / effective - 1), (double) simulator.steps() / TESTS / size);
            } else if (simulator.steps() > pilot.stepBudget() / 16) {
                break;
            }
        }
        throw new StalledException(
                "Paths that were led by the jumps that the pilot found reached the event seldom, or with"
                        + " very uneven weights. The observables may not show the whole state.");
    }
}
