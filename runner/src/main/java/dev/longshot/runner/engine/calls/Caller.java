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
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Makes the calls of a costly model that its log does not hold, with their retries and checks. It serves all threads. */
public final class Caller<S> {
    /** Ctrl-C kills a program a moment before it stops the run, so a failure waits up to this long before it counts. */
    private static final long MAX_PAUSE_NANOS = 200_000_000;

    private static final int NUMBERS_SHOWN = 12;

    private final CostlyCall<S> model;
    private final CallLog log;
    private final RunControl control;

    /** A call, and whether another ran beside its last try. */
    private record Attempt(Call call, boolean hasOverlapped) {}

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
        Optional<Call> known = log.find(inputs, control);
        if (known.isPresent()) {
            finish(state, known.get(), isCounted -> {});
            return;
        } else if (!mayCall) {
            throw new StoppedException();
        }
        Attempt attempt = attempt(inputs, model.retries());
        control.addSteps(attempt.call().tries() - 1L);
        finish(state, attempt.call(), isCounted -> log.add(attempt.call(), isCounted));
        if (attempt.hasOverlapped() && !attempt.call().hasFailed()) {
            log.suspects(attempt.call()).forEach(this::requireSameReply);
        }
    }

    /** Makes a recorded call again, and says whether its reply is as before. A failure ends the run. */
    public boolean repeats(Call recorded) {
        Call repeat = attempt(recorded.inputs(), model.retries()).call();
        if (repeat.hasFailed()) {
            throw repeat.failure().orElseThrow();
        }
        return !log.addRepeat(recorded, repeat);
    }

    /** Tells the listener whether the call counts, before anything is thrown. */
    private void finish(S state, Call call, Consumer<Boolean> listener) {
        boolean isCounted = !call.hasFailed() || model.applyFailure(state);
        listener.accept(isCounted);
        if (!isCounted) {
            throw call.failure().orElseThrow();
        } else if (!call.hasFailed()) {
            model.applyOutputs(state, call.outputs());
        }
    }

    private void requireSameReply(Call first) {
        Call repeat = attempt(first.inputs(), 0).call();
        if (log.addRepeat(first, repeat)) {
            throw log.conflict("the model gave two replies to the same inputs, " + show(first.inputs()) + ": first "
                    + show(first.outputs()) + " and then " + show(repeat.outputs()) + ". Other calls ran at the same"
                    + " time, so they probably overwrite each other's files. Give each copy of a program a folder of"
                    + " its own with model.scratch, or pass --threads 1. If the model has chance of its own, make"
                    + " that an input.");
        }
    }

    private Attempt attempt(double[] inputs, int retries) {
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
                return new Attempt(new Call(inputs, outputs, tries, failure), hasOverlapped);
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
