package dev.longshot.runner.engine;

import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What all threads of a run share: the signal to stop, and the count of steps. */
public final class RunControl {
    private final LongAdder steps = new LongAdder();
    private final @Nullable RunControl whole;
    private volatile boolean stopped;
    private volatile long expectedSteps;
    private long ignoredFailures;
    private String firstIgnoredFailure = "";

    public RunControl() {
        this(null);
    }

    private RunControl(@Nullable RunControl whole) {
        this.whole = whole;
    }

    /** Returns the control of work that stops with this run, but counts only once it is {@linkplain #adopt adopted}. */
    public RunControl tentative() {
        return new RunControl(this);
    }

    /** Counts the steps and the ignored failures of tentative work that has ended. */
    public synchronized void adopt(RunControl part) {
        addSteps(part.steps());
        firstIgnoredFailure = ignoredFailures == 0 ? part.firstIgnoredFailure : firstIgnoredFailure;
        ignoredFailures += part.ignoredFailures;
    }

    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped || (whole != null && whole.isStopped());
    }

    /** Throws a {@link StoppedException} if the run has been told to stop. */
    public void throwIfStopped() {
        if (isStopped()) {
            throw new StoppedException();
        }
    }

    /** Adds the steps of a piece of work that has ended, whether it was completed or cut short. */
    public void addSteps(long taken) {
        steps.add(taken);
    }

    public long steps() {
        return steps.sum();
    }

    /** Notes the steps that a pilot expects the whole run to take; 0 if it does not know. */
    public void expectSteps(long total) {
        expectedSteps = total;
    }

    public long expectedSteps() {
        return expectedSteps;
    }

    /** Counts a failure of the model that an algorithm has taken for negligible. */
    synchronized void noteIgnoredFailure(RuntimeException failure) {
        if (ignoredFailures++ == 0) {
            firstIgnoredFailure = String.valueOf(failure.getMessage() == null ? failure : failure.getMessage());
        }
    }

    /** Tells of those failures, if there were any. */
    public synchronized Optional<String> ignoredFailuresNote() {
        return ignoredFailures == 0
                ? Optional.empty()
                : Optional.of("The model failed on " + ignoredFailures
                        + (ignoredFailures == 1 ? " extreme set" : " extreme sets") + " of inputs, which a search for"
                        + " routes had chosen. They did not count as the event. The first failure: "
                        + firstIgnoredFailure.lines().findFirst().orElse(""));
    }
}
