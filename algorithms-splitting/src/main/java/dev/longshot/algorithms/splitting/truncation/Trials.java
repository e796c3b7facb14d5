package dev.longshot.algorithms.splitting.truncation;

import dev.longshot.algorithms.splitting.levels.Offspring;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs particles from one level until they reach the next, end or are truncated, and counts their progress.
 *
 * @param <S> the state of the process
 */
public final class Trials<S> {
    /**
     * Receives the particles that succeed.
     *
     * @param <S> the state of the process
     */
    @FunctionalInterface
    public interface Arrival<S> {
        /** Takes over a particle, whose weight is this many times that of its trial. */
        void accept(Particle<S> particle, double weight);
    }

    private final Simulator<S> simulator;
    private final Roulette roulette;
    private final Arrival<S> arrival;
    private final double[] levels;
    private final double[] odds;
    private final boolean resplits;
    private final double target;
    private final int firstFloor;
    private final List<Chain<S>> chains = new ArrayList<>();
    private int waiting;

    Trials(Truncation truncation, Simulator<S> simulator, int stage, Roulette roulette, Arrival<S> arrival) {
        this.simulator = simulator;
        this.roulette = roulette;
        this.arrival = arrival;
        levels = truncation.targets;
        odds = truncation.odds;
        resplits = truncation.resplits;
        target = levels[stage];
        firstFloor = stage - 1 - truncation.depth;
    }

    /** Takes over a particle and runs one trial. With resplitting, it may succeed more than once. */
    public void run(Particle<S> particle, double logWeight) {
        if (firstFloor < 0) {
            simulator.advance(particle, Double.NEGATIVE_INFINITY, target);
            simulator.countProgress(particle, logWeight);
            settle(particle, 1);
            return;
        }
        push(particle, 1, firstFloor, 0, roulette.tag());
        while (waiting > 0) {
            move(chains.get(waiting - 1), logWeight);
        }
    }

    /** Moves the newest chain until it crosses a level that matters, and deals with the crossing. */
    private void move(Chain<S> chain, double logWeight) {
        Particle<S> particle = chain.particle;
        double floor = chain.floor < 0 ? Double.NEGATIVE_INFINITY : levels[chain.floor];
        // A chain resplits one level above the one it fell under, so that jitter around a level costs nothing.
        double ceiling = resplits && chain.floor < firstFloor ? levels[chain.floor + 2] : target;
        simulator.advance(particle, floor, ceiling);
        simulator.countProgress(particle, chain.weight == 1 ? logWeight : logWeight + Math.log(chain.weight));
        if (!particle.isRunning() || particle.score() >= target) {
            waiting--;
            settle(particle, chain.weight);
        } else if (particle.score() >= ceiling) {
            resplit(chain);
        } else if (roulette.spares(chain, odds[chain.floor])) {
            chain.weight *= odds[chain.floor--];
            chain.survivals++;
        } else {
            waiting--;
            simulator.release(particle);
        }
    }

    private void resplit(Chain<S> chain) {
        double factor = odds[++chain.floor];
        chain.weight = chain.floor == firstFloor ? 1 : chain.weight / factor;
        for (int copies = Offspring.draw(factor, simulator.noise()); copies > 1; copies--) {
            push(simulator.fork(chain.particle), chain.weight, chain.floor, chain.survivals, roulette.tagOfCopy());
        }
    }

    private void settle(Particle<S> particle, double weight) {
        if (particle.score() >= target) {
            arrival.accept(particle, weight);
        } else {
            simulator.release(particle);
        }
    }

    private void push(Particle<S> particle, double weight, int floor, int survivals, double tag) {
        if (waiting == chains.size()) {
            chains.add(new Chain<>(particle));
        }
        Chain<S> chain = chains.get(waiting++);
        chain.particle = particle;
        chain.weight = weight;
        chain.floor = floor;
        chain.survivals = survivals;
        chain.tag = tag;
    }
}
