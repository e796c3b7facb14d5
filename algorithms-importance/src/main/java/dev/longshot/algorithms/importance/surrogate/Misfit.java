package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.api.StalledException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The signs that a surrogate cannot be trusted with a model. */
final class Misfit {
    static final int MAX_INPUTS = 32;

    /** Scouts could not try the rare values of more discrete inputs together. */
    private static final int MAX_DISCRETE_INPUTS = 4;

    /** A margin is on a plateau if more than this share of unlike points have the same one. */
    private static final double TIED_SHARE = 0.25;

    private Misfit() {}

    static StalledException because(String reason) {
        return new StalledException("The surrogate does not fit this model: " + reason
                + ". 'importance-sampling' needs no surrogate, but thousands of evaluations.");
    }

    static void checkInputs(InputSpace space) {
        if (space.dimension() > MAX_INPUTS) {
            throw because("it has more than " + MAX_INPUTS + " inputs");
        } else if (space.continuous().length == 0) {
            throw because("it has no continuous input");
        } else if (space.discrete().length > MAX_DISCRETE_INPUTS) {
            throw because("it has more than " + MAX_DISCRETE_INPUTS + " discrete inputs");
        }
    }

    /** A flat margin says nothing of where it ends, and Kriging would be sure that it does not. */
    static void checkForPlateau(List<Observation> observations, int branch, InputSpace space) {
        List<Observation> finite = observations.stream()
                .filter(observation -> Double.isFinite(observation.margins()[branch]))
                .toList();
        Function<Observation, Double> margin = observation -> observation.margins()[branch];
        Map<Double, Long> counts = finite.stream().collect(Collectors.groupingBy(margin, Collectors.counting()));
        long mostTied = counts.values().stream().reduce(0L, Math::max);
        // A branch such as "the switch is on" is flat, but has no other value to hide.
        Map<List<Double>, Set<Double>> byDiscreteValues = finite.stream()
                .collect(Collectors.groupingBy(
                        observation -> discreteValues(observation, space),
                        Collectors.mapping(margin, Collectors.toSet())));
        boolean followsDiscreteInputs = counts.size() > 1
                && byDiscreteValues.size() <= finite.size() / 2
                && byDiscreteValues.values().stream().allMatch(margins -> margins.size() == 1);
        if (mostTied > TIED_SHARE * observations.size() && !followsDiscreteInputs) {
            throw because("the severity has a plateau, with one value at " + mostTied + " of " + observations.size()
                    + " points");
        }
    }

    private static List<Double> discreteValues(Observation observation, InputSpace space) {
        double[] canonical = space.canonical(observation.point());
        return Arrays.stream(space.discrete())
                .mapToObj(coordinate -> canonical[coordinate])
                .toList();
    }
}
