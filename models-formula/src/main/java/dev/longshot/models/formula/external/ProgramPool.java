package dev.longshot.models.formula.external;

import dev.longshot.formula.OutputFunction;
import dev.longshot.formula.term.EvaluationException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Has the user's program compute the outputs. Each evaluation takes an idle copy of it, or starts one, so there are
 * never more copies than threads.
 */
public final class ProgramPool implements OutputFunction {
    private static final long GRACE_NANOS = 1_000_000_000;

    private final Function<double[], String> describeInputs;
    private final int outputCount;
    private final int retries;
    private final OnFailure onFailure;
    private final ProgramCommand command;
    private final List<RunningProgram> started = new ArrayList<>();
    private final Deque<RunningProgram> idle = new ArrayDeque<>();
    private boolean isClosed;

    /**
     * Starts no program yet.
     *
     * @param describeInputs lists the values of the inputs, for error messages
     */
    public ProgramPool(
            ProgramCommand command,
            int outputCount,
            int retries,
            OnFailure onFailure,
            Function<double[], String> describeInputs) {
        this.describeInputs = describeInputs;
        this.outputCount = outputCount;
        this.retries = retries;
        this.onFailure = onFailure;
        this.command = command;
    }

    /** A copy that has failed is ended, so a retry never meets what it has left behind. */
    @Override
    public double[] call(double[] inputs) {
        RunningProgram program = acquire();
        try {
            double[] outputs = LineProtocol.readReply(program.evaluate(LineProtocol.request(inputs)), outputCount);
            release(program);
            return outputs;
        } catch (ProgramException e) {
            program.stop(System.nanoTime());
            boolean hadCompany = discard(program);
            throw failure(e, program.errorTail(), inputs, hadCompany);
        }
    }

    @Override
    public int retries() {
        return retries;
    }

    @Override
    public OnFailure onFailure() {
        return onFailure;
    }

    @Override
    public Optional<String> fingerprint() {
        return command.fingerprint();
    }

    /** Asks every copy to end, and kills those that have not ended a second later. */
    @Override
    public synchronized void close() {
        isClosed = true;
        started.forEach(RunningProgram::closeInput);
        long deadline = System.nanoTime() + GRACE_NANOS;
        started.forEach(program -> program.stop(deadline));
        started.clear();
    }

    private EvaluationException failure(ProgramException cause, String errorTail, double[] inputs, boolean hadCompany) {
        String shownErrors = errorTail.isEmpty()
                ? ""
                : "\nIts standard error ends:\n" + errorTail.indent(4).stripTrailing();
        return new EvaluationException("the program '" + String.join(" ", command.words()) + "' " + cause.getMessage()
                + ", for the input " + describeInputs.apply(inputs) + ". " + cause.cure()
                + (hadCompany && command.scratch().isEmpty() ? " If its copies share files, set model.scratch." : "")
                + (onFailure == OnFailure.STOP
                        ? " If it must fail at times, see model.retries and model.on-failure."
                        : "")
                + shownErrors);
    }

    private synchronized RunningProgram acquire() {
        if (isClosed) {
            throw new CancellationException("the program has been stopped");
        }
        RunningProgram program = idle.poll();
        if (program == null) {
            program = new RunningProgram(command);
            started.add(program);
        }
        return program;
    }

    /** Forgets a copy that has been ended, and says whether there were others. */
    private synchronized boolean discard(RunningProgram program) {
        if (isClosed) {
            // Closing has killed it, which is no failure of its own.
            throw new CancellationException("the program has been stopped");
        }
        started.remove(program);
        return !started.isEmpty();
    }

    private synchronized void release(RunningProgram program) {
        idle.push(program);
    }
}
