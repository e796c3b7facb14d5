package dev.longshot.toolkit.cycles;

import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates roughly how likely the event is after a rare jump, by splitting with a small fixed effort. Plain paths would not do
 * where the jump only makes the event less rare, as a server that slows down does.
 */
final class RareJumpSplitting<S> {
    private static final int EFFORT = 32;

    private final PlainPath<S> path;
    private final StateReadings<S> readings;
    private final RecurrentSet<S> set;
    private final Simulator<S> simulator;

    RareJumpSplitting(PlainPath<S> path, StateReadings<S> readings, RecurrentSet<S> set, Simulator<S> simulator) {
        this.path = path;
        this.readings = readings;
        this.set = set;
        this.simulator = simulator;
    }

    /** Returns the probability of the event before the path is back in the set; 0 if the simulator gets to its last step first. */
    double probabilityFrom(S start, long lastStep) {
        List<S> entrances = List.of(start);
        double probability = 1;
        while (probability > 0 && simulator.steps() < lastStep) {
            double level = entrances.stream().mapToDouble(this::score).max().orElseThrow();
            List<S> reached = new ArrayList<>();
            int atEvent = 0;
            for (int trial = 0; trial < EFFORT; trial++) {
                path.moveTo(entrances.get(simulator.noise().below(entrances.size())));
                if (getsAbove(level, lastStep)) {
                    reached.add(path.copyOfState());
                    atEvent += path.isAtEvent() ? 1 : 0;
                }
            }
            probability *= (double) reached.size() / EFFORT;
            if (atEvent == reached.size()) {
                return probability;
            }
            entrances = reached;
        }
        return 0;
    }

    /** The event lies above every level. */
    private boolean getsAbove(double level, long lastStep) {
        while (!path.isAtEvent() && score(path.state()) <= level) {
            if (set.contains(path.state()) || simulator.steps() >= lastStep) {
                return false;
            }
            path.step(simulator.noise());
        }
        return true;
    }

    private double score(S state) {
        return readings.of(state).applyAsDouble(StateReadings.SCORE);
    }
}
