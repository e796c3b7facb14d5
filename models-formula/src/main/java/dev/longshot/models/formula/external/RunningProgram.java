package dev.longshot.models.formula.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.longshot.formula.term.NumberText;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * One running copy of the user's program. A thread of its own writes the requests and reads the replies, since a read
 * or write on a pipe can block for ever and cannot be interrupted.
 */
final class RunningProgram {
    private static final int LONGEST_REPLY = 1 << 20;
    private static final int KEPT_ERROR_CHARACTERS = 2000;
    private static final long EXIT_WAIT_MILLIS = 1000;
    private static final long POLL_NANOS = 200_000_000;
    private static final int REPLIES_BEFORE_PAUSE = 2;

    private final ProgramCommand command;
    private final Optional<Path> duplicate;
    private final Process process;
    private final ExecutorService exchanger = Executors.newSingleThreadExecutor(RunningProgram::newDaemon);
    private final Thread errorReader = newDaemon(this::readErrors);
    private final StringBuilder errorText = new StringBuilder();

    /** Recorded as they appear, since they can no longer be traced once the program has died. */
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

    private long replies;

    RunningProgram(ProgramCommand command) {
        this.command = command;
        this.duplicate = command.scratch().map(ScratchFolder::duplicate);
        try {
            this.process = command.start(duplicate);
        } catch (RuntimeException cannotStart) {
            duplicate.ifPresent(ScratchFolder::remove);
            throw cannotStart;
        }
        errorReader.start();
    }

    /** Sends a line, and returns the line that answers it. */
    String evaluate(String request) throws ProgramException {
        try {
            String reply = await(exchanger.submit(() -> exchange(request)));
            replies++;
            // Listing descendants is slow, so it is done only after replies 1, 2, 4, 8 and so on.
            if (Long.bitCount(replies) == 1) {
                recordDescendants();
            }
            return reply;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ProgramException protocolError ? protocolError : exitError();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for the program");
        } catch (RejectedExecutionException e) {
            throw new CancellationException("the program has been stopped");
        }
    }

    /** Closes the program's input, which asks it to end. */
    void closeInput() {
        recordDescendants();
        newDaemon(() -> {
                    try {
                        process.getOutputStream().close();
                    } catch (IOException e) {
                        process.destroyForcibly();
                    }
                })
                .start();
    }

    /**
     * Waits for the program to end by itself until a time of {@link System#nanoTime}, then ends it and its children,
     * and removes its duplicate of the scratch folder.
     */
    void stop(long deadline) {
        hasEndedWithin((deadline - System.nanoTime()) / 1_000_000);
        recordDescendants();
        // It is killed through its handle, since Process would wait to close a pipe that may be blocked.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        hasEndedWithin(EXIT_WAIT_MILLIS);
        exchanger.shutdown();
        duplicate.ifPresent(ScratchFolder::remove);
    }

    /** Returns the end of what a stopped program wrote to standard error. */
    String errorTail() {
        try {
            errorReader.join(EXIT_WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (errorText) {
            return errorText.toString().replaceAll("[\\p{Cc}&&[^\\n\\t]]", "").strip();
        }
    }

    /** Waits in short spells, so that it notices a program that has died while a child keeps its pipes open. */
    private String await(Future<String> reply) throws ExecutionException, InterruptedException, ProgramException {
        long start = System.nanoTime();
        double allowedNanos = command.timeoutSeconds() * 1e9;
        boolean wasAlive = true;
        while (true) {
            try {
                return reply.get((long) Math.min(POLL_NANOS, allowedNanos), NANOSECONDS);
            } catch (TimeoutException e) {
                if (!wasAlive) {
                    throw exitError();
                } else if (System.nanoTime() - start >= allowedNanos) {
                    throw timeoutError();
                }
                recordDescendants();
                wasAlive = process.isAlive();
            }
        }
    }

    private String exchange(String request) throws IOException, InterruptedException, ProgramException {
        long start = System.nanoTime();
        refuseSurplus("");
        process.getOutputStream().write(request.getBytes(UTF_8));
        process.getOutputStream().flush();
        InputStream output = process.getInputStream();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = output.read(); next != '\n'; next = output.read()) {
            if (next < 0) {
                throw new EOFException();
            } else if (line.size() == LONGEST_REPLY) {
                throw new ProgramException("wrote a megabyte with no line end", "End each reply with a newline.");
            }
            line.write(next);
        }
        String reply = line.toString(UTF_8);
        if (replies == REPLIES_BEFORE_PAUSE) {
            // A program that began with a stray line is always one reply behind. One pause lets it write the
            // surplus line, which is then noticed.
            NANOSECONDS.sleep(Math.min(2 * (System.nanoTime() - start), (long) (command.timeoutSeconds() * 1e8)));
        }
        refuseSurplus(reply + "\n");
        return reply;
    }

    /** A line too many would pair every later input with the reply to another. */
    private void refuseSurplus(String before) throws IOException, ProgramException {
        InputStream output = process.getInputStream();
        int waiting = output.available();
        if (waiting > 0) {
            String surplus = new String(output.readNBytes(waiting), UTF_8);
            throw new ProgramException(
                    "wrote more than one line for an input: " + LineProtocol.quote(before + surplus),
                    "Reply with exactly one line, and send other text to standard error.");
        }
    }

    private ProgramException timeoutError() {
        return new ProgramException(
                "did not reply within " + NumberText.of(command.timeoutSeconds()) + " s",
                "Flush its output after each line, or raise model.timeout.");
    }

    private ProgramException exitError() {
        String misbehaviour = hasEndedWithin(EXIT_WAIT_MILLIS)
                ? "ended with exit code " + process.exitValue()
                : "closed its input or output";
        String cure = "It must answer line after line until its input ends.";
        return new ProgramException(
                misbehaviour + " instead of replying",
                replies == 0 ? cure + " Relative paths start from " + command.describeFolder() + "." : cure);
    }

    private boolean hasEndedWithin(long millis) {
        try {
            return process.waitFor(millis, MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void recordDescendants() {
        descendants.removeIf(descendant -> !descendant.isAlive());
        process.descendants().forEach(descendants::add);
    }

    private void readErrors() {
        char[] buffer = new char[KEPT_ERROR_CHARACTERS];
        try (Reader reader = new InputStreamReader(process.getErrorStream(), UTF_8)) {
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                keepErrorText(String.valueOf(buffer, 0, count));
            }
        } catch (IOException e) {
            keepErrorText("\n(the rest could not be read)");
        }
    }

    private void keepErrorText(String text) {
        synchronized (errorText) {
            errorText.append(text).delete(0, Math.max(0, errorText.length() - KEPT_ERROR_CHARACTERS));
        }
    }

    private static Thread newDaemon(Runnable task) {
        Thread thread = new Thread(task, "longshot-external");
        thread.setDaemon(true);
        return thread;
    }
}
