package dev.longshot.models.queueing.tandem;

import com.google.auto.service.AutoService;
import dev.longshot.api.ImportanceProvider;

/** The importance function {@code second-queue}, h1 in L'Ecuyer et al. */
@AutoService(ImportanceProvider.class)
public final class SecondQueueImportance implements QueueImportance {
    @Override
    public String name() {
        return "second-queue";
    }

    @Override
    public String summary() {
        return "The length of a tandem's second queue; a bad guide when the first is the bottleneck";
    }

    @Override
    public Formula formula(Target target, int threshold) {
        return (first, second) -> second;
    }
}
