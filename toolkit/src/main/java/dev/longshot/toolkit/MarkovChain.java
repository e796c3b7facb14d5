package dev.longshot.toolkit;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.api.Transitions;
import java.util.Arrays;
import java.util.Optional;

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

    /** Takes a model that {@link #listsJumps}. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public static <S> MarkovChain<S> of(Model<S> model) {
        StochasticProcess<S> process = model.process();
        return new MarkovChain<>(
                process,
                process instanceof Transitions
                        ? (Transitions<S>) process
                        : ((TimeVaryingChain<S>) process).transitions(),
                model.threshold());
    }

    /** Says whether the model {@link #isChain}, or is one whose rates vary with time. */
    public static boolean listsJumps(Model<?> model) {
        return isChain(model) || model.process() instanceof TimeVaryingChain;
    }

    public static boolean isChain(Model<?> model) {
        return model.process() instanceof Transitions && !model.process().isStatic();
    }

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    public Optional<TimeVaryingChain<S>> timeVarying() {
        return process instanceof TimeVaryingChain ? Optional.of((TimeVaryingChain<S>) process) : Optional.empty();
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

    /** Writes the rates of a state, checks them, and returns their sum. Rates that vary with time are given as typical ones, which can only guide a search. */
    public double rates(S state, double[] rates) {
        if (process instanceof TimeVaryingChain) {
            typicalRates(timeVarying().orElseThrow(), state, rates);
        } else {
            transitions.rates(state, rates);
        }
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

    /** Takes the mean of each rate over the horizon, or else its present bound. */
    private void typicalRates(TimeVaryingChain<S> varying, S state, double[] typical) {
        double[] integrals = new double[typical.length];
        varying.integrateRates(state, integrals);
        varying.boundRates(state, typical);
        Arrays.setAll(typical, i -> Double.isFinite(integrals[i]) ? integrals[i] / transitions.horizon() : typical[i]);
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
