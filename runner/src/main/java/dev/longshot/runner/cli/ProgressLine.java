package dev.longshot.runner.cli;

import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.run.RunProgress;
import dev.longshot.runner.statistics.Estimate;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Keeps one line of standard error up to date, if that is a terminal. */
final class ProgressLine implements Consumer<RunProgress>, AutoCloseable {
    private static final int MAX_WIDTH = 79;

    private final PrintWriter err;
    private final boolean isTerminal = isTerminal();
    private int width;

    ProgressLine(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void accept(RunProgress progress) {
        if (isTerminal) {
            show(text(progress));
        }
    }

    /** Shows how far the named point of a sweep has come. */
    void acceptOfPoint(String point, RunProgress progress) {
        if (isTerminal) {
            String line = point + ": " + text(progress);
            // A line that wraps cannot be overwritten.
            show(line.substring(Math.max(0, line.length() - MAX_WIDTH)));
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            show("");
        }
    }

    static String text(RunProgress progress) {
        Estimate estimate = progress.estimate();
        String probability = Numbers.probability(progress.quantity().log10Of(estimate), progress.isRough() ? 2 : 3);
        String calls = progress.calls().orElse(0) + " calls";
        String left = progress.secondsLeft() >= 0
                ? ", about " + Numbers.duration(Math.log10(Math.ceil(progress.secondsLeft()))) + " left"
                : "";
        if (progress.isRough()) {
            return (estimate.isZero() ? "No estimate yet" : "Roughly " + probability) + ", " + calls + " in "
                    + (long) progress.seconds() + " s" + left;
        } else if (progress.replications() == 0) {
            return "Starting: " + (long) progress.seconds() + " s so far";
        }
        return probability + ", relative error " + Numbers.percent(estimate.relativeError()) + ", "
                + (progress.calls().isPresent() ? calls : progress.replications() + " replications") + left;
    }

    private void show(String line) {
        err.print('\r' + line + " ".repeat(Math.max(0, width - line.length())) + '\r');
        err.flush();
        width = line.length();
    }

    /** Java can only tell of standard input and output together, so ask the system where it can say more. */
    @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal.
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }
}
