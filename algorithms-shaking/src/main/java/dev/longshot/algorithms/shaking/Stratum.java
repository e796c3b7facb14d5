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
    private static final int CAPACITY = 1024;

    private final List<Particle<S>> kept = new ArrayList<>();
    private long links;
    private long spacing = 1;

    void add(Particle<S> particle, int stay, Simulator<S> simulator) {
        links += stay;
        while (kept.size() * spacing < links) {
            kept.add(simulator.fork(particle));
            if (kept.size() == CAPACITY) {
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
        for (int i = 0; i < CAPACITY / 2; i++) {
            simulator.release(kept.get(2 * i + 1));
            kept.set(i, kept.get(2 * i));
        }
        kept.subList(CAPACITY / 2, CAPACITY).clear();
        spacing *= 2;
    }
}
