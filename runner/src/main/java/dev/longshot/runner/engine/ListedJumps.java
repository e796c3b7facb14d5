package dev.longshot.runner.engine;

import dev.longshot.api.StochasticProcess;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.api.Transitions;
import java.util.Optional;

/** Finds the jumps that an algorithm may choose among, whether their rates are fixed or change with time. */
public final class ListedJumps {
    private ListedJumps() {}

    @SuppressWarnings("unchecked") // A process implements these interfaces for its own state.
    public static <S> Optional<Transitions<S>> of(StochasticProcess<S> process) {
        if (process instanceof Transitions) {
            return Optional.of((Transitions<S>) process);
        }
        return process instanceof TimeVaryingChain
                ? Optional.of(((TimeVaryingChain<S>) process).transitions())
                : Optional.empty();
    }
}
