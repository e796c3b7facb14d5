package dev.longshot.runner.planning;

import dev.longshot.runner.engine.Blame;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Workers;
import java.util.function.Supplier;

/** What the parts of one run share. Each part takes its noise from a stream of its own. */
public record Context<S>(Setup<S> setup, Guard guard, Workers workers, long seed, long stepLimit) {
    /** The uses of chance in a run. Journals depend on the keys, so they never change. */
    public enum Use {
        REPLICATION(1),
        SURVEY(2),
        PILOT(3),
        TRIAL(4),
        QUANTILE(5),
        SAMPLES(6);

        private final long key;

        Use(long key) {
            this.key = key;
        }

        /** Derives the seed of one such use from the seed of its run. */
        public long seed(long parent, long index) {
            return FreshNoise.derive(parent, key, index);
        }
    }

    public long stepsLeft() {
        return Math.max(0, stepLimit - guard.steps());
    }

    /** Returns the steps that a pilot may take: the usual number, or a share of the limit if that is less. */
    public long budget(long usual, double shareOfLimit) {
        return (long) Math.min((double) usual, shareOfLimit * stepsLeft());
    }

    /** Runs the plugins' code before the first replication. */
    public <T> T inPilot(String planner, Supplier<T> work) {
        return Blame.run(
                () -> "the model '" + setup.modelChoice().name() + "'"
                        + (planner.isEmpty() ? "" : " under '" + planner + "'"),
                () -> "seed " + seed + ", in the pilot before replication 0",
                work);
    }
}
