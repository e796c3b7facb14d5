package dev.longshot.toolkit;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import java.util.Arrays;

/**
 * A model whose process lists its transitions.
 *
 * @param <S> the state of the process
 */
public record MarkovChain<S>(StochasticProcess<S> process, Transitions<S> transitions, double threshold) {
    /** A process that draws its start, as the excursions from a region do. No model may. */
    public interface DrawnStart<S> {
        /** Returns a new state that stands for the starts, and is always the same. */
        S usualStart();
    }

    /** Takes a model that {@link #isChain}. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public static <S> MarkovChain<S> of(Model<S> model) {
        return new MarkovChain<>(model.process(), (Transitions<S>) model.process(), model.threshold());
    }

    public static boolean isChain(Model<?> model) {
        return model.process() instanceof Transitions && !model.process().isStatic();
    }

    public int transitionCount() {
        return transitions.transitionNames().size();
    }

    public int keyLength() {
        return transitions.key(start()).length;
    }

    /** Returns the state in which every path begins, or the usual one of a {@link DrawnStart}. Any other draw is refused. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public S start() {
        if (process instanceof DrawnStart<?> drawn) {
            return (S) drawn.usualStart();
        }
        S state = process.newState();
        process.start(state, new RefusedNoise());
        return state;
    }

    /** Writes the rates of a state, checks them, and returns their sum. */
    public double rates(S state, double[] rates) {
        transitions.rates(state, rates);
        double total = 0;
        for (int i = 0; i < rates.length; i++) {
            total += rates[i];
            if (!(rates[i] >= 0 && total < Double.POSITIVE_INFINITY)) {
                throw new IllegalStateException("the transition '"
                        + transitions.transitionNames().get(i) + "' had the rate " + rates[i] + " in the state "
                        + Arrays.toString(transitions.key(state)));
            }
        }
        return total;
    }

    private static final class RefusedNoise implements Noise {
        @Override
        public double uniform() {
            throw new InputException(
                    "model",
                    "lists its transitions, so its start must draw nothing. Make the first jump draw instead.");
        }

        @Override
        public double gaussian() {
            return uniform();
        }

        @Override
        public double exponential() {
            return uniform();
        }

        @Override
        public double gamma(double shape) {
            return uniform();
        }

        @Override
        public int poisson(double mean) {
            return (int) uniform();
        }
    }
}
