package dev.longshot.algorithms.shaking;

import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.List;

/**
 * Evenly spaced states out of any number of links, in bounded memory. They stand for those links until their weight is
 * known.
 */
final class Stratum<S> {
    private final List<Particle<S>> kept = new ArrayList<>();
    private final int capacity;
    private long links;
    private long spacing = 1;

    /** Takes the most states to keep, an even number. */
    Stratum(int capacity) {
        this.capacity = capacity;
    }

    /** Returns how many links each state stands for. */
    long spacing() {
        return spacing;
    }

    void add(Particle<S> particle, int stay, Simulator<S> simulator) {
        links += stay;
        while (kept.size() * spacing < links) {
            kept.add(simulator.fork(particle));
            if (kept.size() == capacity) {
                halve(simulator);
            }
        }
    }

    /** Counts the states kept, given the weight of one link. */
    void count(double logWeight, Simulator<S> simulator) {
        for (Particle<S> particle : kept) {
            simulator.countPath(particle, logWeight + Math.log((double) links / kept.size()));
        }
    }

    private void halve(Simulator<S> simulator) {
        for (int i = 0; i < capacity / 2; i++) {
            simulator.release(kept.get(2 * i + 1));
            kept.set(i, kept.get(2 * i));
        }
        kept.subList(capacity / 2, capacity).clear();
        spacing *= 2;
    }
}
