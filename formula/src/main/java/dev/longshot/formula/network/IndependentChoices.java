package dev.longshot.formula.network;

import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.chain.Choices;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds, in a state of a Markov automaton, immediate steps whose order among the others cannot matter. Without that,
 * twenty signals that are sent at once would be followed through a million states.
 *
 * <p>It first finds every step that may fire before time passes, from the values that each variable may take meanwhile.
 * Those fall into groups that share no variable which one of them writes. A group that writes nothing which the property
 * reads may go first. This is a partial-order reduction with persistent sets.
 */
final class IndependentChoices implements Choices.Reducer {
    /** The values of a variable are followed only if it has at most this many. */
    private static final int MAX_VALUES = 300;

    private static final int MAX_REMEMBERED = 10_000;

    /** A term that reads one variable. Each of its values is computed when it is first needed, on any thread. */
    private record Unary(int slot, Term term, Map<Double, Double> values) {
        double at(double value) {
            if (values.size() > MAX_REMEMBERED) {
                values.clear();
            }
            return values.computeIfAbsent(
                    value, given -> ((Constant) new Substitution(variable -> Terms.number(given)).of(term)).value());
        }
    }

    /**
     * An immediate move, by the slots of its variables.
     *
     * @param conditions those parts of its guard that read one variable
     * @param updates those that read only their own variable; the other variables that it writes may take any value
     */
    private record Step(int choice, List<Unary> conditions, List<Unary> updates, BitSet writes, BitSet touches) {}

    private final List<Step> steps;
    private final BitSet visible;

    /** Takes moves of which no choice has several, and the conditions of the property. */
    IndependentChoices(List<Move> moves, List<Term> property) {
        this.steps = moves.stream()
                .filter(move -> move.choice() != Choices.TIMED)
                .map(IndependentChoices::stepOf)
                .toList();
        this.visible = slotsOf(property);
    }

    @Override
    public Set<Integer> sufficient(double[] state, Set<Integer> enabled) {
        if (steps.stream()
                .allMatch(step ->
                        !enabled.contains(step.choice()) || step.writes().intersects(visible))) {
            return enabled;
        }
        List<Step> ungrouped = stepsThatMayFire(state);
        Set<Integer> fewest = enabled;
        while (!ungrouped.isEmpty() && fewest.size() > 1) {
            List<Step> group = takeGroup(ungrouped);
            Set<Integer> own =
                    group.stream().map(Step::choice).filter(enabled::contains).collect(Collectors.toSet());
            if (!own.isEmpty()
                    && own.size() < fewest.size()
                    && group.stream().noneMatch(step -> step.writes().intersects(visible))) {
                fewest = own;
            }
        }
        return fewest;
    }

    private List<Step> stepsThatMayFire(double[] state) {
        PossibleValues possible = new PossibleValues(state);
        Set<Step> mayFire = Collections.newSetFromMap(new IdentityHashMap<>());
        for (boolean hasGrown = true; hasGrown; ) {
            hasGrown = false;
            for (Step step : steps) {
                if (possible.allow(step)) {
                    mayFire.add(step);
                    hasGrown |= possible.widenBy(step);
                }
            }
        }
        return steps.stream().filter(mayFire::contains).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Removes the last step, and all that depend on it through any chain of variables. */
    private static List<Step> takeGroup(List<Step> ungrouped) {
        List<Step> group = new ArrayList<>(List.of(ungrouped.remove(ungrouped.size() - 1)));
        for (int i = 0; i < group.size(); i++) {
            Step member = group.get(i);
            Predicate<Step> depends = other -> other.writes().intersects(member.touches())
                    || other.touches().intersects(member.writes());
            ungrouped.stream().filter(depends).forEach(group::add);
            ungrouped.removeIf(depends);
        }
        return group;
    }

    private static Step stepOf(Move move) {
        List<Unary> conditions = new ArrayList<>();
        Predicate<Term> isAnd = term -> term instanceof Apply apply && apply.operation() == Operation.AND;
        for (Term part : TermGraph.operandsFirst(List.of(move.guard()), isAnd)) {
            BitSet slots = isAnd.test(part) ? new BitSet() : slotsOf(List.of(part));
            if (slots.cardinality() == 1) {
                conditions.add(new Unary(slots.nextSetBit(0), part, new ConcurrentHashMap<>()));
            }
        }
        List<Unary> updates = new ArrayList<>();
        BitSet writes = new BitSet();
        BitSet touches = slotsOf(List.of(move.guard(), move.weight()));
        for (ChainBuilder.Update update : move.updates()) {
            int slot = update.variable().slot();
            BitSet reads = slotsOf(List.of(update.value().term(), update.variable()));
            if (reads.cardinality() == 1) {
                updates.add(new Unary(slot, update.value().term(), new ConcurrentHashMap<>()));
            }
            writes.set(slot);
            touches.or(reads);
        }
        return new Step(move.choice(), conditions, updates, writes, touches);
    }

    private static BitSet slotsOf(List<Term> terms) {
        BitSet slots = new BitSet();
        for (Term term : TermGraph.operandsFirst(terms, part -> true)) {
            if (term instanceof Variable variable) {
                slots.set(variable.slot());
            }
        }
        return slots;
    }

    /** The values that each variable may take from a state on, regardless of those of the others. */
    private static final class PossibleValues {
        private final double[] state;
        private final Map<Integer, List<Double>> ofWritten = new HashMap<>();
        private final IdentityHashMap<Unary, Integer> valuesSeen = new IdentityHashMap<>();
        private final BitSet mayBeAnything = new BitSet();

        PossibleValues(double[] state) {
            this.state = state;
        }

        boolean allow(Step step) {
            for (Unary condition : step.conditions()) {
                if (!mayBeAnything.get(condition.slot()) && !mayHold(condition)) {
                    return false;
                }
            }
            return true;
        }

        /** Adds what a step may write, and says whether any of that is new. */
        boolean widenBy(Step step) {
            BitSet unknown = (BitSet) step.writes().clone();
            boolean hasGrown = false;
            for (Unary update : step.updates()) {
                List<Double> values =
                        ofWritten.computeIfAbsent(update.slot(), slot -> new ArrayList<>(List.of(state[slot])));
                Set<Double> known = new HashSet<>(values);
                int next = valuesSeen.getOrDefault(update, 0);
                for (; next < values.size() && values.size() < MAX_VALUES; next++) {
                    double value = values.get(next);
                    if (admits(step, update.slot(), value) && known.add(update.at(value))) {
                        values.add(update.at(value));
                        hasGrown = true;
                    }
                }
                valuesSeen.put(update, next);
                unknown.set(update.slot(), values.size() >= MAX_VALUES);
            }
            unknown.andNot(mayBeAnything);
            mayBeAnything.or(unknown);
            return hasGrown || !unknown.isEmpty();
        }

        /** A condition without a value counts as one that may hold. */
        private boolean mayHold(Unary condition) {
            List<Double> values = ofWritten.get(condition.slot());
            return values == null
                    ? condition.at(state[condition.slot()]) != 0
                    : values.stream().anyMatch(value -> condition.at(value) != 0);
        }

        private static boolean admits(Step step, int slot, double value) {
            return step.conditions().stream()
                    .allMatch(condition -> condition.slot() != slot || condition.at(value) != 0);
        }
    }
}
