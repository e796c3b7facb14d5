package dev.longshot.algorithms.splitting.trees;

import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Grows the descendants of independent roots, depth first. One state waits for each split on the way to the current
 * particle, however many copies the split made.
 */
abstract class Tree<S> {
    final Simulator<S> simulator;
    final Bands bands;
    private final Census census;
    private final List<Branch<S>> stack = new ArrayList<>();
    private @Nullable Branch<S> running;
    private int waiting;
    private double logRootWeight;
    private long stepsCounted;

    Tree(Simulator<S> simulator, Bands bands) {
        this.simulator = simulator;
        this.bands = bands;
        census = new Census(bands);
        stepsCounted = simulator.steps();
    }

    /** Runs a branch to its death, counting it after each move and deferring its copies, and releases its particle. */
    abstract void follow(Branch<S> branch);

    /** Grows one root, of this weight, to the end. */
    final void grow(double logWeight) {
        logRootWeight = logWeight;
        census.beginRoot();
        Branch<S> branch = root();
        count(branch);
        follow(branch);
        while (waiting > 0) {
            Branch<S> next = stack.get(waiting - 1);
            if (--next.copies == 0) {
                waiting--;
                branch.become(next, next.particle);
            } else {
                branch.become(next, simulator.fork(next.particle));
            }
            follow(branch);
        }
    }

    /** Leaves this many copies of a branch, as it is now, for later. */
    final void defer(Branch<S> branch, int copies) {
        if (copies > 0) {
            Particle<S> copy = simulator.fork(branch.particle);
            if (waiting == stack.size()) {
                stack.add(new Branch<>(copy));
            }
            Branch<S> deferred = stack.get(waiting++);
            deferred.become(branch, copy);
            deferred.copies = copies;
        }
    }

    /** Counts what a branch has newly reached, with its present weight. */
    final void count(Branch<S> branch) {
        simulator.countProgress(branch.particle, logWeight(branch));
        countSteps(branch.reached);
        while (branch.reached < bands.count() && branch.particle.score() >= bands.ceiling(branch.reached)) {
            census.addArrival(branch.reached++, branch.logWeight);
        }
    }

    /** Charges the steps not yet counted to the stage that leads out of a band. */
    final void countSteps(int band) {
        long steps = simulator.steps();
        census.addSteps(band, steps - stepsCounted);
        stepsCounted = steps;
    }

    /** Returns the logarithm of the weight that a branch has in the estimate. */
    final double logWeight(Branch<S> branch) {
        return logRootWeight + branch.logWeight;
    }

    final Census census() {
        return census;
    }

    private Branch<S> root() {
        Particle<S> particle = simulator.start();
        if (running == null) {
            running = new Branch<>(particle);
        }
        running.becomeRoot(particle);
        return running;
    }
}
