package dev.longshot.algorithms.ams;

import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.AmsPilot;
import dev.longshot.toolkit.AmsPopulation;
import dev.longshot.toolkit.Genealogy;
import dev.longshot.toolkit.Levels;
import dev.longshot.toolkit.PathStore;
import dev.longshot.toolkit.ReplicationSize;
import dev.longshot.toolkit.ScoreProfile;
import dev.longshot.toolkit.SimulatorPool;
import dev.longshot.toolkit.cycles.CycleEstimator;
import java.util.List;

/**
 * Adaptive multilevel splitting. Each round kills the lowest paths, and replaces them by paths that score higher.
 * Subclasses differ in how they draw a path above a level.
 *
 * <p>F. Cérou and A. Guyader, "Adaptive multilevel splitting for rare event analysis", research report PI 1747, IRISA,
 * 2005, section 2.
 *
 * <ul>
 *   <li>{@code size} is the paper's n, and {@code kill} is n - k, since its k counts the particles that are kept.
 *   <li>The score of a path is its supremum S, and {@code level} is the empirical quantile q.
 *   <li>{@code logProbability} ends as the logarithm of the estimate r p^N.
 * </ul>
 *
 * <p>The printed algorithm needs continuous paths in one dimension, without ties. Three changes make it unbiased for
 * any process and any number of particles. A round kills all the paths that tie with the level, and its factor is the
 * share that really survived. A new path copies a survivor up to its first state strictly above the level. The last
 * factor r comes from the last sample, not from the one before.
 */
abstract class AdaptiveSplitting extends CycleEstimator {
    private static final Parameter<Integer> PARTICLES = Parameter.integer(
                    "particles", "Paths in the population; left unset, a pilot chooses")
            .atLeast(2)
            .optional();
    private static final Parameter<Integer> KILL = Parameter.integer(
                    "kill", "Paths killed in each round, and more if they tie; left unset, a tenth of the particles")
            .atLeast(1)
            .optional();
    private static final int PARTICLES_PER_KILL = 10;

    /** Makes an empty store for this many paths. */
    abstract <S> PathStore<S> paths(Problem<S> problem, int size);

    /** Returns about how many states a path holds at once. */
    abstract int statesPerPath();

    /** Gives a lone replication its variance, given the ancestor of each path at the event. */
    abstract void reportVariance(Replication<?> replication, Genealogy genealogy, int[] ancestors);

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PARTICLES, KILL);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        int size = given.find(PARTICLES).orElseGet(() -> chooseSize(problem, given, pilot));
        int kill = given.find(KILL).orElse(Math.max(1, size / PARTICLES_PER_KILL));
        if (kill >= size) {
            throw given.invalid(KILL, "must be less than the " + size + " particles, not " + kill);
        }
        pilot.requireRoom(given, PARTICLES, (long) size * statesPerPath());
        // That is only the usual number of states, so their size and the threads count for just one on each path.
        pilot.requireRoomOnAllThreads(given, PARTICLES, size, 0);
        return given.with(PARTICLES, size).with(KILL, kill);
    }

    @Override
    protected <S> void replicateProbability(Problem<S> problem, Settings plan, Replication<S> replication) {
        int size = plan.get(PARTICLES);
        int kill = plan.get(KILL);
        AmsLevelTable table = new AmsLevelTable(replication);
        AmsPopulation<S> population = new AmsPopulation<>(SimulatorPool.of(replication), paths(problem, size), size);
        double logSize = Math.log(size);
        double logProbability = 0;
        while (true) {
            double logWeight = logProbability - logSize;
            double level = population.setAsideLowest(kill);
            int killed = population.killAtOrBelow(level, logWeight);
            logProbability += Math.log((double) (size - killed) / size);
            if (level == Levels.EVENT) {
                table.addEvent(logProbability);
                int[] ancestors = population.countSurvivors(logWeight);
                reportVariance(replication, population.genealogy(), ancestors);
                return;
            }
            if (killed == size) {
                table.addEvent(logProbability);
                replication.reportExtinction(level);
                return;
            }
            population.branchSurvivorsAbove(level);
            table.addRound(population.lowestScore(), logProbability);
        }
    }

    /** Runs a pilot. If the number to kill is given, the population is at least twice as large. */
    private <S> int chooseSize(Problem<S> problem, Settings given, Pilot<S> pilot) {
        ScoreProfile profile = AmsPilot.run(pilot, problem.importance(), size -> paths(problem, size));
        int suggested = ReplicationSize.choose(pilot, profile.variance(), profile.stepsPerParticle());
        return (int) Math.max(suggested, 2.0 * given.find(KILL).orElse(1));
    }
}
