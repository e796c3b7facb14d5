package dev.longshot.algorithms.ams;

import com.google.auto.service.AutoService;
import dev.longshot.api.Estimator;
import dev.longshot.api.Parameter;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.toolkit.CheckpointedPaths;
import dev.longshot.toolkit.Genealogy;
import dev.longshot.toolkit.PathStore;
import java.util.List;
import java.util.stream.Stream;

/**
 * The estimator {@code ams}: a killed path starts again from where a survivor first rose above the level.
 * {@link AdaptiveSplitting} has the algorithm and its reference.
 */
@AutoService(Estimator.class)
public final class Ams extends AdaptiveSplitting {
    @Override
    public String name() {
        return "ams";
    }

    @Override
    public String summary() {
        return "Adaptive multilevel splitting: kills the lowest paths and branches the rest, with no levels to choose";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(super.parameters().stream(), Stream.of(CYCLES)).toList();
    }

    @Override
    public Family family() {
        return Family.SPLITTING;
    }

    @Override
    <S> PathStore<S> paths(Problem<S> problem, int size) {
        return new CheckpointedPaths<>(size);
    }

    @Override
    int statesPerPath() {
        return 8;
    }

    @Override
    void reportVariance(Replication<?> replication, Genealogy genealogy, int[] ancestors) {
        genealogy.report(replication, ancestors);
    }
}
