package dev.longshot.models.formula.external;

import dev.longshot.models.formula.inputs.Inputs;
import dev.longshot.models.formula.inputs.StaticProcess;
import dev.longshot.models.formula.language.EvaluationException;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Has a program compute the outputs. Each evaluation borrows an idle copy of it, or starts one, so there are never more
 * copies than threads.
 */
final class ExternalProcess extends StaticProcess implements AutoCloseable {
    private static final long GRACE_NANOS = 1_000_000_000;

    private final Frame frame;
    private final Read inputs;
    private final Read outputs;
    private final Command command;
    private final List<Worker> workers = new ArrayList<>();
    private final Deque<Worker> idle = new ArrayDeque<>();
    private boolean isClosed;

    ExternalProcess(Frame frame, Inputs inputs, Read outputs, Command command) {
        super(frame, inputs);
        this.frame = frame;
        this.inputs = inputs.place();
        this.outputs = outputs;
        this.command = command;
    }

    @Override
    protected void complete(double[] state) {
        Worker worker = borrow();
        try {
            Protocol.readReply(worker.ask(Protocol.request(state, inputs)), state, outputs);
        } catch (ProgramException e) {
            worker.stop(System.nanoTime());
            String lastWords = worker.lastWords();
            throw new EvaluationException("the program '" + String.join(" ", command.words()) + "' " + e.getMessage()
                    + ", for the input " + frame.describe(state, inputs.slot(), inputs.slot() + inputs.size()) + ". "
                    + e.cure()
                    + (lastWords.isEmpty()
                            ? ""
                            : "\nIts standard error ends:\n"
                                    + lastWords.indent(4).stripTrailing()));
        }
        giveBack(worker);
    }

    /** Lets every copy end by itself if it does so within a second. */
    @Override
    public synchronized void close() {
        isClosed = true;
        workers.forEach(Worker::dismiss);
        long deadline = System.nanoTime() + GRACE_NANOS;
        workers.forEach(worker -> worker.stop(deadline));
        workers.clear();
    }

    private synchronized Worker borrow() {
        if (isClosed) {
            throw new CancellationException("the program has been stopped");
        }
        Worker worker = idle.poll();
        if (worker == null) {
            worker = new Worker(command);
            workers.add(worker);
        }
        return worker;
    }

    private synchronized void giveBack(Worker worker) {
        idle.push(worker);
    }
}
