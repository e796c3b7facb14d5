package dev.longshot.runner.engine;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The code of the hot loops. It is loaded again for each long run, so it must hold no lambda: see {@link SpecialisedLoops}. */
final class StepLoops<S> implements Loops<S> {
    /**
     * What the loops run. It is a record because the compiler trusts a record's fields not to change.
     *
     * @param isSmall whether to work on a local copy of the state and the noise, which the compiler can keep in registers
     */
    record Subject<S>(StochasticProcess<S> process, ImportanceFunction<S> importance, boolean isSmall) {}

    /** Null, except in a specialised copy of this class. */
    private static final @Nullable Subject<?> CONSTANT = constant();

    private final Subject<S> subject;

    StepLoops(Subject<S> subject) {
        this.subject = subject;
    }

    @Override
    public void advance(S given, FreshNoise source, int stride, double mark, double floor, double ceiling, Stop stop) {
        StochasticProcess<S> process = subject().process();
        ImportanceFunction<S> importance = subject().importance();
        S state = borrow(given);
        Noise noise = subject().isSmall() ? new LocalNoise(source) : source;
        int taken = 0;
        boolean alive;
        double severity;
        double score;
        do {
            alive = process.step(state, noise);
            severity = process.severity(state);
            score = importance.score(state);
            taken++;
        } while (alive && severity < mark && score < ceiling && score >= floor && taken < stride);
        giveBack(state, given);
        if (noise instanceof LocalNoise local) {
            local.giveBack();
        }
        stop.taken = taken;
        stop.alive = alive;
        stop.severity = severity;
        stop.score = score;
    }

    @Override
    public void replay(S given, Noise noise, int stride, double threshold, Stop stop) {
        StochasticProcess<S> process = subject().process();
        ImportanceFunction<S> importance = subject().importance();
        boolean isSeverity = importance instanceof Severity<?>;
        // A running maximum would be the slowest chain of the loop, so the values are only noted here.
        double[] trace = stop.trace;
        S state = borrow(given);
        int taken = 0;
        boolean alive;
        double severity;
        do {
            alive = process.step(state, noise);
            severity = process.severity(state);
            trace[taken] = severity;
            if (!isSeverity) {
                trace[REPLAY_STRIDE + taken] = importance.score(state);
            }
            taken++;
        } while (alive && severity < threshold && taken < stride);
        giveBack(state, given);
        stop.taken = taken;
        stop.alive = alive;
        stop.severity = highest(trace, 0, taken);
        stop.score = trace[(isSeverity ? 0 : REPLAY_STRIDE) + taken - 1];
        stop.highest = isSeverity ? stop.severity : highest(trace, REPLAY_STRIDE, REPLAY_STRIDE + taken);
    }

    /**
     * Returns the greatest value, or NaN if there is one. A glance at every eighth value gets near it, after which the
     * scan seldom meets a greater one, and its branch is well predicted.
     */
    private static double highest(double[] values, int from, int to) {
        double highest = values[to - 1];
        for (int i = to - 33; i >= from; i -= 32) {
            double glance = Math.max(Math.max(values[i], values[i + 8]), Math.max(values[i + 16], values[i + 24]));
            highest = Math.max(highest, glance);
        }
        for (int i = from; i < to; i++) {
            if (!(values[i] <= highest)) {
                if (Double.isNaN(values[i])) {
                    return values[i];
                }
                highest = values[i];
            }
        }
        return highest;
    }

    private S borrow(S state) {
        return subject().isSmall() ? copyInto(subject().process().newState(), state) : state;
    }

    private S copyInto(S local, S state) {
        subject().process().copy(state, local);
        return local;
    }

    private void giveBack(S local, S state) {
        if (subject().isSmall()) {
            subject().process().copy(local, state);
        }
    }

    @SuppressWarnings("unchecked") // A copy's constant is the subject of its one instance.
    private Subject<S> subject() {
        return CONSTANT == null ? subject : (Subject<S>) CONSTANT;
    }

    private static @Nullable Subject<?> constant() {
        try {
            return MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, Subject.class);
        } catch (IllegalAccessException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }
}
