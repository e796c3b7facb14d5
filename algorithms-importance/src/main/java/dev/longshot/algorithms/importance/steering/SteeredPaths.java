package dev.longshot.algorithms.importance.steering;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Follows independent roots under the {@link ShiftMixture}, depth first. Splitting and Russian roulette keep each path's
 * weight times its importance in a window, as in T. E. Booth, "Automatic importance estimation in forward Monte Carlo
 * calculations", Transactions of the American Nuclear Society 41, 308-309, 1982. The estimate is unbiased whatever the
 * plan is.
 */
public final class SteeredPaths<S> {
    /** The window reaches this far to each side of its middle. */
    private static final double LOG_HALF_WIDTH = Math.log(2);

    /** Roulette sets in this much lower, and brings a path to this far below the middle. That spares paths whose importance is underrated. */
    private static final double LOG_BELOW_MIDDLE = 0.7;

    /** Roulette takes no state to have less than this share of the start's importance, which bounds the weights that it gives. */
    private static final double LOG_LEAST_IMPORTANCE = -3;

    private static final int MAX_COPIES = 20;

    /** After this many copies a root is split no more, so that a wrong importance cannot make it grow for ever. */
    private static final int MAX_COPIES_OF_ROOT = 20_000;

    private final StochasticProcess<S> process;
    private final Simulator<S> simulator;
    private final Noise noise;
    private final ChosenGaussians chosen;
    private final ShiftMixture mixture;
    private final Deque<Path<S>> waiting = new ArrayDeque<>();
    private final double[] readings;
    private final double[] shift;
    private final double[] gaussians;
    private final double[] sums;
    private final double logStartChance;
    private final double logStartImportance;
    private int copiesOfRoot;

    private static final class Path<S> {
        private final Particle<S> particle;
        private int time;
        private double logWeight;
        private double logChance = Double.NEGATIVE_INFINITY;

        /** The approach that led when the path was halfway to the event; null while it is not that far. */
        private @Nullable Approach halfway;

        Path(Particle<S> particle) {
            this.particle = particle;
        }
    }

    public SteeredPaths(StochasticProcess<S> process, SteeringPlan plan, Simulator<S> simulator) {
        this.process = process;
        this.simulator = simulator;
        this.noise = simulator.noise();
        this.chosen = new ChosenGaussians(noise);
        this.mixture = new ShiftMixture(plan);
        this.readings = new double[Readings.count(process)];
        this.shift = new double[plan.gaussians()];
        this.gaussians = shift.clone();
        this.sums = shift.clone();
        S start = process.newState();
        process.start(start, noise);
        Readings.read(process, start, readings);
        mixture.update(readings, 0, Double.NEGATIVE_INFINITY);
        this.logStartChance = mixture.logChance();
        this.logStartImportance = mixture.logImportance();
    }

    /** Returns the logarithm of the probability that the plan expects. */
    public double logExpected() {
        return logStartChance;
    }

    /** Returns how often a piece has been applied to a state. */
    public long piecesApplied() {
        return mixture.partsMeasured();
    }

    /**
     * Follows and counts one root with all its copies.
     *
     * @param logShare the root's weight in the estimate
     * @return the logarithm of the weight that it brought to the event, without that share
     */
    public double follow(double logShare) {
        double logReached = Double.NEGATIVE_INFINITY;
        copiesOfRoot = 0;
        waiting.push(new Path<>(simulator.start()));
        while (!waiting.isEmpty()) {
            Path<S> path = waiting.pop();
            simulator.countProgress(path.particle, logShare + path.logWeight);
            while (path.particle.isRunning() && survivesWindow(path)) {
                advance(path);
                simulator.countProgress(path.particle, logShare + path.logWeight);
            }
            if (path.particle.hasReachedEvent()) {
                countRoute(path, logShare);
                logReached = Vectors.logSum(logReached, path.logWeight);
            }
            simulator.release(path.particle);
        }
        return logReached;
    }

    /** Sets the mixture for a path, and splits the path or plays roulette with it if it has left the window. */
    private boolean survivesWindow(Path<S> path) {
        Readings.read(process, path.particle.state(), readings);
        mixture.update(readings, path.time, path.logChance);
        path.logChance = mixture.logChance();
        if (logStartChance == Double.NEGATIVE_INFINITY || !mixture.isComplete()) {
            return true;
        }
        boolean isPastHalfway = mixture.logChance() > logStartChance / 2;
        path.halfway = !isPastHalfway ? null : path.halfway == null ? mixture.leader() : path.halfway;
        double height = path.logWeight + mixture.logImportance() - logStartImportance;
        double logSurvival = Math.max(height, path.logWeight + LOG_LEAST_IMPORTANCE) + LOG_BELOW_MIDDLE;
        if (logSurvival < -LOG_HALF_WIDTH) {
            path.logWeight -= logSurvival;
            return noise.exponential() > -logSurvival;
        } else if (height > LOG_HALF_WIDTH && copiesOfRoot < MAX_COPIES_OF_ROOT) {
            split(path, (int) Math.min(MAX_COPIES, Math.exp(height) + 0.5));
        }
        return true;
    }

    private void split(Path<S> path, int copies) {
        path.logWeight -= Math.log(copies);
        for (int made = 1; made < copies; made++) {
            Path<S> copy = new Path<>(simulator.fork(path.particle));
            copy.time = path.time;
            copy.logWeight = path.logWeight;
            copy.logChance = path.logChance;
            copy.halfway = path.halfway;
            waiting.push(copy);
            copiesOfRoot++;
        }
    }

    /** Holds one shift for a few steps. Weighting by the whole mixture spares the path the variance of that choice. */
    private void advance(Path<S> path) {
        mixture.drawShift(noise.uniform(), shift);
        Arrays.fill(sums, 0);
        int steps = 0;
        do {
            for (int i = 0; i < gaussians.length; i++) {
                gaussians[i] = shift[i] + noise.gaussian();
                sums[i] += gaussians[i];
            }
            simulator.step(path.particle, chosen.of(gaussians));
            steps++;
        } while (steps < mixture.hold() && path.particle.isRunning());
        path.time += steps;
        path.logWeight += mixture.logRatio(sums, steps);
    }

    private void countRoute(Path<S> path, double logShare) {
        Approach last = mixture.leader();
        if (last != null) {
            Approach taken = path.halfway != null && path.halfway.ending() == last.ending() ? path.halfway : last;
            simulator.countRoute(taken.route(), logShare + path.logWeight);
        }
    }
}
