package dev.longshot.algorithms.shaking;

import dev.longshot.algorithms.shaking.replay.Force;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.Levels;
import java.util.List;
import java.util.Optional;

/**
 * The levels of a run, and the force of the shakes at each. Stage 0 draws independent samples; stage k shakes samples at
 * or above the k-th level, and the last stage aims at the event.
 */
record Ladder(List<Double> levels, List<Double> forces) {
    static final Parameter<List<Double>> FORCE = Parameter.number(
                    "force",
                    "How hard to shake, from near 0 to 1 for new draws: one value, or one for each level;"
                            + " unset, a pilot tunes it level by level")
            .above(0)
            .atMost(1)
            .list()
            .optional();

    static Ladder of(Settings plan) {
        return new Ladder(
                plan.find(Levels.PARAMETER).orElse(List.of()), plan.find(FORCE).orElse(List.of()));
    }

    /** Refuses forces that do not match the levels. */
    static void check(Settings given) {
        Optional<Integer> levels = given.find(Levels.PARAMETER).map(List::size);
        int forces = of(given).forces.size();
        if (forces > 0 && levels.equals(Optional.of(0))) {
            throw given.invalid(
                    FORCE, "has no effect without a level, since the first stage draws independent samples");
        }
        if (forces > 1 && !levels.equals(Optional.of(forces))) {
            throw given.invalid(
                    FORCE, "lists " + forces + " values, so levels must list as many. Or give one value for all");
        }
    }

    int stages() {
        return levels.size() + 1;
    }

    double floor(int stage) {
        return stage == 0 ? Double.NEGATIVE_INFINITY : levels.get(stage - 1);
    }

    double target(int stage) {
        return stage < levels.size() ? levels.get(stage) : Levels.EVENT;
    }

    /** Returns the force at a stage, the last one listed serving all later stages. */
    Force force(int stage) {
        double force = stage == 0 || forces.isEmpty() ? 1 : forces.get(Math.min(stage, forces.size()) - 1);
        return () -> force;
    }
}
