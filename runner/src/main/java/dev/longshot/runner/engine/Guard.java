package dev.longshot.runner.engine;

import java.util.concurrent.atomic.LongAdder;

/** What all threads of a run share: the signal to stop, and the count of steps. */
public final class Guard {
    private final LongAdder steps = new LongAdder();
    private volatile boolean stopped;

    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Adds the steps of a piece of work that has ended, finished or not. */
    public void count(long taken) {
        steps.add(taken);
    }

    public long steps() {
        return steps.sum();
    }
}
