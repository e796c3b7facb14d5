package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Draws with which a step from some state leads to another.
 *
 * @param target the index of that state, {@link #EVENT}, or one of the two targets that a table never holds
 * @param ranges those of the draws that must be unusual
 */
record FoundJump(int target, List<DrawRange> ranges) {
    /** The target of a step that reaches the event. */
    static final int EVENT = -1;

    /** The target of a step that ends the path without the event. */
    static final int END = -2;

    /** The target of a step on which the model throws. */
    static final int FAILURE = -3;

    /** The share of the true law in each mixture. */
    private static final double PLAIN_SHARE = 0.05;

    /** Says whether a step with this target leaves the path without any chance of the event. */
    static boolean isDeadEnd(int target) {
        return target == END || target == FAILURE;
    }

    boolean contains(double[] point) {
        return ranges.stream().allMatch(range -> range.contains(point));
    }

    /** Returns about how likely it is. */
    double logProbability() {
        return ranges.stream()
                .mapToDouble(range -> Math.log(range.probability()))
                .sum();
    }

    /** Returns a law for the draws of a step that aims at each jump with its share. The shares sum to 1. */
    static Mixture mixtureOf(List<FoundJump> jumps, IntToDoubleFunction shares) {
        List<Mixture.Part> parts = new ArrayList<>(List.of(new Mixture.Part(PLAIN_SHARE, Component.PLAIN)));
        for (int index = 0; index < jumps.size(); index++) {
            List<Component.Axis> axes =
                    jumps.get(index).ranges().stream().map(DrawRange::law).toList();
            parts.add(new Mixture.Part(shares.applyAsDouble(index), new Component(axes, 1)));
        }
        return new Mixture(parts);
    }
}
