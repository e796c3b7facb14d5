package dev.longshot.toolkit.cycles;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What can be seen of a state: its score, and then its first observables, without the clock. */
public final class StateReadings<S> {
    static final String CLOCK = "time";
    static final int SCORE = 0;

    private static final int MAX_OBSERVABLES = 500;

    private final StochasticProcess<S> process;
    private final ImportanceFunction<S> importance;
    private final int[] observables;

    public StateReadings(StochasticProcess<S> process, ImportanceFunction<S> importance) {
        List<String> names = process.observables();
        this.process = process;
        this.importance = importance;
        this.observables = IntStream.range(0, Math.min(MAX_OBSERVABLES + 1, names.size()))
                .filter(index -> !names.get(index).equals(CLOCK))
                .toArray();
    }

    public int count() {
        return 1 + observables.length;
    }

    public double read(S state, int index) {
        return index == SCORE ? importance.score(state) : process.observe(state, observables[index - 1]);
    }

    public double[] readAll(S state) {
        double[] values = new double[count()];
        Arrays.setAll(values, index -> read(state, index));
        return values;
    }

    String name(int index) {
        return index == SCORE ? "the score" : "'" + process.observables().get(observables[index - 1]) + "'";
    }
}
