package dev.longshot.runner.engine;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Objects;

/**
 * {@link StepLoops} loaded again as a class of its own, in which the process and the importance function are constants.
 * The compiler then drops every check and load that leads to them, whatever else this JVM has run. The results are the
 * same, but the class must be compiled anew, which pays only in a long run.
 *
 * <p>The loops are called through handles so that they are compiled alone: inside an algorithm they lose their registers.
 */
final class SpecialisedLoops<S> implements Loops<S> {
    private static final int MOST_FIELDS = 4;

    private final MethodHandle advance;
    private final MethodHandle replay;
    private final MethodHandle replayKnown;

    SpecialisedLoops(StochasticProcess<S> process, ImportanceFunction<S> importance) {
        StepLoops.Subject<S> subject = new StepLoops.Subject<>(
                process, importance, isSmall(process.newState().getClass()));
        try (InputStream code = StepLoops.class.getResourceAsStream("StepLoops.class")) {
            MethodHandles.Lookup copy = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(Objects.requireNonNull(code).readAllBytes(), subject, true);
            Object loops = copy.lookupClass()
                    .getDeclaredConstructor(StepLoops.Subject.class)
                    .newInstance(subject);
            advance = copy.bind(
                    loops,
                    "advance",
                    MethodType.methodType(
                            void.class,
                            Object.class,
                            FreshNoise.class,
                            int.class,
                            double.class,
                            double.class,
                            double.class,
                            Stop.class));
            replay = copy.bind(
                    loops,
                    "replay",
                    MethodType.methodType(void.class, Object.class, Noise.class, int.class, double.class, Stop.class));
            replayKnown = copy.bind(loops, "replayKnown", replay.type().changeParameterType(1, Playback.Group.class));
        } catch (IOException | ReflectiveOperationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    @Override
    public void advance(S state, FreshNoise noise, int stride, double mark, double floor, double ceiling, Stop stop) {
        try {
            advance.invokeExact(state, noise, stride, mark, floor, ceiling, stop);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void replay(S state, Noise noise, int stride, double threshold, Stop stop) {
        try {
            replay.invokeExact(state, noise, stride, threshold, stop);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void replayKnown(S state, Playback.Group tape, int stride, double threshold, Stop stop) {
        try {
            replayKnown.invokeExact(state, tape, stride, threshold, stop);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }

    /** Says whether a state is a few plain numbers. A copy of any other would really be allocated. */
    private static boolean isSmall(Class<?> state) {
        return !state.isArray()
                && state.getSuperclass() == Object.class
                && state.getDeclaredFields().length <= MOST_FIELDS
                && Arrays.stream(state.getDeclaredFields())
                        .allMatch(field -> field.getType().isPrimitive());
    }
}
