package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** A path of the pilot, kept as its jumps. Entry 0 is the start, and a path that meets its goal ends at an infinite score. */
final class TrainingPath {
    private final List<Entry> entries = new ArrayList<>();

    /** The entries at which the score was higher than ever before. */
    private final List<Entry> records = new ArrayList<>();

    /** The key of the first state, which may have been drawn. */
    private final double[] origin;

    private static final Sojourn.Exit START = new Sojourn.Exit(Sojourn.NO_JUMP, 0, 0, false);

    private record Entry(int index, Sojourn.Exit exit, double score, double logWeight) {}

    /** Follows a law until the path ends, or has this many jumps. */
    <S> TrainingPath(Goals<S> goals, RateLaw law, Sojourn<S> sojourn, Simulator<S> simulator, long maxJumps) {
        Particle<S> particle = sojourn.startPath(simulator);
        origin = goals.chain().transitions().key(particle.state());
        Sojourn.Exit exit = START;
        double logWeight = 0;
        while (true) {
            double score = sojourn.score(particle.state(), law.goal());
            boolean isMet = particle.hasReachedEvent() && goals.isMet(law.goal(), score);
            boolean counts = particle.isRunning() || particle.hasReachedEvent();
            add(exit, isMet ? Double.POSITIVE_INFINITY : counts ? finite(score) : -Double.MAX_VALUE, logWeight);
            if (!particle.isRunning() || entries.size() > maxJumps || !sojourn.begin(particle.state())) {
                break;
            }
            exit = sojourn.draw(law, simulator.noise());
            if (exit.jump() == Sojourn.NO_JUMP) {
                break;
            }
            logWeight -= sojourn.logRatio(law, exit);
            sojourn.leave(exit, particle, simulator);
        }
        simulator.release(particle);
    }

    int jumps() {
        return entries.size() - 1;
    }

    /** Returns the scores that were higher than any before them. */
    DoubleStream records() {
        return records.stream().mapToDouble(Entry::score);
    }

    private double peak() {
        return records.get(records.size() - 1).score();
    }

    /** Returns the logarithm of the weight on first reaching a level; minus infinity if the path never does. */
    double logWeightAt(double level) {
        return peak() < level ? Double.NEGATIVE_INFINITY : firstAt(level).logWeight();
    }

    /** Returns the scores of the states before it reaches a level, which it must. */
    DoubleStream scoresBefore(double level) {
        return entries.subList(0, firstAt(level).index()).stream().mapToDouble(Entry::score);
    }

    /** Takes the path again up to a level, and shows each sojourn with its exit to the visitor. */
    <S> void repeat(double level, Sojourn<S> sojourn, Simulator<S> simulator, Consumer<Sojourn.Exit> visitor) {
        Particle<S> particle = sojourn.startPath(simulator, origin);
        for (Entry entry : entries.subList(1, firstAt(level).index() + 1)) {
            sojourn.begin(particle.state());
            visitor.accept(entry.exit());
            sojourn.leave(entry.exit(), particle, simulator);
        }
        simulator.release(particle);
    }

    private void add(Sojourn.Exit exit, double score, double logWeight) {
        Entry entry = new Entry(entries.size(), exit, score, logWeight);
        entries.add(entry);
        if (records.isEmpty() || score > peak()) {
            records.add(entry);
        }
    }

    private Entry firstAt(double level) {
        int place = Collections.binarySearch(
                records, new Entry(0, START, level, 0), Comparator.comparingDouble(Entry::score));
        return records.get(place < 0 ? -place - 1 : place);
    }

    private static double finite(double score) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, score));
    }
}
