package dev.longshot.runner.engine.calls;

import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The calls of one run by their inputs, those under way included. It serves all threads. */
final class CallMemory {
    /** A model that can afford more calls or numbers than these is not costly, and the rest are not kept. */
    private static final int MAX_CALLS = 100_000;

    private static final long MAX_NUMBERS = 5_000_000;

    private final Map<List<Double>, Call> kept = new HashMap<>();
    private final Set<List<Double>> underWay = new HashSet<>();

    /** The calls from a journal whose retries have not yet counted as steps of this process. */
    private final Set<List<Double>> unused = new HashSet<>();

    private long numbers;

    synchronized void restore(Call call) {
        keep(call);
        unused.add(key(call.inputs()));
    }

    /**
     * Returns the call with these inputs, and waits for it if it is under way. If there is none, it counts as under way
     * until {@link #release}.
     */
    synchronized Optional<Call> findOrClaim(double[] inputs, RunControl control) {
        List<Double> key = key(inputs);
        while (underWay.contains(key)) {
            try {
                wait();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new StoppedException();
            }
        }
        Call found = kept.get(key);
        if (found == null) {
            underWay.add(key);
        } else if (unused.remove(key)) {
            control.addSteps(found.tries() - 1L);
        }
        return Optional.ofNullable(found);
    }

    synchronized void release(double[] inputs) {
        underWay.remove(key(inputs));
        notifyAll();
    }

    /** Keeps a call, and returns true, if there is room. */
    synchronized boolean keep(Call call) {
        if (kept.size() >= MAX_CALLS || numbers >= MAX_NUMBERS) {
            return false;
        }
        numbers += call.inputs().length + call.outputs().length;
        kept.put(key(call.inputs()), call);
        return true;
    }

    /** Adding 0 makes the two zeros one key. */
    private static List<Double> key(double[] inputs) {
        return Arrays.stream(inputs).mapToObj(input -> input + 0.0).toList();
    }
}
