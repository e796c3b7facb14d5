package dev.longshot.algorithms.splitting.crude;

import com.google.auto.service.AutoService;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Particle;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import dev.longshot.toolkit.Levels;
import dev.longshot.toolkit.ReplicationSize;
import dev.longshot.toolkit.SimulatorPool;
import dev.longshot.toolkit.cycles.CycleEstimator;
import java.util.List;
import java.util.Map;

/**
 * The estimator {@code crude}: the fraction of independent paths that reach the event. With n {@code paths} and a
 * probability p, its relative variance is (1 - p) / (n p).
 */
@AutoService(Estimator.class)
public final class CrudeMonteCarlo extends CycleEstimator {
    private static final Parameter<Integer> PATHS = Parameter.integer(
                    "paths", "Independent paths in a replication; left unset, a pilot chooses")
            .atLeast(1)
            .optional();
    private static final int PILOT_HITS = 100;
    private static final long PILOT_STEPS = 1_000_000;

    @Override
    public String name() {
        return "crude";
    }

    @Override
    public String summary() {
        return "Crude Monte Carlo: counts the independent paths that reach the event";
    }

    @Override
    public Family family() {
        return Family.DIRECT;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PATHS, CYCLES);
    }

    @Override
    protected <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot) {
        if (given.find(PATHS).isPresent()) {
            return given;
        }
        Simulator<S> simulator = pilot.simulator(problem.importance());
        PathCounter<S> counter = new PathCounter<>(problem.model().process(), simulator);
        simulator.announce((int) Math.min(PILOT_STEPS, pilot.stepBudget()), noise -> () -> noise);
        do {
            counter.runPath(0);
        } while (counter.hits < PILOT_HITS && simulator.steps() < Math.min(PILOT_STEPS, pilot.stepBudget()));
        // This is (1 - p) / p, kept positive and finite when all paths hit or none does.
        double variance = (counter.paths - counter.hits + 1.0) / Math.max(1, counter.hits);
        return given.with(PATHS, ReplicationSize.choose(pilot, variance, (double) simulator.steps() / counter.paths));
    }

    @Override
    protected <S> void replicateProbability(Problem<S> problem, Settings plan, Replication<S> replication) {
        int paths = plan.get(PATHS);
        double logWeight = -Math.log(paths);
        List<PathCounter<S>> counters = SimulatorPool.of(replication).gather(paths, (simulator, from, to) -> {
            PathCounter<S> counter = new PathCounter<>(problem.model().process(), simulator);
            simulator.announce(to - from, noise -> () -> noise);
            for (int i = from; i < to; i++) {
                counter.runPath(logWeight);
            }
            return counter;
        });
        double hits = counters.stream().mapToDouble(counter -> counter.hits).sum();
        replication.reportLevel(Levels.EVENT, hits / paths, replication.steps(), Map.of());
        if (hits == 0) {
            replication.reportExtinction(counters.stream()
                    .mapToDouble(counter -> counter.highest)
                    .max()
                    .orElseThrow());
        }
    }

    /** Runs independent paths on one simulator, and counts those that reach the event. */
    private static final class PathCounter<S> {
        private final StochasticProcess<S> process;
        private final Simulator<S> simulator;
        private int paths;
        private int hits;

        /** The highest score of any path, which the message of a fruitless run names. */
        private double highest = -Double.MAX_VALUE;

        PathCounter(StochasticProcess<S> process, Simulator<S> simulator) {
            this.process = process;
            this.simulator = simulator;
        }

        void runPath(double logWeight) {
            Particle<S> particle = simulator.start();
            while (particle.isRunning()) {
                highest = Math.max(highest, particle.score());
                simulator.advance(particle, Double.NEGATIVE_INFINITY, Math.nextUp(highest));
            }
            paths++;
            if (particle.hasReachedEvent()) {
                hits++;
            } else {
                highest = Math.max(highest, process.severity(particle.state()));
            }
            simulator.countPath(particle, logWeight);
            simulator.release(particle);
        }
    }
}
