package dev.longshot.algorithms.importance.steering;

import dev.longshot.api.StochasticProcess;

/** What is read of a state: its observables, and then its severity. The method knows a state by these alone. */
public final class Readings {
    private Readings() {}

    public static int count(StochasticProcess<?> process) {
        return process.observables().size() + 1;
    }

    /** Fills an array that has {@link #count} entries. */
    public static <S> void read(StochasticProcess<S> process, S state, double[] readings) {
        int last = readings.length - 1;
        for (int index = 0; index < last; index++) {
            readings[index] = process.observe(state, index);
        }
        readings[last] = process.severity(state);
    }
}
