package dev.longshot.formula.chain;

import dev.longshot.api.Measure;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists a Markov automaton as a chain in continuous time. A jump is a timed transition together with the {@linkplain
 * ImmediateSteps immediate steps} that follow it. Where those are random, a timed transition is listed once for each of
 * their outcomes. The last transitions stand for the immediate steps from the start.
 */
final class TimedSteps extends ForwardingTransitions {
    private static final int MAX_OUTCOMES = 32;

    /** Each thread remembers the outcomes from this many states. */
    private static final int REMEMBERED = 4096;

    private record Weighted(ImmediateSteps.Outcome outcome, double probability) {}

    private final ListedChainProcess compiled;
    private final ForwardingTransitions steps;
    private final Choices choices;
    private final double threshold;
    private final boolean countsTime;
    private final boolean isLongRun;
    private final int[] timed;
    private final int places;
    private final ThreadLocal<double[]> weights;
    private final ThreadLocal<Map<ImmediateSteps.Outcome, List<Weighted>>> remembered =
            ThreadLocal.withInitial(HashMap::new);
    private final DoubleBuffer startKey;
    private final List<Weighted> starts;
    private final boolean startsStopped;

    TimedSteps(ListedChainProcess compiled, Choices choices, double eventThreshold, ChainTiming timing) {
        super(compiled);
        int count = compiled.transitionNames().size();
        this.compiled = compiled;
        this.steps = new ForwardingTransitions(compiled);
        this.choices = choices;
        // The path of a steady state goes on past the event.
        this.threshold = timing.measure() == Measure.STEADY_STATE ? Double.POSITIVE_INFINITY : eventThreshold;
        this.isLongRun = timing.measure().isLongRun();
        this.countsTime = timing.countsTime() || isLongRun;
        this.timed = IntStream.range(0, count).filter(choices::isTimed).toArray();
        long choiceCount = choices.choiceOfTransition().stream()
                .filter(choice -> choice != Choices.TIMED)
                .distinct()
                .count();
        this.places = choiceCount == count - timed.length ? 1 : MAX_OUTCOMES;
        this.weights = ThreadLocal.withInitial(() -> new double[count]);
        double[] start = compiled.newState();
        this.startKey = comparableKey(start);
        this.starts = countsTime && compiled.severity(start) < threshold ? outcomesFrom(start) : List.of();
        this.startsStopped = starts.size() == 1 && starts.get(0).outcome().kind() == ImmediateSteps.Kind.STOPS;
    }

    boolean hasRandomStart() {
        return starts.size() > 1;
    }

    /** Says whether this is a random start, whose immediate steps are still to be taken. */
    boolean isRandomStart(double[] state) {
        return hasRandomStart()
                && state[StateLayout.TIME] == 0
                && comparableKey(state).equals(startKey);
    }

    /** Takes the immediate steps from the start, if time counts and they are certain. Elsewhere they are listed as jumps. */
    void settleStart(double[] state) {
        if (starts.size() == 1) {
            moveTo(state, starts.get(0).outcome(), 0);
        }
    }

    @Override
    public List<String> transitionNames() {
        return Stream.concat(
                        Arrays.stream(timed).mapToObj(compiled.transitionNames()::get), Stream.of("immediate steps"))
                .flatMap(name -> Collections.nCopies(places, name).stream())
                .toList();
    }

    @Override
    public void rates(double[] state, double[] rates) {
        Arrays.fill(rates, 0);
        if (startsStopped && compiled.hasStopped(state)) {
            return;
        }
        double[] all = weights.get();
        compiled.rates(state, all);
        if (!choices.enabled(all).isEmpty()) {
            listImmediateSteps(state, rates);
            return;
        }
        for (int i = 0; i < timed.length; i++) {
            rates[i * places] = all[timed[i]];
        }
        for (int i = 0; i < timed.length && places > 1; i++) {
            if (rates[i * places] > 0) {
                double[] next = state.clone();
                if (goesOnAfter(next, i)) {
                    spread(rates, i, rates[i * places], outcomesFrom(next));
                }
            }
        }
    }

    @Override
    public boolean jump(double[] state, int transition, double time) {
        int index = transition / places;
        if (index < timed.length && !goesOnAfter(state, index)) {
            state[StateLayout.TIME] = time;
            return !compiled.hasStopped(state);
        }
        return moveTo(state, outcomesFrom(state).get(transition % places).outcome(), time);
    }

    /** Immediate steps are enabled at the start, in a loop that they never leave, and at an event that they passed. */
    private void listImmediateSteps(double[] state, double[] rates) {
        List<Weighted> outcomes = outcomesFrom(state);
        // A path may rest in such a loop, unless every state must have its share of time.
        if (outcomes.get(0).outcome().key().equals(comparableKey(state)) && !isLongRun) {
            return;
        } else if (countsTime && !isRandomStart(state)) {
            throw new EvaluationException(
                    "time must pass in the state " + choices.describer().apply(state) + ", but immediate steps are"
                            + " enabled there. They loop for ever, or else the path is followed past the event of its property.");
        }
        spread(rates, timed.length, 1, outcomes);
    }

    private boolean goesOnAfter(double[] state, int index) {
        return compiled.jump(state, timed[index], 0) && compiled.severity(state) < threshold;
    }

    private void spread(double[] rates, int index, double rate, List<Weighted> outcomes) {
        for (int place = 0; place < outcomes.size(); place++) {
            rates[index * places + place] = rate * outcomes.get(place).probability();
        }
    }

    private boolean moveTo(double[] state, ImmediateSteps.Outcome outcome, double time) {
        restore(state, outcome.key().array());
        state[StateLayout.TIME] = time;
        return outcome.kind() != ImmediateSteps.Kind.STOPS;
    }

    private List<Weighted> outcomesFrom(double[] state) {
        Map<ImmediateSteps.Outcome, List<Weighted>> known = remembered.get();
        if (known.size() >= REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(
                new ImmediateSteps.Outcome(ImmediateSteps.Kind.RETURNS, comparableKey(state)), same -> follow(state));
    }

    private Double severityOf(ImmediateSteps.Outcome outcome) {
        double[] state = compiled.newState();
        moveTo(state, outcome, 0);
        return compiled.severity(state);
    }

    private List<Weighted> follow(double[] state) {
        Map<ImmediateSteps.Outcome, Double> law =
                new ImmediateSteps(steps, choices, threshold, weights.get()).lawFrom(state);
        // One state may stand for all of its severity in which the path stops.
        Map<Object, Weighted> merged = new LinkedHashMap<>();
        law.forEach((outcome, probability) -> merged.merge(
                outcome.kind() == ImmediateSteps.Kind.STOPS ? severityOf(outcome) : outcome,
                new Weighted(outcome, probability),
                (first, other) -> new Weighted(first.outcome(), first.probability() + other.probability())));
        if (merged.size() > places) {
            throw new EvaluationException(
                    "the immediate steps from the state " + choices.describer().apply(state) + " have " + merged.size()
                            + " outcomes, and at most " + MAX_OUTCOMES + " are supported.");
        }
        return List.copyOf(merged.values());
    }
}
