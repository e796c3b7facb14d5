package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Pilot;
import dev.longshot.api.Simulator;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/** Runs the pilot's paths on all threads, in a fixed number of parts, and counts what they cost. */
final class PilotPaths<S> {
    private static final int PARTS = 4;

    /** A pilot looks ahead at most this many times for each step of its budget. */
    private static final int LOOKAHEADS_PER_STEP = 6;

    private static final double MIN_LOOKAHEADS = 2e7;

    /**
     * The work on one part of a batch.
     *
     * @param <S> the state of the process
     * @param <T> its result
     */
    interface Part<S, T> {
        T run(Sojourn<S> sojourn, Simulator<S> simulator, int from, int to);
    }

    private final Goals<S> goals;
    private final Pilot<S> pilot;
    private final AtomicLong steps = new AtomicLong();
    private final AtomicLong lookaheads = new AtomicLong();

    PilotPaths(Goals<S> goals, Pilot<S> pilot) {
        this.goals = goals;
        this.pilot = pilot;
    }

    /** Works on the indices below {@code count}, for laws of the wanted goals, and returns the results of the parts in order. */
    <T> List<T> inParts(int count, BitSet wanted, Part<S, T> work) {
        SortedMap<Integer, T> results = new ConcurrentSkipListMap<>();
        pilot.share(goals.importance(), PARTS, (simulator, part, next) -> {
            Sojourn<S> sojourn = new Sojourn<>(goals, wanted);
            results.put(part, work.run(sojourn, simulator, part * count / PARTS, next * count / PARTS));
            steps.addAndGet(simulator.steps());
            lookaheads.addAndGet(sojourn.lookaheads());
        });
        return List.copyOf(results.values());
    }

    /** Returns the share of the pilot's budget that is spent. */
    double spent() {
        return shareOfBudget(steps.get(), lookaheads.get());
    }

    /** Returns the share of it that one part has taken so far. */
    double costOf(Sojourn<S> sojourn, Simulator<S> simulator) {
        return shareOfBudget(simulator.steps(), sojourn.lookaheads());
    }

    private double shareOfBudget(long stepsTaken, long lookaheadsTaken) {
        double budget = (double) Math.max(1, pilot.stepBudget());
        return Math.max(stepsTaken / budget, lookaheadsTaken / Math.max(MIN_LOOKAHEADS, LOOKAHEADS_PER_STEP * budget));
    }

    long steps() {
        return steps.get();
    }
}
