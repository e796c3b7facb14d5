package dev.longshot.algorithms.importance.steering;

import dev.longshot.api.StochasticProcess;
import java.util.Arrays;

/** What is read of a state: its observables, and then its severity. The method knows a state by these alone. */
public final class Readings {
    private Readings() {}

    public static int count(StochasticProcess<?> process) {
        return process.observables().size() + 1;
    }

    /** Returns the observables of a state, or its severity if there are none. */
    public static <S> double[] variables(StochasticProcess<S> process, S state) {
        double[] readings = new double[count(process)];
        read(process, state, readings);
        return Arrays.copyOf(readings, Math.max(1, readings.length - 1));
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
