package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Model;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;

/** An importance function of L'Ecuyer et al. for the tandem queue. It serves any model that observes two queues. */
interface QueueImportance extends ImportanceProvider {
    /** A function of the two queues' lengths. */
    @FunctionalInterface
    interface Formula {
        double score(int first, int second);
    }

    Formula formula(Target target, int threshold);

    @Override
    default Optional<String> refusal(Model<?> model) {
        return model.process().observables().containsAll(List.of("first", "second"))
                ? Optional.empty()
                : Optional.of("it needs the observables 'first' and 'second' of a tandem queue");
    }

    @Override
    default <S> ImportanceFunction<S> create(Model<S> model, Settings plan) {
        StochasticProcess<S> process = model.process();
        Target target = process instanceof Tandem tandem ? tandem.network().target() : Target.SECOND;
        Formula formula = formula(target, Target.customers(model.threshold()));
        int first = process.observables().indexOf("first");
        int second = process.observables().indexOf("second");
        return state -> formula.score((int) process.observe(state, first), (int) process.observe(state, second));
    }
}
