package dev.longshot.algorithms.shaking;

import dev.longshot.algorithms.shaking.replay.Force;
import dev.longshot.algorithms.shaking.replay.Sample;
import dev.longshot.algorithms.shaking.replay.Shaker;
import dev.longshot.api.Problem;
import dev.longshot.api.Simulator;

/** One path, shaken again and again, that refuses to fall below a level (Gobet and Liu, definition 2.5). */
final class Chain<S> {
    private static final int BATCHES = 32;

    /** Is shown each state of a chain once, as the chain leaves it. */
    @FunctionalInterface
    interface Visitor<S> {
        void visit(Sample<S> sample, int links);
    }

    private final Simulator<S> simulator;
    private final Shaker<S> shaker;
    private final Ladder ladder;
    private Sample<S> current = new Sample<>();
    private Sample<S> proposal = new Sample<>();
    private Sample<S> successor = new Sample<>();
    private double floor = Double.NEGATIVE_INFINITY;
    private Force force;
    private int stage;

    /** Begins at stage 0, whose links are independent. */
    Chain(Problem<S> problem, Simulator<S> simulator, Ladder ladder) {
        this.simulator = simulator;
        this.shaker = new Shaker<>(problem, simulator);
        this.ladder = ladder;
        this.force = ladder.force(0);
    }

    /** Adds links without looking at them. Independent links need no such burn-in. */
    void skip(int links) {
        for (int link = 0; stage > 0 && link < links; link++) {
            if (propose()) {
                accept();
            }
        }
    }

    /** Adds links, tallies those that reach the next level, and remembers one of these, drawn uniformly. */
    Stage run(int links, Visitor<S> visitor) {
        Stage tally = new Stage(ladder.target(stage));
        long before = simulator.steps();
        int batches = Math.min(BATCHES, links);
        int accepted = 0;
        int stay = 0;
        long hits = 0;
        double chosen = 1;
        for (int batch = 0; batch < batches; batch++) {
            int size = (int) (((long) links + batch) / batches);
            long hitsBefore = hits;
            for (int link = 0; link < size; link++) {
                if (propose()) {
                    leave(stay, visitor);
                    tally.addMove(current.score(), proposal.score());
                    accept();
                    accepted++;
                    stay = 0;
                }
                stay++;
                // The next hit to replace the n-th in a uniform choice is the first beyond n / U.
                if (current.score() >= tally.target() && ++hits >= chosen) {
                    shaker.copy(current, successor);
                    chosen = hits / simulator.noise().uniform();
                }
            }
            tally.addBatch(size, hits - hitsBefore);
        }
        leave(stay, visitor);
        tally.addMove(current.score(), current.score());
        tally.addCost(stage == 0 ? 0 : links, accepted, simulator.steps() - before);
        return tally;
    }

    /** Estimates the memory that a link takes. */
    long sampleBytes() {
        return current.bytes();
    }

    /** Goes on to the next stage, from the hit that the last run remembered. */
    void rise() {
        Sample<S> left = current;
        current = successor;
        successor = left;
        stage++;
        floor = ladder.floor(stage);
        force = ladder.force(stage);
    }

    private boolean propose() {
        if (stage == 0) {
            shaker.draw(proposal);
            return true;
        }
        return shaker.shake(current, proposal, floor, force);
    }

    private void accept() {
        Sample<S> left = current;
        current = proposal;
        proposal = left;
    }

    private void leave(int stay, Visitor<S> visitor) {
        if (stay > 0) {
            visitor.visit(current, stay);
        }
    }
}
