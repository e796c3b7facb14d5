package dev.longshot.toolkit.cycles;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What can be seen of a state: its score, and then its first observables, without the clock. If a chain has fewer of those
 * than its key has numbers, the key follows.
 */
public final class StateReadings<S> {
    static final String CLOCK = "time";
    static final int SCORE = 0;

    private static final int MAX_READINGS = 500;
    private static final double[] NO_KEY = {};

    private final StochasticProcess<S> process;
    private final ImportanceFunction<S> importance;
    private final int[] observables;
    private final Function<S, double[]> key;
    private final int count;

    public StateReadings(Model<S> model, ImportanceFunction<S> importance) {
        List<String> names = model.process().observables();
        this.process = model.process();
        this.importance = importance;
        this.observables = IntStream.range(0, names.size())
                .filter(index -> !names.get(index).equals(CLOCK))
                .toArray();
        int keyLength = MarkovChain.isChain(model) ? MarkovChain.of(model).keyLength() : 0;
        boolean readsKey = keyLength > observables.length;
        this.key = readsKey ? MarkovChain.of(model).transitions()::key : state -> NO_KEY;
        this.count = 1 + Math.min(MAX_READINGS, observables.length + (readsKey ? keyLength : 0));
    }

    public int count() {
        return count;
    }

    /** Returns the readings of a state by their index. Each is taken when it is asked for, so the state must not change. */
    public IntToDoubleFunction of(S state) {
        double[] numbers = key.apply(state);
        return index -> {
            if (index == SCORE) {
                return importance.score(state);
            }
            return index <= observables.length
                    ? process.observe(state, observables[index - 1])
                    : numbers[index - 1 - observables.length];
        };
    }

    public double[] readAll(S state) {
        double[] values = new double[count];
        Arrays.setAll(values, of(state));
        return values;
    }

    String name(int index) {
        if (index == SCORE) {
            return "the score";
        }
        return index <= observables.length
                ? "'" + process.observables().get(observables[index - 1]) + "'"
                : "number " + (index - observables.length) + " of the key";
    }
}
