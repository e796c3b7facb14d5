package dev.longshot.runner.executor;

import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Replicator;

/**
 * Consecutive replications of one plan, all of which the run needs before it looks at its result again.
 *
 * @param allowance the most steps that each may take
 */
public record Wave(Replicator<?> replicator, long first, long count, long allowance) {
    public Context<?> context() {
        return replicator.context();
    }

    /** Returns the index after the last. */
    public long end() {
        return first + count;
    }

    /** Returns what is left of this wave from an index on. */
    public Wave from(long index) {
        return new Wave(replicator, index, end() - index, allowance);
    }
}
