package dev.longshot.toolkit.cycles;

import dev.longshot.api.Parameter;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a replication samples a long-run measure.
 *
 * @param set empty where the event is common, so that whole paths or a window of time are sampled without cycles
 * @param count the cycles; without a set, the paths of a mean time or the steps of a steady state
 * @param burnIn the cycles that are left out at first; without a set, the steps
 * @param limit the most steps that a path may stay away from the set
 * @param doubt what every replication warns of
 */
record CyclePlan<S>(Optional<RecurrentSet<S>> set, int count, int burnIn, int limit, Optional<String> doubt) {
    static final String OF_ANOTHER_MODEL =
            "was made for another model. Remove the table, and the pilot will make a new one.";

    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count", "The cycles, paths or steps of a replication")
            .atLeast(1);
    private static final Parameter<Integer> BURN_IN = Parameter.integer(
                    "burn-in", "The cycles or steps that are left out at first")
            .atLeast(0);
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", "The most steps of one excursion").atLeast(1);
    private static final Parameter<String> DOUBT =
            Parameter.text("doubt", "A warning of the pilot").optional();

    static <S> CyclePlan<S> read(Settings given, Problem<S> problem) {
        Settings table = given.checked(List.of(
                COUNT,
                BURN_IN,
                LIMIT,
                DOUBT,
                RegenerationState.KEY,
                TypicalRegion.CENTRE,
                TypicalRegion.WEIGHTS,
                TypicalRegion.INNER,
                TypicalRegion.OUTER));
        Optional<RecurrentSet<S>> set = Optional.empty();
        if (table.find(RegenerationState.KEY).isPresent()) {
            set = Optional.of(RegenerationState.read(table, problem.model()));
        } else if (table.find(TypicalRegion.CENTRE).isPresent()) {
            set = Optional.of(TypicalRegion.read(
                    table, new StateReadings<>(problem.model().process(), problem.importance())));
        }
        return new CyclePlan<>(set, table.get(COUNT), table.get(BURN_IN), table.get(LIMIT), table.find(DOUBT));
    }

    Settings write(String path) {
        Settings counts = Settings.of(path, Map.of())
                .with(COUNT, count)
                .with(BURN_IN, burnIn)
                .with(LIMIT, limit);
        Settings table = set.map(found -> found.writeTo(counts)).orElse(counts);
        return doubt.map(text -> table.with(DOUBT, text)).orElse(table);
    }
}
