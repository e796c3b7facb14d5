package dev.longshot.algorithms.exploration.solving;

/** Counts the work of solvers, in edges visited, so that no result depends on a clock. It also lets the run stop them. */
public final class Work {
    private static final long BETWEEN_CHECKS = 1 << 20;

    private final Runnable throwIfStopped;
    private long done;
    private long nextCheck;

    public Work(Runnable throwIfStopped) {
        this.throwIfStopped = throwIfStopped;
    }

    public long done() {
        return done;
    }

    public void add(long amount) {
        done += amount;
        if (done >= nextCheck) {
            nextCheck = done + BETWEEN_CHECKS;
            throwIfStopped.run();
        }
    }
}
