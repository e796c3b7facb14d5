package dev.longshot.runner.executor;

import com.google.auto.service.AutoService;
import dev.longshot.runner.planning.Setup;

/** Runs replications on the threads of this process. */
@AutoService(Executor.class)
public final class LocalExecutor implements Executor {
    public static final String NAME = "local";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Session open(Setup<?> setup) {
        return (wave, receiver) -> wave.context()
                .workers()
                .inOrder(
                        wave.count(), index -> wave.replicator().run(wave.first() + index, wave.allowance()), receiver);
    }
}
