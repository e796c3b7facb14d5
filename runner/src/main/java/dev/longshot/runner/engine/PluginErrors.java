package dev.longshot.runner.engine;

import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.FailureException;
import java.util.Arrays;
import java.util.function.Supplier;

/** Turns whatever a plugin throws into a message that says where it happened and how to repeat it. */
public final class PluginErrors {
    private static final String JDK_OR_RUNNER_CLASS =
            "(java|jdk|dev\\.longshot\\.runner)\\..*|dev\\.longshot\\.api\\.NoiseRandom";

    private PluginErrors() {}

    /**
     * Runs plugin code.
     *
     * @param plugins the plugins at work, such as "the model 'queue'"
     * @param place says how to repeat the failure, such as "seed 1, replication 7"
     */
    public static <T> T run(Supplier<String> plugins, Supplier<String> place, Supplier<T> work) {
        try {
            return work.get();
        } catch (StoppedException | StalledException | InputException | FailureException alreadyExplained) {
            throw alreadyExplained;
        } catch (OutOfMemoryError outOfMemory) {
            throw HeapLimit.exceededBySimulation("for " + plugins.get() + " (" + place.get() + ")", outOfMemory);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw new FailureException(plugins.get() + " failed (" + place.get() + "): " + describe(thrown), thrown);
        }
    }

    /** Says what was thrown, and names the innermost stack frame that belongs to a plugin. */
    private static String describe(Throwable thrown) {
        if (thrown instanceof ModelContractException) {
            return thrown.getMessage() + ".";
        }
        return thrown
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> !frame.getClassName().matches(JDK_OR_RUNNER_CLASS))
                        .findFirst()
                        .map(frame -> "\n    in " + frame)
                        .orElse("");
    }
}
