package dev.longshot.formula.chain;

import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the immediate steps of a Markov automaton from one state, until time must pass. Choices may be taken in any
 * order, as long as all orders have the same law of where they come to rest. A loop is eliminated without subtraction.
 */
final class ImmediateSteps {
    private static final int MAX_STATES = 200_000;
    private static final int MAX_DEPTH = 500;

    /** How the steps end. */
    enum Kind {
        RESTS,
        STOPS,
        EVENT,
        /** They come back to a state that is still being followed. */
        RETURNS
    }

    /** Where the steps lead. The hash of a long key is computed once. */
    record Outcome(Kind kind, DoubleBuffer key, int hash) {
        Outcome(Kind kind, DoubleBuffer key) {
            this(kind, key, key.hashCode());
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Outcome that && kind == that.kind && hash == that.hash && key.equals(that.key);
        }

        /** Between choices it makes no difference in which state a path stops, or reaches the event. */
        Object whatMatters() {
            return kind == Kind.STOPS || kind == Kind.EVENT ? kind : this;
        }
    }

    private final ForwardingTransitions compiled;
    private final Choices choices;
    private final double threshold;
    private final double[] weights;
    private final Map<Outcome, Map<Outcome, Double>> followed = new HashMap<>();
    private final Set<Outcome> underWay = new HashSet<>();

    private Choices.Reducer reducer;
    private boolean hasLooped;

    /** Takes an array with room for the weight of every transition. */
    ImmediateSteps(ForwardingTransitions compiled, Choices choices, double threshold, double[] weights) {
        this.compiled = compiled;
        this.choices = choices;
        this.threshold = threshold;
        this.weights = weights;
        this.reducer = choices.reducer();
    }

    /** Returns the law of the outcomes from a state in which the path goes on. */
    Map<Outcome, Double> lawFrom(double[] state) {
        Map<Outcome, Double> law = from(state);
        if (!hasLooped) {
            return law;
        }
        // The choices that were put off would never have come.
        reducer = Choices.Reducer.NONE;
        followed.clear();
        return from(state);
    }

    /** Returns the law of the outcomes from a state that a jump has just led to. */
    private Map<Outcome, Double> after(double[] state, boolean goesOn) {
        if (state[StateLayout.SEVERITY] >= threshold) {
            return Map.of(new Outcome(Kind.EVENT, compiled.comparableKey(state)), 1.0);
        }
        return goesOn ? from(state) : Map.of(new Outcome(Kind.STOPS, compiled.comparableKey(state)), 1.0);
    }

    private Map<Outcome, Double> from(double[] state) {
        Outcome here = new Outcome(Kind.RETURNS, compiled.comparableKey(state));
        if (underWay.contains(here) || followed.containsKey(here)) {
            hasLooped |= underWay.contains(here);
            return known(here);
        }
        compiled.rates(state, weights);
        Map<Integer, List<Choices.Option>> enabled = choices.enabled(weights);
        requireRoom(state);
        if (enabled.size() > 1) {
            enabled.keySet().retainAll(Set.copyOf(reducer.sufficient(state, enabled.keySet())));
        }
        underWay.add(here);
        Map<Outcome, Double> law = enabled.isEmpty()
                ? withoutReturns(here, new LinkedHashMap<>())
                : choices.commonLaw(
                        state, enabled, options -> withoutReturns(here, lawOf(state, options)), Outcome::whatMatters);
        underWay.remove(here);
        followed.put(here, law);
        return law;
    }

    private void requireRoom(double[] state) {
        if (underWay.size() >= MAX_DEPTH || followed.size() >= MAX_STATES) {
            String limit = underWay.size() >= MAX_DEPTH
                    ? "over " + MAX_DEPTH + " immediate steps follow one another"
                    : "the orders of some immediate steps pass through over " + MAX_STATES + " states";
            throw new EvaluationException(
                    limit + ", which is too many to follow. Join such steps, or fix their order. One of the states is "
                            + choices.describer().apply(state) + ".");
        }
    }

    private Map<Outcome, Double> lawOf(double[] state, List<Choices.Option> options) {
        Map<Outcome, Double> law = new LinkedHashMap<>();
        for (Choices.Option option : options) {
            double[] next = state.clone();
            add(law, option.probability(), after(next, compiled.jump(next, option.transition(), 0)));
        }
        return law;
    }

    /** Returns the law of a state that was met before. What it returned to then may have been followed to the end since. */
    private Map<Outcome, Double> known(Outcome state) {
        Map<Outcome, Double> stored = state.kind() == Kind.RETURNS ? followed.get(state) : null;
        if (stored == null) {
            return Map.of(state, 1.0);
        }
        Map<Outcome, Double> law = new LinkedHashMap<>();
        stored.forEach((outcome, probability) -> add(law, probability, known(outcome)));
        followed.put(state, law);
        return law;
    }

    /** A path that can only come back stays where it is. */
    private static Map<Outcome, Double> withoutReturns(Outcome here, Map<Outcome, Double> law) {
        law.remove(here);
        double leaving = law.values().stream().mapToDouble(Double::doubleValue).sum();
        law.replaceAll((outcome, probability) -> probability / leaving);
        return law.isEmpty() ? Map.of(new Outcome(Kind.RESTS, here.key()), 1.0) : law;
    }

    private static void add(Map<Outcome, Double> law, double factor, Map<Outcome, Double> part) {
        part.forEach((outcome, probability) -> law.merge(outcome, factor * probability, Double::sum));
    }
}
