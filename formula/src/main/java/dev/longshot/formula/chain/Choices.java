package dev.longshot.formula.chain;

import dev.longshot.formula.term.EvaluationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The transitions of a chain that are outcomes of choices. Nothing says which of several enabled choices is taken, so a
 * run fails where that matters. In continuous time a choice is immediate: it comes before any transition with a rate.
 *
 * @param choiceOfTransition the index of each transition's choice, or {@link #TIMED}
 * @param names those of the choices, for the message
 * @param describer describes a state, for the message
 */
public record Choices(
        List<Integer> choiceOfTransition, List<String> names, Function<double[], String> describer, Reducer reducer) {
    /** Marks a transition that takes time, and belongs to no choice. */
    public static final int TIMED = -1;

    private static final double TOLERANCE = 1e-12;

    /** Tells which of several enabled immediate choices must be followed. */
    @FunctionalInterface
    public interface Reducer {
        /** Follows them all. */
        Reducer NONE = (state, enabled) -> enabled;

        /** Returns some whose orders lead to every outcome that those of all do, unless the steps loop. */
        Set<Integer> sufficient(double[] state, Set<Integer> enabled);
    }

    /** An enabled transition, with its probability once its choice is taken. */
    record Option(int transition, double probability) {}

    boolean isTimed(int transition) {
        return transition >= choiceOfTransition.size() || choiceOfTransition.get(transition) == TIMED;
    }

    /** Returns the options of each enabled choice. */
    Map<Integer, List<Option>> enabled(double[] weights) {
        Map<Integer, List<Option>> enabled = new TreeMap<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0 && !isTimed(i)) {
                enabled.computeIfAbsent(choiceOfTransition.get(i), choice -> new ArrayList<>())
                        .add(new Option(i, weights[i]));
            }
        }
        for (List<Option> options : enabled.values()) {
            double total = options.stream().mapToDouble(Option::probability).sum();
            options.replaceAll(option -> new Option(option.transition(), option.probability() / total));
        }
        return enabled;
    }

    /**
     * Returns the law of the outcomes that all these choices lead to, of which there is at least one.
     *
     * @param whatMatters gives the part of an outcome by which laws are compared
     * @throws EvaluationException if two of them differ
     */
    <T> Map<T, Double> commonLaw(
            double[] state,
            Map<Integer, List<Option>> enabled,
            Function<List<Option>, Map<T, Double>> lawOf,
            Function<T, Object> whatMatters) {
        Iterator<Map.Entry<Integer, List<Option>>> choices = enabled.entrySet().iterator();
        Map.Entry<Integer, List<Option>> first = choices.next();
        Map<T, Double> law = lawOf.apply(first.getValue());
        while (choices.hasNext()) {
            Map.Entry<Integer, List<Option>> other = choices.next();
            if (!areAlike(coarser(law, whatMatters), coarser(lawOf.apply(other.getValue()), whatMatters))) {
                throw new EvaluationException(
                        "the model offers a real choice, between " + names.get(first.getKey()) + " and "
                                + names.get(other.getKey()) + ", in the state " + describer.apply(state)
                                + ". They have different outcomes, and Longshot finds no minimum or maximum over choices."
                                + " Make their guards exclusive, or give them probabilities.");
            }
        }
        return law;
    }

    private static <T> Map<Object, Double> coarser(Map<T, Double> law, Function<T, Object> part) {
        Map<Object, Double> coarser = new HashMap<>();
        law.forEach((outcome, probability) -> coarser.merge(part.apply(outcome), probability, Double::sum));
        return coarser;
    }

    private static <T> boolean areAlike(Map<T, Double> law, Map<T, Double> other) {
        return law.keySet().equals(other.keySet())
                && law.entrySet().stream()
                        .allMatch(outcome -> Math.abs(other.getOrDefault(outcome.getKey(), 0.0) - outcome.getValue())
                                <= TOLERANCE * outcome.getValue());
    }
}
