package dev.longshot.toolkit;

import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Paths that keep a copy of each state that beat their highest score. The first state above any level is among them.
 *
 * @param <S> the state of the process
 */
public final class RecordedPaths<S> implements Paths<S> {
    /** For each slot, the records in rising order, and last the particle that runs on to the end. */
    private final List<ArrayDeque<Particle<S>>> paths;

    /** Makes this many empty slots. */
    public RecordedPaths(int size) {
        paths = new ArrayList<>(size);
        for (int slot = 0; slot < size; slot++) {
            paths.add(new ArrayDeque<>(4));
        }
    }

    @Override
    public void start(Simulator<S> simulator, int slot) {
        paths.get(slot).addLast(simulator.start());
    }

    @Override
    public void branch(Simulator<S> simulator, int slot, int parent, double level) {
        ArrayDeque<Particle<S>> records = paths.get(parent);
        // Levels only rise, so no later branch needs these.
        while (records.getFirst().score() <= level) {
            simulator.release(records.removeFirst());
        }
        paths.get(slot).addLast(simulator.fork(records.getFirst()));
    }

    @Override
    public double complete(Simulator<S> simulator, int slot) {
        ArrayDeque<Particle<S>> records = paths.get(slot);
        Particle<S> particle = records.removeLast();
        double highest = Double.NEGATIVE_INFINITY;
        while (particle.isRunning()) {
            highest = particle.score();
            records.addLast(simulator.fork(particle));
            simulator.advance(particle, Double.NEGATIVE_INFINITY, Math.nextUp(highest));
        }
        records.addLast(particle);
        return Math.max(highest, particle.score());
    }

    @Override
    public void retire(Simulator<S> simulator, int slot, double logWeight) {
        ArrayDeque<Particle<S>> records = paths.get(slot);
        simulator.countPath(records.getLast(), logWeight);
        while (!records.isEmpty()) {
            simulator.release(records.removeLast());
        }
    }
}
