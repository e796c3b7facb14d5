package dev.longshot.toolkit.cycles;

import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.MarkovChain;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a replication samples a long-run measure.
 *
 * @param set empty where the event is common, so that whole paths or a window of time are sampled without cycles
 * @param count the cycles; without a set, the paths of a mean time or the steps of a steady state
 * @param leadIns how often the way from the start to the set is sampled
 * @param burnIn the cycles that are left out at first; without a set, the steps
 * @param limit the most steps that a path may stay away from the set
 * @param byRareJump how likely the pilot found the event in a cycle to follow one rare jump
 * @param doubt what every replication warns of
 */
record CyclePlan<S>(
        Optional<RecurrentSet<S>> set,
        int count,
        int leadIns,
        int burnIn,
        int limit,
        double byRareJump,
        Optional<String> doubt) {
    static final String OF_ANOTHER_MODEL =
            "was made for another model. Remove the table, and the pilot will make a new one.";

    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count", "The cycles, paths or steps of a replication")
            .atLeast(1);
    private static final Parameter<Integer> LEAD_INS = Parameter.integer(
                    "lead-ins", "How often the way from the start is sampled")
            .atLeast(1)
            .orElse(1);
    private static final Parameter<Integer> BURN_IN = Parameter.integer(
                    "burn-in", "The cycles or steps that are left out at first")
            .atLeast(0);
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", "The most steps of one excursion").atLeast(1);
    private static final Parameter<Double> BY_RARE_JUMP = Parameter.number(
                    "by-rare-jump", "How likely the event is to follow a rare jump in a cycle")
            .atLeast(0)
            .orElse(0.0);
    private static final Parameter<String> DOUBT =
            Parameter.text("doubt", "A warning of the pilot").optional();

    static <S> CyclePlan<S> read(Settings given, Problem<S> problem) {
        Settings table = given.checked(List.of(
                COUNT,
                LEAD_INS,
                BURN_IN,
                LIMIT,
                BY_RARE_JUMP,
                DOUBT,
                RegenerationState.KEY,
                TypicalRegion.CENTRE,
                TypicalRegion.WEIGHTS,
                TypicalRegion.INNER,
                TypicalRegion.OUTER));
        return new CyclePlan<>(
                readSet(table, problem),
                table.get(COUNT),
                table.get(LEAD_INS),
                table.get(BURN_IN),
                table.get(LIMIT),
                table.get(BY_RARE_JUMP),
                table.find(DOUBT));
    }

    private static <S> Optional<RecurrentSet<S>> readSet(Settings table, Problem<S> problem) {
        Model<S> model = problem.model();
        if (table.find(TypicalRegion.CENTRE).isEmpty()) {
            return table.find(RegenerationState.KEY).map(key -> RegenerationState.read(table, model));
        }
        TypicalRegion<S> region = TypicalRegion.read(table, new StateReadings<>(model, problem.importance()));
        return Optional.of(
                MarkovChain.isChain(model) || table.find(RegenerationState.KEY).isPresent()
                        ? new ChainRegion<>(region, RegenerationState.read(table, model))
                        : region);
    }

    /** Adds a doubt, unless there is one. */
    CyclePlan<S> orDoubt(String text) {
        return new CyclePlan<>(set, count, leadIns, burnIn, limit, byRareJump, doubt.or(() -> Optional.of(text)));
    }

    Settings write(String path) {
        Settings counts = Settings.of(path, Map.of())
                .with(COUNT, count)
                .with(LEAD_INS, leadIns)
                .with(BURN_IN, burnIn)
                .with(LIMIT, limit)
                .with(BY_RARE_JUMP, byRareJump);
        Settings table = set.map(found -> found.writeTo(counts)).orElse(counts);
        return doubt.map(text -> table.with(DOUBT, text)).orElse(table);
    }
}
