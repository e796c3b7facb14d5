package dev.longshot.runner.engine.calls;

import dev.longshot.api.CostlyCall;
import dev.longshot.api.InputException;
import dev.longshot.api.Noise;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Makes the calls of a costly model that its log does not hold, with their retries and checks. It serves all threads. */
public final class Caller<S> {
    /** Ctrl-C kills a program a moment before it stops the run, so a failure waits up to this long before it counts. */
    private static final long MAX_PAUSE_NANOS = 200_000_000;

    private static final int NUMBERS_SHOWN = 12;

    private final CostlyCall<S> model;
    private final CallLog log;
    private final RunControl control;

    public Caller(CostlyCall<S> model, CallLog log, RunControl control) {
        this.model = model;
        this.log = log;
        this.control = control;
    }

    /**
     * Takes the step of a state.
     *
     * @param mayCall if false, a call that is not remembered throws a {@link StoppedException}
     */
    void step(S state, Noise noise, boolean mayCall) {
        double[] inputs = model.drawInputs(state, noise);
        Call call = log.memory().findOrClaim(inputs, control).orElseGet(() -> makeClaimed(state, inputs, mayCall));
        if (!call.hasFailed()) {
            model.applyOutputs(state, call.outputs());
        } else if (!model.applyFailure(state)) {
            throw call.failure().orElseThrow();
        }
    }

    /** Makes a call again that the log holds, and says whether its reply is as before. A failure ends the run. */
    public boolean repeats(Call recorded) {
        Call repeat = attempt(recorded.inputs(), model.retries());
        if (repeat.hasFailed()) {
            throw repeat.failure().orElseThrow();
        }
        return !log.addRepeat(recorded, repeat);
    }

    /** Says whether a call that has failed does so again. */
    public boolean failsAgain(Call recorded) {
        return attempt(recorded.inputs(), model.retries()).hasFailed();
    }

    private Call makeClaimed(S state, double[] inputs, boolean mayCall) {
        Call call;
        try {
            if (!mayCall) {
                throw new StoppedException();
            }
            call = attempt(inputs, model.retries());
            control.addSteps(call.tries() - 1L);
            log.add(call, !call.hasFailed() || model.applyFailure(state));
        } finally {
            log.memory().release(inputs);
        }
        if (call.hasOverlapped() && !call.hasFailed()) {
            log.suspects(call).forEach(this::requireSameReply);
        }
        return call;
    }

    private void requireSameReply(Call first) {
        Call repeat = attempt(first.inputs(), 0);
        if (log.addRepeat(first, repeat)) {
            throw log.conflict("the model gave two replies to the same inputs, " + show(first.inputs()) + ": first "
                    + show(first.outputs()) + " and then " + show(repeat.outputs()) + ". Other calls ran at the same"
                    + " time, so they probably overwrite each other's files. Each copy of a program must write only"
                    + " in a folder of its own, which model.scratch gives it; or pass --threads 1. If the model has"
                    + " chance of its own, make that an input.");
        }
    }

    private Call attempt(double[] inputs, int retries) {
        for (int tries = 1; ; tries++) {
            control.throwIfStopped();
            long began = System.nanoTime();
            long ticket = log.begin();
            double[] outputs = new double[0];
            Optional<RuntimeException> failure = Optional.empty();
            boolean hasOverlapped;
            try {
                outputs = model.call(inputs);
            } catch (InputException | CancellationException noFailureOfTheSolver) {
                throw noFailureOfTheSolver;
            } catch (RuntimeException thrown) {
                failure = Optional.of(thrown);
            } finally {
                hasOverlapped = log.end(ticket);
            }
            if (failure.isPresent()) {
                LockSupport.parkNanos(Math.min(MAX_PAUSE_NANOS, System.nanoTime() - began));
                control.throwIfStopped();
            }
            if (failure.isEmpty() || tries > retries) {
                return new Call(inputs, outputs, tries, failure, hasOverlapped);
            }
        }
    }

    private static String show(double[] numbers) {
        return Arrays.stream(numbers)
                .limit(NUMBERS_SHOWN)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ", "'", numbers.length > NUMBERS_SHOWN ? " ...'" : "'"));
    }
}
