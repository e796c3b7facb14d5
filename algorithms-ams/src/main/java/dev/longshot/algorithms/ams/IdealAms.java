package dev.longshot.algorithms.ams;

import com.google.auto.service.AutoService;
import dev.longshot.api.ConditionalSampling;
import dev.longshot.api.Estimator;
import dev.longshot.api.Model;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.toolkit.Genealogy;
import dev.longshot.toolkit.PathStore;
import java.util.Optional;

/**
 * The estimator {@code ideal-ams}: {@link AdaptiveSplitting} in which a killed outcome is redrawn from the model's
 * exact law above the level.
 *
 * <p>C.-E. Bréhier, L. Goudenège and L. Tudela, "Central limit theorem for adaptative multilevel splitting estimators
 * in an idealized setting", Monte Carlo and Quasi-Monte Carlo Methods, Springer Proceedings in Mathematics and
 * Statistics 163, 245-260, 2016, doi:10.1007/978-3-319-33507-0_10, Algorithm 1, as numbered in the preprint
 * hal-01074155v1.
 *
 * <p>In the main loop, {@code size} is the paper's n, {@code kill} is k and {@code level} is Z. The severity is X, the
 * threshold is a, and the last round's factor is C.
 */
@AutoService(Estimator.class)
public final class IdealAms extends AdaptiveSplitting {
    @Override
    public String name() {
        return "ideal-ams";
    }

    @Override
    public String summary() {
        return "Adaptive multilevel splitting for a model that can sample exactly above any level";
    }

    @Override
    public Family family() {
        return Family.DIRECT;
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        return model.process().isStatic() && model.process() instanceof ConditionalSampling<?>
                ? Optional.empty()
                : Optional.of("it needs a static model that can sample exactly above a level");
    }

    @Override
    <S> PathStore<S> paths(Problem<S> problem, int size) {
        return new ConditionalSamples<>(problem.model().process(), size);
    }

    @Override
    int statesPerPath() {
        return 1;
    }

    /**
     * Outcomes are independent of their parents, so the relative variance is taken as the sum of the rounds' binomial
     * ones. For a fixed k and a large n, that sum approaches the -log(p) / n of the paper's Theorem 2.
     */
    @Override
    void reportVariance(Replication<?> replication, Genealogy genealogy, int[] ancestors) {
        if (replication.isAlone()) {
            replication.reportVariance(genealogy.idealVariance(), Double.POSITIVE_INFINITY);
        }
    }
}
