package dev.longshot.api;

import java.util.function.DoubleConsumer;

/**
 * For a process that can also step under a law that favours the event.
 *
 * @param <S> the state of the process
 */
public interface ChangeOfMeasure<S> {
    /**
     * Steps as {@link StochasticProcess#step} does, under a law that allows every move that the true law allows.
     *
     * @param logRatio is given the logarithm of the move's true probability over its probability here,
     *     in any number of parts, which are added
     */
    boolean tiltedStep(S state, Noise noise, DoubleConsumer logRatio);
}
