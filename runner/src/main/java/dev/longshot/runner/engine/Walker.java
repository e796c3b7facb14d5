package dev.longshot.runner.engine;

import dev.longshot.api.Particle;

/** The runner's particle: a state, and what the simulator knows of the path that led to it. */
final class Walker<S> implements Particle<S> {
    final S state;
    double score;

    /** Steps since the start. */
    long age;

    /** How many of the course's marks the severity has reached. */
    int passed;

    /** How many of those have been counted as progress. */
    int counted;

    /** Which share of a lone replication the ancestor of this path belongs to. */
    int lineage;

    Walker(S state) {
        this.state = state;
    }

    @Override
    public S state() {
        return state;
    }

    @Override
    public double score() {
        return score;
    }
}
