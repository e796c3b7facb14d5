package dev.longshot.runner.engine;

/** Unwinds an estimator whose run, or share of steps, is over. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped() {
        super(null, null, false, false);
    }
}
